#include <algorithm>
#include <array>
#include <tuple>

#include "core/text.hpp"
#include "import/guesses.hpp"
#include "io/archive.hpp"

namespace inkpass {
namespace {

/// Whether a path is that of something that goes with a model: a collider, a coarser level of detail, or a clip.
bool isAccessory(const std::string& name) {
    constexpr std::array kWords = {"collision", "collisions", "collider",  "colliders", "ucx",
                                   "anim",      "anims",      "animation", "animations"};
    std::string words = lowerCase(name);
    const auto parting = [](char letter) { return std::string_view("/_-.()").find(letter) != std::string_view::npos; };
    std::ranges::replace_if(words, parting, ' ');
    const auto telling = [&](std::string_view word) {
        const bool coarse = word.starts_with("lod") && parseNumber(word.substr(3)).value_or(0) > 0;
        return coarse || std::ranges::find(kWords, word) != kWords.end();
    };
    // Unity reads "hero@run.fbx" as a clip for "hero.fbx".
    return Path(name).filename().string().find('@') != std::string::npos ||
           std::ranges::any_of(split(words, ' '), telling);
}

[[noreturn]] void failWithoutModel(const Archive& archive, const std::vector<std::string>& extensions) {
    constexpr std::array kArchives = {".rar", ".7z", ".tar", ".gz", ".tgz", ".xz", ".zip", ".unitypackage"};
    constexpr std::array kOtherModels = {".blend",  ".max",    ".ma",   ".mb",  ".c4d",   ".ztl",  ".zpr",
                                         ".skp",    ".3ds",    ".3dm",  ".lwo", ".abc",   ".usd",  ".usda",
                                         ".usdc",   ".usdz",   ".step", ".stp", ".iges",  ".igs",  ".f3d",
                                         ".sldprt", ".uasset", ".pmx",  ".pmd", ".vroid", ".scad", ".dwg"};
    const Location where{archive.root().string()};
    const std::vector<Archive::File> files = archive.files();
    const auto firstOf = [&](const auto& kinds) {
        return std::ranges::find_if(files, [&](const Archive::File& file) {
            return std::find(kinds.begin(), kinds.end(), extensionOf(file.path)) != kinds.end();
        });
    };
    if (const auto file = firstOf(kOtherModels); file != files.end()) {
        fail(where, "holds '{}', which cannot be read; export it as glTF or FBX from the program that made it",
             archive.nameOf(file->path));
    }
    if (const auto file = firstOf(kArchives); file != files.end()) {
        fail(where, "holds no model, but the archive '{}', which cannot be read; unpack that first",
             archive.nameOf(file->path));
    }
    fail(where, "holds no model; looked for {}", join(extensions));
}

/// None unless every model is an STL file. Says which are no parts.
std::vector<Path> partsOfKit(const Archive& archive, const std::vector<std::string>& extensions, const ImportJob& job) {
    constexpr size_t kMostParts = 1000;  // more are a collection
    std::vector<Path> parts;
    std::vector<std::string> others;
    for (const Archive::File& file : archive.files()) {
        if (std::ranges::find(extensions, extensionOf(file.path)) == extensions.end()) continue;
        if (extensionOf(file.path) != ".stl") return {};
        if (file.size == 0 || isAccessory(archive.nameOf(file.path))) {
            others.push_back(archive.nameOf(file.path));
        } else {
            parts.push_back(file.path);
        }
    }
    if (parts.size() < 2 || parts.size() > kMostParts || !job.follows("kit")) return {};
    if (!others.empty()) job.warnings.add(job.where, "not taken for parts of the kit: {}", quoteSome(others));
    return parts;
}

}  // namespace

std::vector<Path> chooseModels(const Archive& archive, const std::vector<std::string>& extensions,
                               const ImportJob& job) {
    const std::string title = lowerCase(archive.root().stem().string());
    // The least is the best: a file that is not empty, no accessory, named as the archive, in a good format, large.
    std::vector<std::tuple<bool, bool, bool, ptrdiff_t, uint64_t, std::string>> ranks;
    for (const Archive::File& file : archive.files()) {
        const auto format = std::ranges::find(extensions, extensionOf(file.path));
        if (format == extensions.end()) continue;
        const std::string name = archive.nameOf(file.path);
        ranks.emplace_back(file.size == 0, isAccessory(name), lowerCase(file.path.stem().string()) != title,
                           format - extensions.begin(), UINT64_MAX - file.size, name);
    }
    if (ranks.empty()) failWithoutModel(archive, extensions);
    std::ranges::sort(ranks);
    const std::string& chosen = std::get<std::string>(ranks.front());
    if (ranks.size() == 1) return {archive.root() / chosen};
    if (std::vector<Path> parts = partsOfKit(archive, extensions, job); !parts.empty()) return parts;

    constexpr size_t kMostNamed = 4;
    std::vector<std::string> others;
    for (size_t i = 1; i < std::min(ranks.size(), 1 + kMostNamed); ++i)
        others.push_back("'" + std::get<std::string>(ranks[i]) + "'");
    if (ranks.size() > 1 + kMostNamed) others.emplace_back("...");
    job.warnings.add(job.where, "holds {} models; opening '{}'. Unpack it to open another: {}", ranks.size(), chosen,
                     join(others));
    job.guesses.add({}, "The archive's main model is taken to be '{}'.", chosen);
    return {archive.root() / chosen};
}

}  // namespace inkpass
