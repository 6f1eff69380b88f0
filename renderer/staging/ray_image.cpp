#include "staging/ray_image.hpp"

#include <algorithm>

namespace inkpass::staging {

float colorContrastOf(const ProxyHit& a, const ProxyHit& b) {
    // Square roots stand in for sRGB, whose steps look even.
    return std::min(4 * glm::distance(glm::sqrt(a.color), glm::sqrt(b.color)), 1.0F);
}

float shapeContrastOf(const ProxyHit& a, const ProxyHit& b) {
    const float offPlane = std::abs(glm::dot(normalizeOr(b.position - a.position, vec3(0)), a.normal));
    return (std::min(glm::distance(a.normal, b.normal), 1.0F) + std::min(2 * offPlane, 1.0F)) / 2;
}

float RayImage::interestAt(int x, int y) const {
    const std::optional<ProxyHit>& own = at(x, y);
    if (!own) return 0;
    float contrast = 0;
    for (const ivec2 other : {ivec2((x + 1) % size.x, y), ivec2(x, std::min(y + 1, size.y - 1))}) {
        if (const std::optional<ProxyHit>& beside = at(other.x, other.y))
            contrast += 0.35F * colorContrastOf(*own, *beside) + 0.3F * shapeContrastOf(*own, *beside);
    }
    return 0.6F * own->detail + contrast;
}

float RayImage::mirroring() const {
    float mirrored = 0, painted = 0.02F * static_cast<float>(hits.size());  // so that a few marks say little
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x + 1 < size.x; ++x) {
            const std::optional<ProxyHit>&own = at(x, y), &beside = at(x + 1, y);
            if (!own || !beside || own->handedness != beside->handedness || shapeContrastOf(*own, *beside) > 0.1F)
                continue;
            mirrored -= own->handedness * colorContrastOf(*own, *beside);
            painted += colorContrastOf(*own, *beside);
        }
    }
    return std::max(mirrored / painted, 0.0F);
}

RayImage traceFrom(const Proxy& proxy, const Box& box, vec3 direction, float distance, int side, Proxy::Faces faces) {
    const mat3 axes = cameraAxes({.eye = direction});
    const vec2 half = vec2(box.transformed(mat4(glm::transpose(axes))).size()) / 2.0F;
    const auto rayAt = [&](vec2 point) { return Ray{box.center() + axes * vec3(point * half, distance), -axes[2]}; };
    return {proxy, ivec2(side), rayAt, faces};
}

RayImage traceThrough(const Proxy& proxy, const Camera& camera, float rays) {
    const Projection projection = project(camera, kJudgedAspect, {});
    const float rows = std::sqrt(rays / kJudgedAspect);
    return {proxy, ivec2(rays / rows, rows), [&](vec2 point) { return rayThrough(projection, point); }};
}

vec3 directionAt(float azimuth, float elevation) {
    const float yaw = glm::radians(azimuth), pitch = glm::radians(elevation);
    return {std::cos(pitch) * std::sin(yaw), std::sin(pitch), std::cos(pitch) * std::cos(yaw)};
}

float azimuthOf(vec3 direction) {
    return glm::degrees(std::atan2(direction.x, direction.z));
}

}  // namespace inkpass::staging
