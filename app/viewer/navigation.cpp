#include "viewer/navigation.hpp"

#include <algorithm>

namespace inkpass::viewer {
namespace {

constexpr float kEyeHeight = 1.6F;
constexpr float kBodyRadius = 0.28F;
constexpr float kHighestStep = 0.4F;

vec3 turned(vec3 offset, vec2 angles) {
    constexpr float kSteepest = 1.56F;
    const float length = glm::length(offset);
    const float yaw = std::atan2(offset.x, offset.z) + angles.x;
    const float pitch =
        std::clamp(std::asin(std::clamp(offset.y / length, -1.0F, 1.0F)) + angles.y, -kSteepest, kSteepest);
    return length * vec3(std::cos(pitch) * std::sin(yaw), std::sin(pitch), std::cos(pitch) * std::cos(yaw));
}

void moveBy(Camera& camera, vec3 offset) {
    if (camera.eye + offset == camera.target + offset) return;  // so far out that floats cannot tell the two apart
    camera.eye += offset;
    camera.target += offset;
}

/// Feels round the body at the height of knee, hip, chest and head, and backs off from whatever is too close.
vec3 pushedClear(vec3 eye, Raycaster& raycaster, float scale) {
    constexpr int kDirections = 12;
    for (const float below : {1.15F, 0.87F, 0.5F, 0.0F}) {
        for (int i = 0; i < kDirections; ++i) {
            const float angle = 2 * kPi * static_cast<float>(i) / kDirections;
            const Ray feeler{eye - vec3(0, below * scale, 0), {std::cos(angle), 0, std::sin(angle)}};
            const auto hit = raycaster.cast(feeler, {.limit = kBodyRadius * scale, .solidOnly = true});
            if (!hit) continue;
            // Along the normal, or a slanting feeler would slide the walker along a wall that is met head on.
            const vec3 normal = normalizeOr(hit->normal * vec3(1, 0, 1), feeler.direction);
            eye -= normal * glm::dot(normal, feeler.direction) * (kBodyRadius * scale - hit->distance);
        }
    }
    return eye;
}

std::optional<Hit> groundBelow(vec3 point, Raycaster& raycaster) {
    return raycaster.cast({point, {0, -1, 0}}, {.solidOnly = true});
}

}  // namespace

void orbit(Camera& camera, vec2 angles) {
    camera.eye = camera.target + turned(camera.eye - camera.target, -angles);
    camera.up = {0, 1, 0};
}

void lookAround(Camera& camera, vec2 angles) {
    camera.target = camera.eye + turned(camera.target - camera.eye, {-angles.x, angles.y});
    camera.up = {0, 1, 0};
}

void pan(Camera& camera, vec2 drag, float depth) {
    const float height = viewHeight(camera) * (camera.ortho ? 1 : depth / glm::distance(camera.eye, camera.target));
    moveBy(camera, cameraAxes(camera) * vec3(-drag * height, 0));
}

void zoomTowards(Camera& camera, vec3 point, float factor, float sceneSize) {
    // The target is first brought to the point's depth, so that the next orbit turns about what was zoomed to.
    const vec3 forward = -cameraAxes(camera)[2];
    const float depth = glm::dot(point - camera.eye, forward);
    const vec3 target = camera.ortho || depth <= 0 ? camera.target : camera.eye + forward * depth;
    const float distance = glm::distance(camera.eye, target) * factor;
    const float closest = std::max(sceneSize * 2e-4F, glm::length(point) * 1e-5F);
    if ((factor < 1 && distance < closest) || (factor > 1 && distance > sceneSize * 100)) return;
    camera.eye = point + (camera.eye - point) * factor;
    camera.target = point + (target - point) * factor;
}

void fly(Camera& camera, vec3 step) {
    const mat3 axes = cameraAxes(camera);
    moveBy(camera, axes[0] * step.x + vec3(0, step.y, 0) - axes[2] * step.z);
}

float walkerScale(const Box& bounds) {
    const float size = bounds.diagonal();
    return size > 0 && (size < 4 || size > 5000) ? size / 30 : 1;
}

void walk(Camera& camera, vec2 step, Raycaster& raycaster, float scale) {
    const vec3 right = cameraAxes(camera)[0] * vec3(1, 0, 1);
    const vec3 move = right * step.x + glm::cross(vec3(0, 1, 0), right) * step.y;
    // In strides shorter than the body is wide, so that no wall is stepped over however long the frame took.
    const int strides = 1 + static_cast<int>(glm::length(move) / (0.4F * kBodyRadius * scale));
    vec3 eye = camera.eye;
    for (int stride = 0; stride < strides; ++stride) {
        vec3 next = pushedClear(eye + move / static_cast<float>(strides), raycaster, scale);
        const auto ground = groundBelow(next, raycaster);
        const float rise = ground ? kEyeHeight * scale - ground->distance : 0;
        if (rise > kHighestStep * scale ||
            (next != eye && raycaster.cast({eye, next - eye}, {.limit = 1, .solidOnly = true})))
            break;
        next.y += std::max(rise, -kHighestStep * scale);
        eye = next;
    }
    moveBy(camera, eye - camera.eye);
}

void standUp(Camera& camera, Raycaster& raycaster, float scale) {
    const vec3 ahead = normalizeOr((camera.target - camera.eye) * vec3(1, 0, 1), {0, 0, -1});
    std::optional<Hit> ground = groundBelow(camera.eye, raycaster);
    if (!ground || ground->distance > 3 * kEyeHeight * scale) {
        ground = groundBelow(camera.target + vec3(0, kHighestStep * scale, 0), raycaster);
        if (ground) camera = {.eye = ground->position, .target = ground->position + ahead * 3.0F * scale, .fov = 60};
    }
    camera.ortho = false;
    if (ground)
        moveBy(camera, pushedClear(ground->position + vec3(0, kEyeHeight * scale, 0), raycaster, scale) - camera.eye);
}

}  // namespace inkpass::viewer
