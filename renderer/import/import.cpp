#include "import/import.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "import/finish.hpp"
#include "import/formats.hpp"
#include "import/limits.hpp"
#include "import/map_guesses.hpp"

namespace inkpass {
namespace {

struct Format {
    std::string_view extension;
    Model (*read)(std::string bytes, const ImportJob& job);
};

constexpr std::array kFormats = {Format{".obj", readObj}, Format{".gltf", readGltf},   Format{".glb", readGltf},
                                 Format{".fbx", readFbx}, Format{".dae", readCollada}, Format{".stl", readStl},
                                 Format{".ply", readPly}};

/// Refuses what is often saved under a model's name by mistake.
void checkIsModel(std::string_view bytes, const Location& where) {
    const std::string start = lowerCase(trim(bytes.substr(0, 256)));
    if (trim(bytes).empty()) fail(where, "is empty");
    if (start.starts_with("version https://git-lfs")) fail(where, "{}", kLfsPointer);
    if (start.starts_with("<!doctype html") || start.starts_with("<html")) {
        fail(where, "is a web page, not a model; download the raw file instead");
    }
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\x1f\x8b\x08"))
        fail(where, "is an archive; unpack it first");
}

}  // namespace

std::vector<std::string> modelExtensions() {
    std::vector<std::string> extensions;
    extensions.reserve(kFormats.size());
    for (const Format& format : kFormats) extensions.emplace_back(format.extension);
    return extensions;
}

Model importModel(const Path& path, Warnings& warnings, const Progress& progress, ImageCache* cache) {
    const Location where{path.string()};
    const auto* format = std::ranges::find(kFormats, extensionOf(path), &Format::extension);
    if (format == kFormats.end())
        fail(where, "is not a kind of model that can be read; use {}", join(modelExtensions()));
    try {
        progress.report(0);
        std::string bytes = readFile(path, kMaxModelBytes);
        checkIsModel(bytes, where);
        const uint32_t fingerprint = checksum(bytes);

        ImageCache ownCache;
        Resolver resolver(path, warnings, cache != nullptr ? *cache : ownCache);
        Warnings guesses;
        const ImportJob job{where, warnings, guesses, resolver, progress};
        Model model = format->read(std::move(bytes), job.part(0.05F, 0.9F));
        finishModel(model, job.part(0.9F, 1));
        finishMaps(model, format->extension, job.part(1, 1));
        model.guesses = guesses.lines();
        model.files = resolver.files();
        model.checksum = fingerprint;
        progress.report(1);
        return model;
    } catch (const std::bad_alloc&) {
        fail(where, "needs more memory than there is");
    }
}

}  // namespace inkpass
