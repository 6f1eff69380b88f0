#include "scene/defaults.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/text.hpp"
#include "scene/face/roles.hpp"
#include "scene/figure/recognition.hpp"
#include "scene/figure/stances.hpp"
#include "scene/motion.hpp"

namespace inkpass {

Camera overviewCamera(const Shared<std::vector<Object>>& objects, float aspect) {
    // A sheet is seen nearly face on, and a landscape from higher up.
    const Box bounds = PosedScene(objects, 0).subjectBounds();
    const vec3 size = bounds.size() / std::max(largest(bounds.size()), 1e-30F);
    vec3 direction(0.62F, 0.42F, 1);
    if (size.y < 0.2F && std::min(size.x, size.z) > 0.5F) direction.y = 0.8F;
    if (size.z < 0.12F && size.y > 0.2F) direction = {0.15F, 0.12F, 1};
    if (size.x < 0.12F && size.y > 0.2F && size.z > 0.2F) direction = {1, 0.12F, 0.15F};
    return framePoints(sampleThroughClips(objects), bounds, {.eye = direction, .fov = 35}, aspect);
}

Light defaultSun() {
    return {.direction = {0.35F, -1, -0.85F}, .color = colorFromHex(0xfff6e8), .intensity = 0.54F};
}

dvec3 upright(dvec3 vector, UpAxis up) {
    return glm::dmat3(mat3(uprightMatrix(up))) * vector;
}

Light sunOf(const Scene& scene) {
    const auto sun = std::ranges::find(scene.lights, Light::Kind::Sun, &Light::kind);
    return sun == scene.lights.end() ? Light{.intensity = 0} : *sun;
}

vec4 focusOf(const Scene& scene, const Camera& camera) {
    return scene.focus ? vec4(scene.focus->center, scene.focus->radius) : vec4(camera.target, viewHeight(camera) / 2);
}

int defaultClip(const Model& model) {
    std::vector<int> moving;
    size_t channels = 0;
    for (int i = 0; i < std::ssize(model.clips); ++i) {
        const auto changing =
            std::ranges::count_if(model.clips[i].channels, [](const Channel& one) { return changes(one); });
        if (changing > 0) moving.push_back(i);
        channels += changing;
    }
    if (model.allClips && std::ranges::count_if(model.allClips->channels, [](const Channel& one) {
                              return changes(one);
                          }) == static_cast<ptrdiff_t>(channels))
        return static_cast<int>(model.clips.size());
    for (const char* wanted : {"walk", "idle", "swim", "fly"}) {
        const auto named = std::ranges::find_if(moving, [&](int i) {
            const std::string& name = model.clips[i].name;  // Blender puts its armature's name and a bar first
            return lowerCase(name.substr(name.rfind('|') + 1)).starts_with(wanted);
        });
        if (named != moving.end()) return *named;
    }
    return moving.empty() ? 0 : moving.front();
}

Object objectOfModel(const std::shared_ptr<const Model>& model, UpAxis up) {
    Object object{.name = model->files.empty() ? "model" : model->files[0].stem().string(),
                  .model = model,
                  .up = up,
                  .clip = defaultClip(*model),
                  .rig = Rig(*model, recognizeHumanoid(*model))};
    const Clip* clip = activeClip(object);
    if (object.rig.figure() == nullptr || (clip != nullptr && changes(*clip))) return object;
    Pose pose;
    samplePose(*model, clip, 0, pose);
    if (standsNeutrally(*object.rig.figure(), pose.matrices))
        std::tie(object.clip, object.posture.pose) = std::pair(-1, kRelaxedPose);
    return object;
}

std::vector<Object> objectsOfModel(const std::shared_ptr<const Model>& model, UpAxis up) {
    const Object whole = objectOfModel(model, up);
    if (!model->clips.empty() || !model->skins.empty() || !whole.rig.bones().empty()) return {whole};
    std::vector<Object> parts;
    for (size_t node = 0; node < model->nodes.size(); ++node) {
        if (model->nodes[node].mesh < 0) continue;
        Object& part = parts.emplace_back(whole);
        part.part = static_cast<int>(node);
        part.hidden = model->nodes[node].hidden;
        if (!model->nodes[node].name.empty()) part.name = model->nodes[node].name;
    }
    if (parts.size() < 2) return {whole};
    makeNamesUnique(parts);
    return parts;
}

Scene sceneOfModel(std::vector<Object> objects, UpAxis up) {
    const auto turned = [up](vec3 vector) { return vec3(upright(vector, up)); };
    const std::shared_ptr<const Model> model = objects.front().model;
    for (Object& object : objects) object.placement.rotation = anglesOf(mat3(uprightMatrix(up)));
    Scene scene{.objects = std::move(objects), .origin = upright(model->origin, up)};
    guessRoles(scene);
    scene.cameras.push_back({kOverview, {}});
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

Scene sceneOfModel(const std::shared_ptr<const Model>& model, UpAxis up) {
    return sceneOfModel(objectsOfModel(model, UpAxis::Y), up);
}

float depthRangeOf(const Scene& scene, const PosedScene& posed) {
    return scene.depthRange > 0 ? scene.depthRange : std::max(4 * posed.restBounds().diagonal(), 1e-20F);
}

float occlusionRadiusOf(const Scene& scene, const PosedScene& posed) {
    return scene.occlusionRadius > 0 ? scene.occlusionRadius
                                     : std::max(0.05F * posed.subjectBounds().diagonal(), 1e-20F);
}

int shadowMapSide(const PosedScene& posed) {
    constexpr size_t kFewInstances = 24;
    return posed.instances().size() > kFewInstances ? 3072 : 1536;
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
