#include "import/cameras_and_lights.hpp"

#include <algorithm>
#include <set>

#include "scene/animation.hpp"

namespace inkpass {
namespace {

bool isFinitePoint(vec3 point) {
    return std::isfinite(glm::length(point));
}

std::optional<Camera> aimCamera(const FileCamera& given, const mat4& matrix, const Box& bounds) {
    Camera camera;
    camera.eye = transformPoint(matrix, given.position);
    const vec3 forward = normalizeOr(mat3(matrix) * given.forward, vec3(0));
    camera.up = normalizeOr(mat3(matrix) * given.up, vec3(0));
    // A camera that looks away from the centre still needs something to turn around.
    float depth = std::max(glm::dot(bounds.center() - camera.eye, forward), bounds.diagonal() / 10);
    if (given.orthoHeight > 0) {
        // Our orthographic camera has its height from the depth and the angle, which must stay a usable one.
        const float half = given.orthoHeight / 2;
        depth = std::clamp(depth, half / 2, half * 50);
        camera.ortho = true;
        camera.fov = glm::degrees(2 * std::atan(half / depth));
    } else if (given.fov >= glm::radians(1.0F)) {
        // Assimp gives less than a degree for a Collada camera whose lens it could not read.
        camera.fov = std::min(glm::degrees(given.fov), 160.0F);
    }
    camera.target = camera.eye + forward * depth;
    const bool usable = isFinitePoint(camera.target) && camera.target != camera.eye &&
                        glm::length(glm::cross(forward, camera.up)) > 0.01F;
    return usable ? std::optional(camera) : std::nullopt;
}

/// The most that the point lights together give at the place of any one of them.
float brightestSpot(const std::vector<Light>& lights) {
    constexpr size_t kMostPlaces = 256;
    float brightest = 0;
    for (size_t i = 0; i < lights.size(); i += 1 + lights.size() / kMostPlaces) {
        float sum = 0;
        for (const Light& light : lights) {
            const float reach = std::min(glm::distance(light.position, lights[i].position) / light.range, 1.0F);
            sum += light.intensity * (1 - reach * reach) * (1 - reach * reach);
        }
        brightest = std::max(brightest, sum);
    }
    return brightest;
}

/// Files give lux, candela or watts and count on exposure. Without it, only the ratios within a kind can be kept.
std::vector<Light> exposeLights(std::span<const FileLight> given, const Pose& rest, const Box& bounds) {
    std::vector<Light> suns, points;
    for (const FileLight& source : given) {
        const mat4& matrix = rest.matrices[source.node];
        Light light{.kind = source.kind, .position = vec3(matrix[3]), .intensity = largest(source.color)};
        if (light.intensity <= 0 || !isFinitePoint(source.color) || !isFinitePoint(light.position)) continue;
        light.color = glm::max(source.color, 0.0F) / light.intensity;
        light.direction = normalizeOr(mat3(matrix) * source.direction, light.direction);
        if (source.kind == Light::Kind::Point && source.outerAngle < 180) {
            light.kind = Light::Kind::Spot;
            light.innerAngle = source.innerAngle;
            light.outerAngle = source.outerAngle;
        }
        const float reach = 2 * glm::distance(light.position, bounds.center()) + bounds.diagonal() / 2;
        light.range = source.range > 0 ? std::min(source.range, reach) : reach;
        if (light.range > 0) (light.kind == Light::Kind::Sun ? suns : points).push_back(light);
    }
    float sunlight = 0;
    for (const Light& sun : suns) sunlight += sun.intensity;
    const float lamplight = brightestSpot(points);
    // Lamps add to daylight, since a scene with no sun is given one.
    constexpr float kLampShare = 0.45F;
    const float sunShare = points.empty() ? 0.8F : 1 - kLampShare;
    for (Light& sun : suns) sun.intensity *= sunShare / sunlight;
    for (Light& point : points) point.intensity = std::min(point.intensity / lamplight, 1.0F) * kLampShare;
    suns.insert(suns.end(), points.begin(), points.end());
    return suns;
}

/// Exporters key every node, also those that stand still.
bool movesItsNode(const Channel& channel) {
    constexpr float kRounding = 1e-4F;
    if (channel.times.empty() || channel.property > Channel::Property::Rotation) return false;
    const std::vector<float>& values = channel.values;
    const size_t width = values.size() / channel.times.size();
    for (size_t i = width; width > 0 && i < values.size(); ++i) {
        if (std::abs(values[i] - values[i % width]) > kRounding * (1 + std::abs(values[i]))) return true;
    }
    return false;
}

/// By node: whether a clip moves it, or one that it hangs on.
std::vector<bool> movedNodes(const Model& model) {
    std::vector<bool> moved(model.nodes.size());
    for (const Clip& clip : model.clips) {
        for (const Channel& channel : clip.channels) moved[channel.node] = moved[channel.node] || movesItsNode(channel);
    }
    for (size_t i = 0; i < moved.size(); ++i)
        moved[i] = moved[i] || (model.nodes[i].parent >= 0 && moved[model.nodes[i].parent]);
    return moved;
}

}  // namespace

bool clipsMoveAny(const Model& model, std::span<const FileLight> lights) {
    const std::vector<bool> moved = lights.empty() ? std::vector<bool>() : movedNodes(model);
    return std::ranges::any_of(lights, [&](const FileLight& light) { return moved[light.node]; });
}

Box restBounds(const Model& model) {
    std::vector<Box> boxes(model.meshes.size());
    for (size_t i = 0; i < boxes.size(); ++i) {
        for (const Primitive& primitive : model.meshes[i].primitives) {
            for (const vec3& position : primitive.positions) boxes[i].add(position);
        }
    }
    Pose rest;
    samplePose(model, nullptr, 0, rest);
    Box bounds;
    for (size_t i = 0; i < model.nodes.size(); ++i) {
        const Node& node = model.nodes[i];
        if (node.mesh < 0) continue;
        // At rest, any joint puts a skin about where all of them do.
        const Skin* skin = node.skin < 0 ? nullptr : &model.skins[node.skin];
        const mat4 matrix = skin != nullptr ? rest.matrices[skin->joints[0]] * skin->inverseBind[0] : rest.matrices[i];
        bounds.add(boxes[node.mesh].transformed(matrix));
    }
    return bounds;
}

void placeCamerasAndLights(Model& model, std::span<const FileCamera> cameras, std::span<const FileLight> lights) {
    if (cameras.empty() && lights.empty()) return;
    const Box bounds = restBounds(model);
    Pose rest;
    samplePose(model, nullptr, 0, rest);
    const std::vector<bool> moved = movedNodes(model);
    std::set<std::string> names;
    for (const FileCamera& given : cameras) {
        const std::optional<Camera> camera = aimCamera(given, rest.matrices[given.node], bounds);
        if (!camera) continue;
        std::string name = given.name;
        if (name.empty() || names.contains(name))
            name = fmt::format("{} {}", name.empty() ? "camera" : name, model.cameras.size() + 1);
        names.insert(name);
        model.cameras.push_back({name, *camera, {}, moved[given.node] ? name : ""});
        if (moved[given.node]) model.cameraNodes.push_back({name, given.node});
    }
    model.lights = exposeLights(lights, rest, bounds);
}

}  // namespace inkpass
