#include "scene/edit/edits.hpp"

#include <algorithm>
#include <set>

#include "scene/defaults.hpp"
#include "scene/face/roles.hpp"
#include "scene/figure/recognition.hpp"
#include "scene/motion.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass {
namespace {

/// Adds an object, placed like `sibling`, for each part of its model that has none.
void placeOtherParts(std::vector<Object>& objects, const Object& sibling) {
    const Model& model = *sibling.model;
    std::vector<bool> placed(model.nodes.size());
    for (const Object& object : objects) {
        const auto [first, end] = nodeRange(object);
        if (object.model == sibling.model) std::fill(placed.begin() + first, placed.begin() + end, true);
    }
    for (int node = 0; node < std::ssize(model.nodes); ++node) {
        if (model.nodes[node].mesh < 0 || placed[node]) continue;
        objects.push_back({.name = model.nodes[node].name.empty() ? "part" : model.nodes[node].name,
                           .model = sibling.model,
                           .up = sibling.up,
                           .part = node,
                           .parent = sibling.parent,
                           .placement = sibling.placement,
                           .hidden = model.nodes[node].hidden});
    }
}

/// The clip of the same name, or if that is gone, the default one.
int clipAfterReload(const Object& old, int clip, const Object& fresh) {
    if (clip < 0) return clip;
    const std::vector<std::string> before = clipChoices(*old.model, old.rig),
                                   names = clipChoices(*fresh.model, fresh.rig);
    const auto same = clip + 1 < std::ssize(before) ? std::ranges::find(names, before[clip + 1]) : names.end();
    return same == names.end() ? defaultClip(*fresh.model) : static_cast<int>(same - names.begin()) - 1;
}

/// The bones stay as they were mapped, unless the model no longer has enough of them.
Rig rigAfterReload(const Object& old, const Model& fresh) {
    if (old.part >= 0 || !old.lostPart.empty()) return {};
    const Rig kept(fresh, old.rig.bones(), old.rig.motions());
    return kept.figure() != nullptr ? kept : Rig(fresh, recognizeHumanoid(fresh), old.rig.motions());
}

/// Whether the part has been moved away from the rest of its model.
bool standsApart(const std::vector<Object>& objects, const Object& part) {
    return part.placement != Placement{} && std::ranges::none_of(objects, [&](const Object& other) {
               return other.model == part.model && other.part != part.part && other.placement == part.placement;
           });
}

}  // namespace

void removeObject(Scene& scene, int object) {
    std::vector<int> newIndex;
    std::vector<Object> kept;
    for (const Object& candidate : *scene.objects) {
        const bool goes =
            static_cast<int>(newIndex.size()) == object || (candidate.parent >= 0 && newIndex[candidate.parent] < 0);
        newIndex.push_back(goes ? -1 : static_cast<int>(kept.size()));
        if (goes) renameOwner(scene.tracks, "object." + candidate.name, "");
        if (!goes) kept.push_back(candidate);
        if (!goes && candidate.parent >= 0) kept.back().parent = newIndex[candidate.parent];
    }
    scene.objects = std::move(kept);
    if (!scene.materials->empty()) {
        std::set<Path> files;
        for (const Object& left : *scene.objects) files.insert(fileOfModel(*left.model));
        std::erase_if(scene.materials.edit(), [&](const auto& entry) { return !files.contains(entry.first.model); });
    }
    for (Shared<Stroke>& stroke : scene.strokes.edit()) {
        if (stroke->snapshots.empty()) continue;
        for (PoseSnapshot& snapshot : stroke.edit().snapshots) snapshot.object = newIndex[snapshot.object];
        std::erase_if(stroke.edit().snapshots, [](const PoseSnapshot& snapshot) { return snapshot.object < 0; });
    }
}

bool canRemoveObject(const Scene& scene, int object) {
    const std::vector<Object>& objects = *scene.objects;
    const auto staysToShow = [&](const Object& other) {
        return other.parent < 0 && other.lostPart.empty() && &other != &objects[object];
    };
    return objects[object].parent >= 0 || std::ranges::any_of(objects, staysToShow);
}

int duplicateObject(Scene& scene, int object, vec3 offset) {
    const Shared<std::vector<Object>> before = scene.objects;
    std::map<int, int> copies;
    for (int i = object; i < std::ssize(*before); ++i) {
        Object copy = (*before)[i];
        if (i != object && !copies.contains(copy.parent)) continue;
        if (i != object) copy.parent = copies[copy.parent];
        if (i == object) copy.placement.position += offset;
        copies[i] = static_cast<int>(scene.objects->size());
        const bool hidden = std::exchange(copy.hidden, true);  // to the strokes so far, as in addModel()
        scene.objects.edit().push_back(copy);
        pinStrokes(scene, copies[i]);
        scene.objects.edit().back().hidden = hidden;
    }
    makeNamesUnique(scene.objects.edit());
    return copies[object];
}

int addFloor(Scene& scene, const std::shared_ptr<const Model>& square) {
    const Box bounds = PosedScene(scene.objects, 0).subjectBounds();
    const float side = bounds.empty() ? 1 : 4 * bounds.diagonal();
    // A little lower, so that it does not fight with the soles of what stands on it.
    const vec3 middle = bounds.empty()
                            ? vec3(0)
                            : vec3(bounds.center().x, scene.ground.value_or(Ground{bounds.min.y}).height - side * 1e-4F,
                                   bounds.center().z);
    scene.objects.edit().push_back({.name = "floor",
                                    .model = square,
                                    .clip = -1,
                                    .placement = {middle, vec3(0), vec3(side)},
                                    .hidden = true,
                                    .shadow = false});
    const int index = static_cast<int>(scene.objects->size()) - 1;
    setObjectHidden(scene, index, false);
    makeNamesUnique(scene.objects.edit());
    scene.ground.reset();
    return index;
}

