#include "scene/defaults.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "scene/motion.hpp"

namespace inkpass {
namespace {

/// Calls visit(point) for a sample of the world-space vertices of one family of objects, or of all.
template <typename Visit>
void sampleVertices(const Stage& stage, int object, const Visit& visit) {
    constexpr size_t kMostSamples = 20000;  // of one primitive
    for (const Instance& instance : stage.instances()) {
        const bool wanted = object < 0 ? !instance.hidden && !instance.backdrop
                                       : instance.object == object || stage.root(instance.object) == object;
        if (!wanted) continue;
        for (size_t primitive = 0; primitive < instance.mesh->primitives.size(); ++primitive) {
            const std::vector<vec3>& positions = instance.positions(primitive);
            const std::vector<uint32_t>& indices = instance.mesh->primitives[primitive].indices;
            const size_t stride = 3 * (indices.size() / kMostSamples) + 1;
            for (size_t i = 0; i < indices.size(); i += stride)
                visit(transformPoint(instance.world, positions[indices[i]]));
        }
    }
}

/// Frames the points that forEachPoint(visit) gives. The camera aims at the depth of the middle of `bounds`.
template <typename ForEachPoint>
Camera framePoints(const ForEachPoint& forEachPoint, const Box& bounds, Camera camera, float aspect) {
    constexpr float kFill = 0.84F;
    if (bounds.empty()) return camera;
    const mat3 axes = cameraAxes(camera);
    const vec2 slope = vec2(aspect, 1) * std::tan(glm::radians(camera.fov) / 2) * kFill;

    // Push the four sides of the view in until each touches the shape; the eye is where opposite sides meet.
    vec2 upper(-kInfinity);
    vec2 lower(kInfinity);
    float nearest = -kInfinity;
    forEachPoint([&](vec3 point) {
        const vec3 seen = (point - bounds.center()) * axes;
        upper = glm::max(upper, vec2(seen) + slope * seen.z);
        lower = glm::min(lower, vec2(seen) - slope * seen.z);
        nearest = std::max(nearest, seen.z);
    });
    if (nearest == -kInfinity) return camera;
    const vec2 distances = (upper - lower) / (2.0F * slope);
    const float size = bounds.diagonal() > 0 ? bounds.diagonal() : 1;
    camera.target = bounds.center() + axes * vec3((upper + lower) / 2.0F, 0);
    camera.eye = camera.target + axes[2] * std::max({distances.x, distances.y, nearest + size * 0.2F});
    return camera;
}

}  // namespace

Camera frameObject(const Stage& stage, int object, Camera camera, float aspect) {
    return framePoints([&](const auto& visit) { sampleVertices(stage, object, visit); },
                       object < 0 ? stage.subjectBounds() : stage.boundsOf(object), camera, aspect);
}

Camera overviewCamera(const Shared<std::vector<Object>>& objects, float aspect) {
    Stage stage(objects, 0);
    float duration = 0;
    for (const Object& object : *objects) {
        if (const Clip* clip = activeClip(object)) duration = std::max(duration, clip->duration);
    }
    const auto throughTheClips = [&](const auto& visit) {
        const int poses = duration > 0 ? 12 : 1;
        for (int pose = 0; pose < poses; ++pose) {
            stage.update(objects, static_cast<double>(duration) * pose / poses);
            sampleVertices(stage, -1, visit);
        }
    };
    // A sheet is seen nearly face on, and a landscape from higher up.
    const Box bounds = stage.subjectBounds();
    const vec3 size = bounds.size() / std::max(largest(bounds.size()), 1e-30F);
    vec3 direction(0.62F, 0.42F, 1);
    if (size.y < 0.2F && std::min(size.x, size.z) > 0.5F) direction.y = 0.8F;
    if (size.z < 0.12F && size.y > 0.2F) direction = {0.15F, 0.12F, 1};
    if (size.x < 0.12F && size.y > 0.2F && size.z > 0.2F) direction = {1, 0.12F, 0.15F};
    return framePoints(throughTheClips, bounds, {.eye = direction, .fov = 35}, aspect);
}

Light defaultSun() {
    return {.direction = {0.35F, -1, -0.85F}, .color = colorFromHex(0xfff6e8), .intensity = 0.54F};
}

dvec3 upright(dvec3 vector, UpAxis up) {
    return up == UpAxis::Z ? dvec3(vector.x, vector.z, -vector.y) : vector;
}

std::vector<Object> objectsOfModel(const std::shared_ptr<const Model>& model, UpAxis up) {
    Object whole{.name = model->files.empty() ? "model" : model->files[0].stem().string(), .model = model};
    whole.placement.rotation.x = up == UpAxis::Z ? -90 : 0;
    // Of many clips, the first is whatever sorts first; a walk says most about a character.
    const auto walk = std::ranges::find_if(
        model->clips, [](const Clip& clip) { return clip.name.starts_with("Walk") || clip.name.starts_with("walk"); });
    if (walk != model->clips.end()) whole.clip = static_cast<int>(walk - model->clips.begin());

    std::vector<Object> parts;
    for (size_t node = 0; node < model->nodes.size(); ++node) {
        if (model->nodes[node].mesh < 0) continue;
        Object& part = parts.emplace_back(whole);
        part.part = static_cast<int>(node);
        part.hidden = model->nodes[node].hidden;
        if (!model->nodes[node].name.empty()) part.name = model->nodes[node].name;
    }
    if (parts.size() < 2 || !model->clips.empty() || !model->skins.empty()) return {whole};
    makeNamesUnique(parts);
    return parts;
}

Scene sceneOfModel(const std::shared_ptr<const Model>& model, UpAxis up, float aspect) {
    const auto turned = [up](vec3 vector) { return vec3(upright(vector, up)); };
    Scene scene{.objects = objectsOfModel(model, up), .origin = upright(model->origin, up)};
    scene.cameras.push_back({kOverview, overviewCamera(scene.objects, aspect)});
    for (NamedCamera named : model->cameras) {
        for (vec3* vector : {&named.camera.eye, &named.camera.target, &named.camera.up}) *vector = turned(*vector);
        scene.cameras.push_back(named);
    }
    const auto isSun = [](const Light& light) { return light.kind == Light::Kind::Sun; };
    if (std::ranges::none_of(model->lights, isSun)) scene.lights.push_back(defaultSun());
    for (Light light : model->lights) {
        light.direction = turned(light.direction);
        light.position = turned(light.position);
        scene.lights.push_back(light);
    }
    return scene;
}

float depthRangeOf(const Scene& scene, const Stage& stage) {
    return scene.depthRange > 0 ? scene.depthRange : std::max(4 * stage.restBounds().diagonal(), 1e-20F);
}

float occlusionRadiusOf(const Scene& scene, const Stage& stage) {
    return scene.occlusionRadius > 0 ? scene.occlusionRadius
                                     : std::max(0.05F * stage.subjectBounds().diagonal(), 1e-20F);
}

void makeNamesUnique(std::vector<Object>& objects) {
    std::set<std::string> taken;
    std::map<std::string, int> copies;
    for (Object& object : objects) {
        const std::string stem = object.name;
        while (!taken.insert(object.name).second) object.name = fmt::format("{} {}", stem, ++copies[stem] + 1);
    }
}

}  // namespace inkpass
