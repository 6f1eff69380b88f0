#include "scene/sampling.hpp"

#include <algorithm>

namespace inkpass {

Rgba8 texelAt(const Material& material, MapSlot slot, const SurfacePoint& point) {
    const Map& map = material.maps[slot];
    if (!map.image || point.primitive->uvs[slot].empty()) return Rgba8(255);
    const vec2 uv = point.interpolate(point.primitive->uvs[slot]);
    const auto texel = [](float t, Wrap wrap, int size) {
        if (wrap == Wrap::Repeat) t = glm::fract(t);
        if (wrap == Wrap::Mirror) t = 1 - std::abs(glm::mod(t, 2.0F) - 1);
        return t > 0 ? std::min(static_cast<int>(std::min(t, 1.0F) * static_cast<float>(size)), size - 1) : 0;
    };
    return map.image->at(texel(uv.x, map.wrapU, map.image->size.x), texel(uv.y, map.wrapV, map.image->size.y));
}

}  // namespace inkpass
