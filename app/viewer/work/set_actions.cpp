#include "viewer/work/set_actions.hpp"

#include <algorithm>

#include "document/camera_track.hpp"
#include "document/document_file.hpp"
#include "scene/defaults.hpp"
#include "scene/edit/edits.hpp"
#include "scene/edit/figures.hpp"
#include "scene/edit/paths.hpp"

namespace inkpass::viewer {

bool canRemove(const Selection& selection, const Scene& scene) {
    if (selection.isOfObject()) return canRemoveObject(scene, selection.index);
    return selection.kind != Selection::Kind::Nothing &&
           (selection.kind != Selection::Kind::Camera || scene.cameras.size() > 1);
}

void removeSelection(Selection& selection, Scene& scene) {
    if (!canRemove(selection, scene)) return;
    switch (selection.kind) {
        case Selection::Kind::Light: removeLight(scene, selection.index); break;
        case Selection::Kind::Camera: removeCamera(scene, selection.index); break;
        case Selection::Kind::Emitter:
            renameOwner(scene.tracks, ownerOf(selection, scene), "");
            scene.emitters.erase(scene.emitters.begin() + selection.index);
            break;
        default: removeObject(scene, selection.index);
    }
    selection = {};
}

void duplicateSelection(Selection& selection, Scene& scene, const PosedScene& posed, const Camera& camera) {
    const vec3 right = normalizeOr(cameraAxes(camera)[0] * vec3(1, 0, 1), {1, 0, 0});
    const vec3 step = right * viewHeight(camera) / 8.0F;
    const auto append = [&](auto& list) -> auto& {
        list.push_back(std::decay_t<decltype(list.front())>(list[selection.index]));
        selection.index = static_cast<int>(list.size()) - 1;
        return list.back();
    };
    if (selection.isOfObject()) {
        const int object = posed.root(selection.index);
        const Box& bounds = posed.boundsOf(object);
        selection = selectObject(
            scene,
            duplicateObject(scene, object, bounds.empty() ? step : right * glm::dot(glm::abs(right), bounds.size())));
    } else if (selection.kind == Selection::Kind::Light) {
        append(scene.lights).position += step;
    } else if (selection.kind == Selection::Kind::Emitter) {
        Emitter& emitter = append(scene.emitters);
        emitter.name += " copy";
        emitter.position += step;
        emitter.seed = selection.index;
    } else if (selection.kind == Selection::Kind::Camera) {
        std::string& name = append(scene.cameras).name;
        while (std::ranges::count(scene.cameras, name, &NamedCamera::name) > 1) name += " copy";
    }
}

Selection addFloor(Scene& scene, const DataFolders& data) {
    Disk disk;
    Warnings none;
    return selectObject(scene, addFloor(scene, ModelStore().load(disk, data.builtIn / "models/props/floor.obj", none)));
}

Selection addLight(Scene& scene, const Camera& camera) {
    const bool hasSun = std::ranges::count(scene.lights, Light::Kind::Sun, &Light::kind) > 0;
    const Light lamp{.kind = Light::Kind::Point,
                     .position = glm::mix(camera.eye, camera.target, 0.6F),
                     .intensity = 0.6F,
                     .range = glm::distance(camera.eye, camera.target),
                     .shadow = true};
    scene.lights.push_back(hasSun ? lamp : defaultSun());
    return {Selection::Kind::Light, static_cast<int>(scene.lights.size()) - 1};
}

void ensureGait(Scene& scene, int object, const DataFolders& data) {
    if (Scene trial = scene; (*scene.objects)[object].rig.figure() == nullptr || walkAlongPath(trial, object)) return;
    Disk disk;
    Warnings none;
    addMotion(scene, object, ModelStore().loadMotion(disk, data.builtIn / "models/props/walk.bvh", none));
}

std::string ownerOf(const Selection& selection, const Scene& scene) {
    switch (selection.kind) {
        case Selection::Kind::Nothing: return "view";
        case Selection::Kind::Light: return fmt::format("light.{}", selection.index + 1);
        case Selection::Kind::Camera: return "camera." + scene.cameras[selection.index].name;
        case Selection::Kind::Emitter: {
            const std::string& name = scene.emitters[selection.index].name;
            return "emitter." + (name.empty() ? std::to_string(selection.index + 1) : name);
        }
        default: return "object." + (*scene.objects)[selection.index].name;
    }
}

}  // namespace inkpass::viewer
