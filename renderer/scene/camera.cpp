#include "scene/camera.hpp"

#include <glm/ext/matrix_clip_space.hpp>

#include <algorithm>

namespace inkpass {
namespace {

/// The camera as it stands for a two-point perspective. Beyond a steep pitch it tilts after all, as no lens shifts so
/// far.
Camera levelled(Camera camera) {
    constexpr float kMostShift = 0.9F;  // in radians
    const vec3 ahead = normalizeOr(camera.target - camera.eye, {0, 0, -1});
    const vec3 level = normalizeOr(ahead * vec3(1, 0, 1), vec3(0));
    if (level == vec3(0)) return camera;
    const float pitch = std::asin(std::clamp(ahead.y, -1.0F, 1.0F)),
                left = pitch - std::clamp(pitch, -kMostShift, kMostShift);
    camera.target =
        camera.eye + (level * std::cos(left) + vec3(0, std::sin(left), 0)) * glm::distance(camera.eye, camera.target);
    camera.up = {0, 1, 0};
    return camera;
}

}  // namespace

mat3 cameraAxes(const Camera& camera) {
    const vec3 back = normalizeOr(camera.eye - camera.target, {0, 0, 1});
    vec3 right = glm::cross(normalizeOr(camera.up, {0, 1, 0}), back);
    // Looking along the up vector leaves the roll open: keep +x to the right, as on a map.
    if (glm::length(right) < 1e-5F) right = std::abs(back.x) < 0.9F ? vec3(1, 0, 0) : vec3(0, 0, 1);
    const vec3 up = glm::normalize(glm::cross(back, right));
    right = glm::cross(up, back);
    if (camera.roll == 0) return {right, up, back};
    const float cosine = std::cos(glm::radians(camera.roll)), sine = std::sin(glm::radians(camera.roll));
    return {cosine * right - sine * up, cosine * up + sine * right, back};
}

float viewHeight(const Camera& camera) {
    return 2 * glm::distance(camera.eye, camera.target) * std::tan(glm::radians(camera.fov) / 2);
}

Projection project(const Camera& camera, float aspect, const Box& bounds, vec2 shift) {
    const bool shifted = camera.twoPoint && !camera.ortho;
    Projection result{
        .eye = camera.eye, .axes = cameraAxes(shifted ? levelled(camera) : camera), .ortho = camera.ortho};
    const mat3 toView = glm::transpose(result.axes);
    result.view = mat4(toView);
    result.view[3] = vec4(toView * -camera.eye, 1);

    // Depth precision falls with the near plane, so it stands as far out as the scene allows. From inside the
    // scene it is a small share of the scene's size, or less where the camera has come close to its target.
    const float focus = std::max(glm::distance(camera.eye, camera.target), 1e-20F);
    const Box seen = bounds.empty() ? Box{vec3(-focus), vec3(focus)} : bounds.transformed(result.view);
    const float size = std::max(seen.diagonal(), focus * 1e-3F);
    const float closest = std::clamp(focus * 0.02F, size * 1e-6F, size * 1e-3F);
    result.near = std::max(-seen.max.z * 0.98F, closest);
    result.far = std::max(-seen.min.z * 1.02F, result.near * 1.1F);

    float halfHeight = std::tan(glm::radians(camera.fov) / 2) * (camera.ortho ? focus : 1);
    if (shifted) {
        // The target stays in the middle, and as large as it was.
        const vec3 toTarget = toView * -cameraAxes(camera)[2];
        result.center = vec2(toTarget) / -toTarget.z;
        halfHeight /= -toTarget.z;
    }
    const vec2 half = result.halfExtent = vec2(aspect, 1) * halfHeight;
    const vec2 window = camera.ortho ? half : half * result.near;
    const vec2 low = window * (-1.0F - shift) + result.center * result.near;
    const vec2 high = window * (1.0F - shift) + result.center * result.near;
    result.projection = camera.ortho ? glm::ortho(low.x, high.x, low.y, high.y, result.near, result.far)
                                     : glm::frustum(low.x, high.x, low.y, high.y, result.near, result.far);
    return result;
}

Ray rayThrough(const Projection& projection, vec2 point) {
    const vec3 across = projection.axes * vec3(projection.center + point * projection.halfExtent, 0);
    if (projection.ortho) return {projection.eye + across, -projection.axes[2]};
    return {projection.eye, glm::normalize(across - projection.axes[2])};
}

Frustum::Frustum(const Projection& projection) {
    const mat4 rows = glm::transpose(projection.projection * projection.view);
    planes_ = {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1]};
}

bool Frustum::sees(const Box& box) const {
    const vec3 center = box.center();
    const vec3 half = box.size() * 0.5F;
    return std::ranges::all_of(planes_, [&](vec4 plane) {
        return glm::dot(plane, vec4(center, 1)) + glm::dot(glm::abs(vec3(plane)), half) >= 0;
    });
}

}  // namespace inkpass
