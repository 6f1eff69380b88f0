#include "frame/capture.hpp"

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "document/document_file.hpp"
#include "image/picture_file.hpp"
#include "look/look_file.hpp"

namespace inkpass {

Capture::Capture(Renderer& renderer, const Document& document, const Shot& shot, PendingFile& file,
                 const DataFolders& data, bool recipe)
    : file_(file), dpi_(dpiOf(document, shot.size)) {
    checkFormatHolds(file.name(), shot.size);
    const PictureFormat format = pictureFormatOf(file.name());
    if (holdsLayers(format)) {
        layers_.emplace(renderer, document, shot, data);
    } else if (holdsFloats(format)) {
        values_.emplace(renderer, document, shot);
    } else if (format == PictureFormat::Png) {
        PngWriter& png = png_.emplace(
            PngHeader{shot.size, document.scene.sky.transparent,
                      recipe ? writeDocument(document, {data, file.name().parent_path()}, shot) : "", dpi_});
        image_.emplace(renderer, document, shot, [&png, &file](const Image& band) { file.append(png.add(band)); });
    } else {
        image_.emplace(renderer, document, shot);
    }
}

bool Capture::step(const Progress& progress) {
    if (layers_ ? layers_->step(progress) : values_ ? values_->step(progress) : image_ && image_->step(progress))
        return true;
    file_.append(encode());
    file_.close();
    return false;
}

void Capture::finish(const Progress& progress) {
    while (step(progress.part(this->progress(), this->progress()))) progress.report(this->progress());
}

/// All that is not written yet.
std::string Capture::encode() {
    if (layers_) return layers_->encode(file_.name());
    if (values_) return (pictureFormatOf(file_.name()) == PictureFormat::Exr ? encodeExr : encodePfm)(values_->whole());
    return png_ || !image_ ? "" : encodeImage(image_->whole(), file_.name(), dpi_);
}

float Capture::progress() const {
    return layers_ ? layers_->progress() : values_ ? values_->progress() : image_ ? image_->progress() : 0;
}

Image Capture::preview() {
    return layers_ ? layers_->picture().merged : values_ ? values_->preview() : image_ ? image_->preview() : Image();
}

std::vector<std::string> cameraFileNames(const Scene& scene) {
    std::vector<std::string> names;
    std::set<std::string> taken;
    for (const NamedCamera& named : scene.cameras) {
        std::string name = named.name;
        std::ranges::replace_if(
            name,
            [](char letter) {
                return static_cast<uint8_t>(letter) < ' ' ||
                       std::string_view("/\\:*?\"<>|%").find(letter) != std::string_view::npos;
            },
            '-');
        if (name.find_first_not_of(". ") == std::string::npos) name = "camera";
        while (!taken.insert(lowerCase(name)).second) name += fmt::format("-{}", names.size() + 1);
        names.push_back(name);
    }
    return names;
}

void warnOfRecipe(const Document& document, const Path& file, Warnings& warnings) {
    if (extensionOf(file) == ".png") warnOfImagesNotCarried(document.look, {file.string()}, warnings);
}

void capture(Renderer& renderer, const Document& document, const Shot& shot, const Path& file, const DataFolders& data,
             const CaptureOptions& options) {
    PendingFile pending(file);  // first, so that a folder that cannot be written is known before the wait
    Capture(renderer, document, shot, pending, data, options.recipe).finish(options.progress);
    pending.commit();
}

}  // namespace inkpass
