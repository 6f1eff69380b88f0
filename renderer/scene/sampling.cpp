#include "scene/sampling.hpp"

#include <algorithm>

#include "core/color.hpp"

namespace inkpass {
namespace {

Rgba8 nearestTexel(const Map& map, vec2 uv) {
    const auto texel = [](float t, Wrap wrap, int size) {
        if (wrap == Wrap::Repeat) t = glm::fract(t);
        if (wrap == Wrap::Mirror) t = 1 - std::abs(glm::mod(t, 2.0F) - 1);
        return t > 0 ? std::min(static_cast<int>(std::min(t, 1.0F) * static_cast<float>(size)), size - 1) : 0;
    };
    return map.image->at(texel(uv.x, map.wrapU, map.image->size.x), texel(uv.y, map.wrapV, map.image->size.y));
}

}  // namespace

Rgba8 texelAt(const Material& material, MapSlot slot, const SurfacePoint& point) {
    const Map& map = material.maps[slot];
    if (!map.image || point.primitive->uvs[slot].empty()) return Rgba8(255);
    return nearestTexel(map, point.interpolate(point.primitive->uvs[slot]));
}

float patternAlphaAt(const Material& material, const SurfacePoint& point) {
    const Map& map = material.maps[BaseMap];
    const float ofVertices = point.primitive->colors.empty() ? 1 : point.interpolate(point.primitive->colors).a;
    if (!map.image || map.nearest || point.primitive->uvs[BaseMap].empty())
        return ofVertices * static_cast<float>(texelAt(material, BaseMap, point).a) / 255;
    const vec2 size(map.image->size);
    const vec2 place = point.interpolate(point.primitive->uvs[BaseMap]) * size - 0.5F;
    const auto alphaAt = [&](float right, float down) {
        return static_cast<float>(nearestTexel(map, (glm::floor(place) + vec2(right, down) + 0.5F) / size).a);
    };
    const vec2 rows =
        glm::mix(vec2(alphaAt(0, 0), alphaAt(0, 1)), vec2(alphaAt(1, 0), alphaAt(1, 1)), glm::fract(place.x));
    return ofVertices * glm::mix(rows.x, rows.y, glm::fract(place.y)) / 255;
}

vec4 surfaceColorAt(const Material& material, const SurfacePoint& point) {
    const auto read = [&](MapSlot slot) {
        const vec4 texel = vec4(texelAt(material, slot, point)) / 255.0F;
        return vec4(srgbToLinear(vec3(texel)), texel.a);
    };
    vec4 color = material.baseColor * read(BaseMap);
    if (!point.primitive->colors.empty()) color *= point.interpolate(point.primitive->colors);
    vec3 added = 0.17F * material.sheen;  // as shaders/forward/gloss.glsl adds it
    if (material.emissive != vec3(0)) added += material.emissive * vec3(read(EmissiveMap));
    if (material.specular && largest(color) < 0.05F) added += *material.specular * vec3(read(MetalRoughMap));
    return {glm::min(vec3(color) + added, 1.0F), color.a};
}

}  // namespace inkpass
