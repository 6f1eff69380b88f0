#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "import/guesses.hpp"

namespace inkpass {
namespace {

/// The changes of colour between neighbouring texels.
struct StepCounts {
    size_t all = 0;
    size_t soft = 0;  ///< too faint to see, or going on the way that the one before went, as in a gradient

    void addLine(const Image& image, ivec2 at, ivec2 along) {
        constexpr float kFaintest = 4;
        vec4 before(0);
        for (ivec2 next = at + along; next.x < image.size.x && next.y < image.size.y; at = next, next += along) {
            const vec4 step = seen(image.at(next.x, next.y)) - seen(image.at(at.x, at.y));
            const float length = glm::length(step);
            if (length > 0) {
                const bool faint = std::max(largest(glm::abs(step)), std::abs(step.a)) < kFaintest;
                ++all;
                if (faint || glm::dot(step, before) > 0.9F * length * glm::length(before)) ++soft;
            }
            before = step;
        }
    }

    static vec4 seen(Rgba8 texel) { return texel.a == 0 ? vec4(0) : vec4(texel); }
};

bool isPixelArt(const Image& image) {
    constexpr int kLongestSide = 128;
    constexpr size_t kFewestTexels = 16;
    constexpr size_t kMostColors = 256;
    // Even white noise goes on the same way at one step in three, and photographs at more.
    constexpr double kMostSoft = 0.3;
    if (std::max(image.size.x, image.size.y) > kLongestSide || image.pixels.size() < kFewestTexels) return false;
    std::set<uint32_t> colors;
    for (const Rgba8 texel : image.pixels) colors.insert(texel.a == 0 ? 0 : std::bit_cast<uint32_t>(texel));
    if (colors.size() > std::min(kMostColors, image.pixels.size() / 2)) return false;
    StepCounts steps;
    for (int y = 0; y < image.size.y; ++y) steps.addLine(image, {0, y}, {1, 0});
    for (int x = 0; x < image.size.x; ++x) steps.addLine(image, {x, 0}, {0, 1});
    return static_cast<double>(steps.soft) < kMostSoft * static_cast<double>(steps.all);
}

}  // namespace

void guessPixelArt(Model& model, const ImportJob& job) {
    std::map<const Image*, bool> verdicts;
    std::set<std::string> reported;  // the tiles of a material share its name
    for (Material& material : model.materials) {
        const Image* color = material.maps[material.maps[BaseMap].image ? BaseMap : EmissiveMap].image.get();
        if (color == nullptr) continue;
        const auto [known, added] = verdicts.try_emplace(color);
        if (added) known->second = isPixelArt(*color);
        if (!known->second) continue;
        for (Map& map : material.maps) {
            if (map.image && map.image->size == color->size) map.nearest = true;
        }
        if (reported.insert(material.name).second)
            job.guesses.add({}, "the material '{}' is pixel art, and keeps hard edges", material.name);
    }
}

}  // namespace inkpass
