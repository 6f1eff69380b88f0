#include "frame/capture.hpp"

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "document/document_file.hpp"
#include "frame/layer_painter.hpp"
#include "image/picture_file.hpp"
#include "image/png.hpp"
#include "look/look_file.hpp"

namespace inkpass {

std::string encodeDrawn(Renderer& renderer, const Document& document, const Shot& shot, const Path& file,
                        const DataFolders& data, bool recipe) {
    const PictureFormat format = pictureFormatOf(file);
    if (format == PictureFormat::Exr) return encodeExr(renderer.values());
    if (format == PictureFormat::Pfm) return encodePfm(renderer.values());
    const float dpi = dpiOf(document, shot.size);
    if (format != PictureFormat::Png) return encodeImage(renderer.image(), file, dpi);
    return encodePng(renderer.image(), recipe ? writeDocument(document, {data, file.parent_path()}, shot) : "", dpi);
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

std::string encodeCapture(Renderer& renderer, const Document& document, const Shot& shot, const Path& file,
                          const DataFolders& data, const CaptureOptions& options) {
    checkFormatHolds(file, shot.size);
    if (holdsLayers(pictureFormatOf(file))) {
        LayerPainter painter(renderer, document, shot, data);
        while (painter.step(options.progress.part(painter.progress(), painter.progress())))
            options.progress.report(painter.progress());
        return painter.encode(file);
    }
    renderer.render(document, shot, options.progress);
    return encodeDrawn(renderer, document, shot, file, data, options.recipe);
}

void capture(Renderer& renderer, const Document& document, const Shot& shot, const Path& file, const DataFolders& data,
             const CaptureOptions& options) {
    PendingFile pending(file);  // first, so that a folder that cannot be written is known before the wait
    pending.write(encodeCapture(renderer, document, shot, file, data, options));
    pending.commit();
}

}  // namespace inkpass
