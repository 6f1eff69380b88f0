#include "export/engines/literals.hpp"
#include "export/sprites/sprite_plan.hpp"

namespace inkpass::sprites {
namespace {

using exporting::Json;

Json rectangleOf(ivec2 corner, ivec2 size) {
    return {{"x", corner.x}, {"y", corner.y}, {"w", size.x}, {"h", size.y}};
}

}  // namespace

std::string encodeIndex(const SpritePlan& plan, const std::string& imageName) {
    const ivec2 size = plan.options.frameSize;
    const vec2 pivot = vec2(plan.pivotPixel) / vec2(size);
    Json frames = Json::array(), tags = Json::array();
    for (const Sprite& sprite : plan.sprites) {
        const Take& take = plan.takes[sprite.take];
        if (sprite.frame == 0) {
            tags.push_back({{"name", fmt::format("{}_{}", take.name, sprite.direction)},
                            {"from", frames.size()},
                            {"to", frames.size() + take.frames.size() - 1},
                            {"direction", "forward"}});
            if (!take.loops) tags.back()["repeat"] = "1";
        }
        // Phaser finds a tag's frames by such names, and takes its origin from `pivot`.
        frames.push_back({{"filename", std::to_string(frames.size())},
                          {"frame", rectangleOf(sprite.corner, size)},
                          {"rotated", false},
                          {"trimmed", false},
                          {"spriteSourceSize", rectangleOf(ivec2(0), size)},
                          {"sourceSize", {{"w", size.x}, {"h", size.y}}},
                          {"pivot", {{"x", pivot.x}, {"y", pivot.y}}},
                          {"duration", take.frames[sprite.frame].milliseconds}});
    }
    const Json key{{"frame", 0},
                   {"bounds", rectangleOf(ivec2(0), size)},
                   {"pivot", {{"x", plan.pivotPixel.x}, {"y", plan.pivotPixel.y}}}};
    const Json meta{{"app", "Inkpass"},
                    {"version", "1.3"},  // of the Aseprite whose form this is
                    {"image", imageName},
                    {"format", "RGBA8888"},
                    {"size", {{"w", plan.sheetSize.x}, {"h", plan.sheetSize.y}}},
                    {"scale", "1"},
                    {"frameTags", tags},
                    {"layers", Json::array()},
                    {"slices", Json::array({{{"name", "pivot"}, {"keys", Json::array({key})}}})},
                    {"pixelsPerUnit", plan.options.pixelsPerUnit.value_or(1 / plan.pixelSpan)}};
    return exporting::literalOf({{"frames", frames}, {"meta", meta}}, " ") + '\n';
}

}  // namespace inkpass::sprites
