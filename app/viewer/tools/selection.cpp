#include "viewer/tools/selection.hpp"

#include <algorithm>

#include "scene/framing.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass::viewer {
namespace {

Selection selectionWithin(Selection::Kind kind, const Scene& scene, int object, int node, int material) {
    Selection selection{.kind = kind, .index = object, .node = node, .model = (*scene.objects)[object].model};
    if (node < 0) return selection;
    const Model& model = *selection.model;
    selection.material = material >= 0 ? material : model.meshes[model.nodes[node].mesh].primitives.front().material;
    selection.part = PartNames().of(model)[node];
    return selection;
}

size_t countOfKind(Selection::Kind kind, const Scene& scene) {
    switch (kind) {
        case Selection::Kind::Light: return scene.lights.size();
        case Selection::Kind::Emitter: return scene.emitters.size();
        case Selection::Kind::Camera: return scene.cameras.size();
        default: return scene.objects->size();
    }
}

bool placesNode(const Object& object, int node) {
    const auto [first, end] = nodeRange(object);
    return node >= first && node < end;
}

/// By object: whether it is `head` or rides on it.
std::vector<bool> familyOf(int head, const std::vector<Object>& objects) {
    std::vector<bool> family(objects.size());
    for (int i = head; i < std::ssize(objects); ++i)
        family[i] = i == head || (objects[i].parent >= 0 && family[objects[i].parent]);
    return family;
}

void setVisibility(Scene& scene, int index, bool hidden, const HiddenParts& parts) {
    if (const Object& now = (*scene.objects)[index]; now.hidden == hidden && now.hiddenParts == parts) return;
    pinStrokes(scene, index);
    Object& object = scene.objects.edit()[index];
    object.hidden = hidden;
    object.hiddenParts = parts;
}

bool isHiddenByItsFile(const Object& object) {
    return object.part >= 0 && object.model->nodes[object.part].hidden;
}

}  // namespace

Selection selectObject(const Scene& scene, int object) {
    const std::vector<int> parts = partsOf((*scene.objects)[object]);
    return selectionWithin(Selection::Kind::Object, scene, object, parts.size() == 1 ? parts.front() : -1, -1);
}

Selection selectPart(const Scene& scene, int object, int node, int material) {
    const Object& owner = (*scene.objects)[object];
    const bool whole = owner.parent < 0 && partsOf(owner).size() == 1;
    return selectionWithin(whole ? Selection::Kind::Object : Selection::Kind::Part, scene, object, node, material);
}

Selection selectMaterial(const Scene& scene, int object, int node, int material) {
    return selectionWithin(Selection::Kind::Material, scene, object, node, material);
}

void followScene(Selection& selection, const Scene& scene) {
    if (selection.index >= static_cast<int>(countOfKind(selection.kind, scene))) selection = {};
    if (!selection.isOfObject()) return;
    const Object& object = (*scene.objects)[selection.index];
    if (object.model == selection.model && (selection.node < 0 || placesNode(object, selection.node))) return;
    const int node = PartNames().find(*object.model, selection.part);
    if (selection.kind == Selection::Kind::Object) {
        selection = selectObject(scene, selection.index);
    } else {
        selection = placesNode(object, node) ? selectPart(scene, selection.index, node) : Selection{};
    }
}

std::string nameOf(const Selection& selection, const Scene& scene) {
    switch (selection.kind) {
        case Selection::Kind::Nothing: break;
        case Selection::Kind::Object: return (*scene.objects)[selection.index].name;
        case Selection::Kind::Part: return selection.part;
        case Selection::Kind::Material: return materialName(*selection.model, selection.material);
        case Selection::Kind::Camera: return scene.cameras[selection.index].name;
        case Selection::Kind::Light:
            return scene.lights[selection.index].kind == Light::Kind::Sun ? "Sun"
                                                                          : fmt::format("Lamp {}", selection.index);
        case Selection::Kind::Emitter: {
            const Emitter& emitter = scene.emitters[selection.index];
            return !emitter.name.empty() ? emitter.name : emitter.kind == Emitter::Kind::Fire ? "fire" : "smoke";
        }
    }
    return "";
}

std::vector<PosedPrimitive> primitivesOf(const Selection& selection, const PosedScene& posed) {
    std::vector<PosedPrimitive> found;
    if (!selection.isOfObject()) return found;
    const bool byMaterial = selection.kind == Selection::Kind::Material;
    std::vector<bool> alike(selection.model->materials.size());
    for (int i = 0; byMaterial && i < std::ssize(alike); ++i)
        alike[i] = materialName(*selection.model, i) == materialName(*selection.model, selection.material);
    const std::vector<bool> family = familyOf(selection.index, posed.objects());
    for (size_t i = 0; i < posed.instances().size(); ++i) {
        const Instance& instance = posed.instances()[i];
        const bool within = byMaterial ? fileOfModel(*instance.model) == fileOfModel(*selection.model)
                            : selection.kind == Selection::Kind::Object
                                ? family[instance.object]
                                : instance.object == selection.index && instance.node == selection.node;
        for (size_t primitive = 0; within && primitive < instance.mesh->primitives.size(); ++primitive) {
            if (!byMaterial || alike[instance.mesh->primitives[primitive].material]) found.push_back({i, primitive});
        }
    }
    return found;
}

