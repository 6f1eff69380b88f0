#include "document/pack.hpp"

#include <algorithm>

#include "io/archive.hpp"
#include "io/limits.hpp"
#include "scene/figure/retarget.hpp"

namespace inkpass {
namespace {

class Packer {
public:
    explicit Packer(const DataFolders& data) : paths_{data} {}

    /// Files that name one another, the one that the document names first. They keep their places round each other, in
    /// a folder of their own, so that two models may each have a "texture.png".
    void addFiles(const std::vector<Path>& files) {
        if (paths_.name(files.front()).starts_with(kBuiltInPrefix) || paths_.packed.contains(files.front())) return;
        const auto whole = [](const Path& file) { return std::filesystem::absolute(file).lexically_normal(); };
        Path top = whole(files.front()).parent_path();
        for (const Path& file : files) {
            while (top.has_relative_path() && *whole(file).lexically_relative(top).begin() == "..")
                top = top.parent_path();
        }
        const Path folder = Path("files") / std::to_string(paths_.packed.size() + 1);
        for (const Path& file : files) {
            const Path inside =
                whole(file).root_name() == top.root_name() ? whole(file).lexically_relative(top) : file.filename();
            sources_[(folder / inside).generic_string()] = file;
            paths_.packed.try_emplace(files.front(), (folder / inside).generic_string());
        }
    }

    /// The text of a look holds all its images but the largest.
    void addImagesOf(const Look& look) {
        for (const Entry& entry : look.chain) {
            for (const Value& value : entry.values) {
                if (value.image && !value.image->carried && value.image->bytes.size() > kMaxCarriedBytes)
                    addFiles({value.image->path});
            }
        }
    }

    [[nodiscard]] const PathStyle& paths() const { return paths_; }

    [[nodiscard]] std::string encode(const char* name, std::string text, const Progress& progress) const {
        Disk disk;
        std::vector<ArchiveEntry> entries{{name, std::move(text)}};
        for (const auto& [inside, file] : sources_) {
            progress.report(static_cast<float>(entries.size()) / static_cast<float>(sources_.size() + 2));
            entries.push_back({inside, disk.read(file, kMaxModelBytes)});
        }
        return encodeArchive(entries);
    }

private:
    PathStyle paths_;
    std::map<std::string, Path> sources_;  // by their names in the pack
};

}  // namespace

bool isPackedScene(const Path& file) {
    return extensionOf(file) == ".zip" && archiveHolds(file, kPackedScene);
}

std::string packScene(const Document& document, const std::optional<Shot>& shot, Extras extras, const DataFolders& data,
                      const Progress& progress) {
    Packer packer(data);
    const Model* last = nullptr;
    for (const Object& object : *document.scene.objects) {
        if (std::exchange(last, object.model.get()) != object.model.get()) packer.addFiles(object.model->files);
        for (const auto& motion : object.rig.motions()) packer.addFiles(motion->model.files);
    }
    packer.addImagesOf(document.look);
    for (const Look& spare : extras.spareLooks) packer.addImagesOf(spare);
    extras.sources = PassSources::Embedded;
    return packer.encode(kPackedScene, writeDocument(document, packer.paths(), shot, extras), progress);
}

std::string packLook(const Look& look, const DataFolders& data) {
    Packer packer(data);
    packer.addImagesOf(look);
    return packer.encode(kPackedLook, writeLook(look, packer.paths(), "", PassSources::Embedded), {});
}

}  // namespace inkpass
