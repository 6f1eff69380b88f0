#include "import/alpha_histogram.hpp"

#include <algorithm>
#include <array>

namespace inkpass {
namespace {

using TexelTriangle = std::array<vec2, 3>;

int wrappedTexel(int texel, int size, Wrap wrap) {
    if (wrap == Wrap::Clamp) return std::clamp(texel, 0, size - 1);
    const int period = wrap == Wrap::Mirror ? 2 * size : size;
    const int within = (texel % period + period) % period;
    return within < size ? within : period - 1 - within;
}

template <typename Visit>
void forEachTexelTriangle(const std::vector<const Primitive*>& primitives, vec2 size, const Visit& visit) {
    constexpr float kFarthest = 1 << 22;  // texels; beyond it a float cannot name the centre of one
    for (const Primitive* primitive : primitives) {
        for (size_t i = 0; i < primitive->indices.size(); i += 3) {
            const auto corner = [&](size_t k) { return primitive->uvs[BaseMap][primitive->indices[i + k]] * size; };
            const TexelTriangle corners{corner(0), corner(1), corner(2)};
            const vec2 low = glm::min(corners[0], glm::min(corners[1], corners[2]));
            const vec2 high = glm::max(corners[0], glm::max(corners[1], corners[2]));
            if (std::max({-low.x, -low.y, high.x, high.y}) < kFarthest) visit(corners, low, high);
        }
    }
}

/// Counts every `step`th texel each way, but for a margin: the edge of a UV island often touches the clear background.
void countTriangle(const TexelTriangle& corners, vec2 low, vec2 high, int step, const Map& map,
                   AlphaHistogram& histogram) {
    const auto cross = [](vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; };
    const TexelTriangle edges{corners[1] - corners[0], corners[2] - corners[1], corners[0] - corners[2]};
    const vec3 lengths(glm::length(edges[0]), glm::length(edges[1]), glm::length(edges[2]));
    const float twiceArea = cross(edges[0], edges[1]);
    if (twiceArea == 0) return;
    const float inradius = std::abs(twiceArea) / (lengths.x + lengths.y + lengths.z);
    const float margin = std::min(inradius / 3, 1.5F);
    const auto inside = [&](vec2 point, int edge) {
        return cross(edges[edge], point - corners[edge]) * glm::sign(twiceArea) >= margin * lengths[edge];
    };

    const AlphaHistogram before = histogram;
    const ivec2 first = ivec2(glm::ceil((low - 0.5F) / static_cast<float>(step))) * step;
    const ivec2 last(glm::floor(high - 0.5F));
    for (int y = first.y; y <= last.y; y += step) {
        for (int x = first.x; x <= last.x; x += step) {
            const vec2 center = vec2(x, y) + 0.5F;
            if (!inside(center, 0) || !inside(center, 1) || !inside(center, 2)) continue;
            histogram.add(map.image->at(wrappedTexel(x, map.image->size.x, map.wrapU),
                                        wrappedTexel(y, map.image->size.y, map.wrapV)));
        }
    }
    if (histogram.solid == before.solid && histogram.partial == before.partial)
        histogram.inClearTriangles += histogram.clear - before.clear;
}

}  // namespace

std::map<int, std::vector<const Primitive*>> usersOfMaterials(const Model& model) {
    std::map<int, std::vector<const Primitive*>> users;
    for (const Mesh& mesh : model.meshes) {
        for (const Primitive& primitive : mesh.primitives) users[primitive.material].push_back(&primitive);
    }
    return users;
}

AlphaHistogram alphaHistogramOf(const std::vector<const Primitive*>& primitives, const Map& map) {
    constexpr double kMostTexels = 1 << 18;
    double texels = 0;
    forEachTexelTriangle(primitives, map.image->size, [&](const TexelTriangle&, vec2 low, vec2 high) {
        texels += std::pow(std::max(high.x - low.x, high.y - low.y), 2);
    });
    // Odd, so that it does not alias with a pattern in an image whose size is a power of two.
    const int step = static_cast<int>(std::sqrt(texels / kMostTexels)) | 1;
    AlphaHistogram histogram;
    forEachTexelTriangle(primitives, map.image->size, [&](const TexelTriangle& corners, vec2 low, vec2 high) {
        countTriangle(corners, low, high, step, map, histogram);
    });
    return histogram;
}

}  // namespace inkpass
