#pragma once

#include "scene/model.hpp"

namespace inkpass {

/// A place on a triangle of a primitive.
struct SurfacePoint {
    const Primitive* primitive = nullptr;
    uint32_t first = 0;  ///< of the triangle's indices
    vec2 weights{0};     ///< of its second and third corner

    template <typename Value>
    [[nodiscard]] Value interpolate(const std::vector<Value>& values) const {
        const uint32_t* corners = &primitive->indices[first];
        return values[corners[0]] * (1 - weights.x - weights.y) + values[corners[1]] * weights.x +
               values[corners[2]] * weights.y;
    }
};

/// The nearest texel of one of the material's maps; white if it has none.
Rgba8 texelAt(const Material& material, MapSlot slot, const SurfacePoint& point);

/// The alpha of the colour map, filtered, times that of the vertex colours.
float patternAlphaAt(const Material& material, const SurfacePoint& point);

/// As it looks in plain light, with what it emits and its sheen. Linear, from the maps' nearest texels.
vec4 surfaceColorAt(const Material& material, const SurfacePoint& point);

}  // namespace inkpass