void removeLight(Scene& scene, int light) {
    renameOwner(scene.tracks, fmt::format("light.{}", light + 1), "");
    for (size_t i = light + 1; i < scene.lights.size(); ++i)
        renameOwner(scene.tracks, fmt::format("light.{}", i + 1), fmt::format("light.{}", i));
    scene.lights.erase(scene.lights.begin() + light);
}

int addModel(Scene& scene, const std::shared_ptr<const Model>& model, UpAxis up, vec3 spot) {
    Object object = objectOfModel(model, up);
    const float sceneSize = PosedScene(scene.objects, 0).bounds().diagonal();
    const float ownSize = PosedScene(std::vector{object}, 0).bounds().diagonal();
    if (ownSize > 0 && sceneSize > 0 && (ownSize > 2 * sceneSize || ownSize < sceneSize / 1000))
        object.placement.scale = vec3(0.1F * sceneSize / ownSize);

    const int index = static_cast<int>(scene.objects->size());
    // To the strokes so far it was never there, so it neither takes their paint nor shields others from it.
    object.hidden = true;
    scene.objects.edit().push_back(object);
    makeNamesUnique(scene.objects.edit());
    standObjectOn(scene, index, spot);
    scene.objects.edit()[index].hidden = false;
    guessRoles(scene, index);
    return index;
}

void standObjectOn(Scene& scene, int object, vec3 spot) {
    const Box bounds = PosedScene(scene.objects, 0).boundsOf(object);
    pinStrokes(scene, object);
    if (!bounds.empty())
        scene.objects.edit()[object].placement.position +=
            spot - vec3(bounds.center().x, bounds.min.y, bounds.center().z);
}

void turnWholeScene(Scene& scene, vec3 rotation) {
    const Placement before = scene.objects->front().placement;
    const mat3 turn = mat3(placementMatrix({.rotation = rotation})) *
                      glm::transpose(mat3(placementMatrix({.rotation = before.rotation})));
    const auto carry = [&](vec3& point) { point = before.position + turn * (point - before.position); };
    for (int object = 0; object < static_cast<int>(scene.objects->size()); ++object) {
        pinStrokes(scene, object);
        scene.objects.edit()[object].placement.rotation = rotation;
    }
    for (NamedCamera& named : scene.cameras) {
        carry(named.camera.eye);
        carry(named.camera.target);
        named.camera.up = turn * named.camera.up;
    }
    for (Light& light : scene.lights) {
        if (light.kind != Light::Kind::Sun) carry(light.position);
        light.direction = turn * light.direction;
    }
}

void replaceModel(Scene& scene, const Model* old, const std::shared_ptr<const Model>& fresh) {
    PartNames names;
    std::optional<Object> somePart;
    std::vector<int> gone;
    const Shared<std::vector<Object>> before = scene.objects;  // keeps `old` alive
    std::vector<Object>& objects = scene.objects.edit();
    for (Object& object : objects) {
        if (object.model.get() != old) continue;
        const auto index = static_cast<int>(&object - objects.data());
        const Object& earlier = (*before)[index];
        object.model = fresh;
        object.rig = rigAfterReload(earlier, *fresh);
        object.clip = clipAfterReload(earlier, object.clip, object);
        for (size_t i = 0; i < scene.strokes->size() && !clipsOf(earlier).empty(); ++i) {
            for (PoseSnapshot& snapshot : scene.strokes.edit()[i].edit().snapshots) {
                if (snapshot.object == index) snapshot.clip = clipAfterReload(earlier, snapshot.clip, object);
            }
        }
        if (object.part < 0 && object.lostPart.empty()) continue;
        const std::string name = object.part < 0 ? object.lostPart : names.of(*old)[object.part];
        const bool directed = object.part < 0 || object.imprint || !object.partSettings.empty() ||
                              object.hidden != old->nodes[object.part].hidden;
        object.part = names.find(*fresh, name);
        object.lostPart = object.part >= 0 ? "" : name.empty() ? object.name : name;
        if (object.part < 0 && !directed && !standsApart(*before, (*before)[index])) gone.insert(gone.begin(), index);
        somePart = object;
    }
    if (!somePart) return;
    placeOtherParts(objects, *somePart);
    for (const int object : gone) removeObject(scene, object);
    makeNamesUnique(scene.objects.edit());
}

void placeRenamedParts(std::vector<Object>& objects) {
    std::set<const Model*> done;
    for (size_t i = 0; i < objects.size(); ++i) {
        if (!objects[i].lostPart.empty() && done.insert(objects[i].model.get()).second)
            placeOtherParts(objects, Object(objects[i]));
    }
}

void toggleTrigger(Scene& scene, const std::string& name, double time) {
    if (std::erase_if(scene.triggers, [&](const Trigger& trigger) { return trigger.name == name; }) == 0) {
        scene.triggers.push_back({name, static_cast<float>(time)});
    }
}

}  // namespace inkpass