std::optional<vec3> markerPosition(const Selection& selection, const Scene& scene) {
    if (selection.kind == Selection::Kind::Emitter) return scene.emitters[selection.index].position;
    if (selection.kind == Selection::Kind::Camera) return scene.cameras[selection.index].camera.eye;
    if (selection.kind == Selection::Kind::Light && scene.lights[selection.index].kind != Light::Kind::Sun)
        return scene.lights[selection.index].position;
    return std::nullopt;
}

Camera frameSelection(const Selection& selection, const Scene& scene, const PosedScene& posed, Camera camera,
                      float aspect) {
    if (const std::optional<vec3> position = markerPosition(selection, scene)) {
        camera.eye += *position - camera.target;
        camera.target = *position;
        return camera;
    }
    std::vector<PosedPrimitive> primitives = primitivesOf(selection, posed);
    if (primitives.empty()) return frameObject(posed, -1, camera, aspect);
    const auto hidden = [&](const PosedPrimitive& one) { return posed.instances()[one.instance].hidden; };
    if (!std::ranges::all_of(primitives, hidden)) std::erase_if(primitives, hidden);
    std::vector<vec3> points;
    for (const auto& [instance, primitive] : primitives)
        samplePrimitive(posed.instances()[instance], primitive, points);
    Box bounds;
    for (const vec3& point : points) bounds.add(point);
    return framePoints(points, bounds, camera, aspect);
}

bool isHiddenInScene(const PosedScene& posed, int object, int node) {
    const auto [first, end] = posed.instancesOf(object);
    const std::span own(posed.instances().data() + first, end - first);
    if (own.empty()) return posed.objects()[object].hidden;
    if (node < 0) return std::ranges::all_of(own, &Instance::alwaysHidden);
    const auto found = std::ranges::lower_bound(own, node, {}, &Instance::node);
    return found == own.end() || found->alwaysHidden();
}

bool isHiddenInScene(const Selection& selection, const PosedScene& posed) {
    return canHide(selection) && isHiddenInScene(posed, selection.index, selection.node);
}

void setHidden(Scene& scene, const Selection& selection, bool hidden) {
    PartNames names;
    const int index = selection.index;
    if (selection.kind == Selection::Kind::Part) return setPartHidden(scene, index, selection.node, hidden, names);
    if (selection.kind != Selection::Kind::Object) return;
    if (hidden) return setObjectHidden(scene, index, true);
    showObject(scene, index, names);
    const Object& object = (*scene.objects)[index];
    if (std::ranges::all_of(partsOf(object), [&](int node) { return isPartHidden(object, node, names); }))
        setVisibility(scene, index, false, {});
}

bool hidesAnything(const Scene& scene) {
    return std::ranges::any_of(*scene.objects, [](const Object& object) {
        return (object.hidden && !isHiddenByItsFile(object)) ||
               std::ranges::any_of(object.hiddenParts, &HiddenParts::value_type::second);
    });
}

void showAll(Scene& scene) {
    for (int index = 0; index < std::ssize(*scene.objects); ++index) {
        const Object& object = (*scene.objects)[index];
        HiddenParts shown = object.hiddenParts;
        std::erase_if(shown, [](const auto& part) { return part.second; });
        setVisibility(scene, index, object.hidden && isHiddenByItsFile(object), shown);
    }
}

bool Isolation::holds(const Scene& scene) const {
    return std::ranges::equal(*scene.objects, *after_, [](const Object& now, const Object& then) {
        return now.model == then.model && now.hidden == then.hidden && now.hiddenParts == then.hiddenParts;
    });
}

void Isolation::toggle(Scene& scene, const Selection& selection) {
    const int count = static_cast<int>(scene.objects->size());
    if (holds(scene)) {
        for (int i = 0; i < count; ++i) setVisibility(scene, i, (*before_)[i].hidden, (*before_)[i].hiddenParts);
        *this = {};
    } else if (canHide(selection)) {
        before_ = scene.objects;
        for (int i = 0; i < count; ++i) {
            if ((*scene.objects)[i].parent < 0) setObjectHidden(scene, i, true);
        }
        setHidden(scene, selection, false);
        after_ = scene.objects;
    }
}

}  // namespace inkpass::viewer
