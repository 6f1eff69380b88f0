#pragma once

#include <map>
#include <utility>

#include "scene/model.hpp"

namespace inkpass {

/// Counts of the texels that a material's triangles cover.
struct AlphaHistogram {
    static constexpr uint8_t kClearBelow = 26;
    static constexpr uint8_t kSolidAbove = 229;

    double clear = 0;
    double partial = 0;
    double solid = 0;
    double inClearTriangles = 0;  ///< in triangles that cover nothing else
    double painted = 0;           ///< clear, and of another colour than the clear texel before
    glm::u8vec3 lastClearColor{0};

    void add(Rgba8 texel) {
        ++(texel.a < kClearBelow ? clear : texel.a > kSolidAbove ? solid : partial);
        if (texel.a < kClearBelow && std::exchange(lastClearColor, texel) != glm::u8vec3(texel)) ++painted;
    }
    [[nodiscard]] double total() const { return clear + partial + solid; }
};

/// The primitives that use each material, by its index.
std::map<int, std::vector<const Primitive*>> usersOfMaterials(const Model& model);

/// Of a base map, over an even sample of its texels.
AlphaHistogram alphaHistogramOf(const std::vector<const Primitive*>& primitives, const Map& map);

}  // namespace inkpass
