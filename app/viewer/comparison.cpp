#include "viewer/comparison.hpp"

#include <algorithm>

#include "document/document_file.hpp"

namespace inkpass::viewer {

std::shared_ptr<const Still> readStill(const Path& file, Library& library) {
    Still still{file, readImage(file)};
    still.texture = gl::textureOf(still.image, {.format = GL_RGBA8, .filter = GL_LINEAR});
    try {
        Disk disk;
        still.settings = readSceneSettings(recipeOf(disk, file), file);
        still.look = openLook(file.string(), library);
    } catch (const Error&) {
        still.settings.clear();  // its pixels can be compared all the same
    }
    return std::make_shared<const Still>(std::move(still));
}

std::optional<std::vector<Difference>> differences(const Comparison& comparison, const Document& live,
                                                   const DataFolders& data) {
    const auto& [first, second] = comparison.sides;
    const auto lookOf = [&](const Comparison::Side& side) {
        return side.still ? side.still->look : side.pinned ? comparison.pinned : live.look;
    };
    const std::optional<Look> ours = lookOf(first), theirs = lookOf(second);
    if (!ours || !theirs) return std::nullopt;
    std::vector<Difference> found = differences(*ours, *theirs);
    if (!first.still && !second.still) return found;
    const auto settingsOf = [&](const Comparison::Side& side) {
        return side.still ? side.still->settings : readSceneSettings(writeDocument(live, {data}), {});
    };
    std::ranges::move(inkpass::differences(settingsOf(first), settingsOf(second)), std::back_inserter(found));
    return found;
}

}  // namespace inkpass::viewer
