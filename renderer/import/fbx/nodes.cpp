#include "import/fbx/nodes.hpp"

#include <algorithm>
#include <cfloat>
#include <set>

#include "core/text.hpp"
#include "import/cameras_and_lights.hpp"
#include "import/fbx/geometry.hpp"
#include "import/fbx/transform.hpp"
#include "import/limits.hpp"

namespace inkpass::fbx {
namespace {

void addInstance(const Object& model, int parent, uint64_t depth, std::vector<Instance>& tree, File& file) {
    checkLimit(depth, kMaxNodeDepth, "levels of nodes", file.job.where);
    checkLimit(tree.size() + 1, kMaxNodes, "nodes", file.job.where);
    file.budget.spend(1, sizeof(Node) + model.name.size() + model.destinations.size() + model.record.children.size());
    const auto index = static_cast<int>(tree.size());
    tree.push_back({&model, parent});
    if (parent >= 0) tree[parent].children.push_back(index);
    for (const Object* child : file.sourcesOf(model, "Model")) addInstance(*child, index, depth + 1, tree, file);
}

bool hasGeometricTransform(const Object& model) {
    const Transform transform(model.properties);
    return std::ranges::any_of(std::array{GeometricTranslation, GeometricRotation, GeometricScaling}, [&](Part part) {
        return glm::distance(transform.parts[part], neutralOf(part)) > std::sqrt(FLT_EPSILON);
    });
}

void addChildrenFirst(std::span<const Instance> tree, const Instance& instance, std::vector<const Instance*>& order) {
    for (const int child : instance.children) addChildrenFirst(tree, tree[child], order);
    order.push_back(&instance);
}

ScaleInheritance inheritanceOf(const Properties& properties) {
    // The FBX SDK calls these RrSs, RSrs and Rrs.
    switch (properties.integer("InheritType", 1)) {
        case 0: return ScaleInheritance::ByAxis;
        case 2: return ScaleInheritance::None;
        default: return ScaleInheritance::Whole;
    }
}

/// These are not hidden even if they are invisible at rest.
std::set<const Object*> shownByClips(std::span<const Stack> stacks) {
    std::set<const Object*> shown;
    for (const Stack& stack : stacks) {
        for (const auto& [object, tracks] : stack.tracks) {
            bool keyedOn = false;
            if (const auto track = tracks.find("Visibility"); track != tracks.end()) {
                forEachCurve(track->second, [&](const Curve& curve) {
                    keyedOn |= std::ranges::any_of(curve.keys(), [](const Curve::Key& key) { return key.value > 0; });
                });
            }
            if (keyedOn) shown.insert(object);
        }
    }
    return shown;
}

bool isSwitchedOff(const Object& model) {
    const auto off = [](const Object& object) { return object.properties.integer("Show", 1) == 0; };
    return off(model) || std::ranges::any_of(model.destinations, [&](const Link& link) {
               return link.object->subtype == "DisplayLayer" && off(*link.object);
           });
}

bool inheritsVisibility(const Object& model) {
    return model.properties.integer("Visibility Inheritance", 1) != 0;
}

void markHidden(std::span<const Instance> tree, std::span<const Stack> stacks, File& file, Model& model) {
    const std::set<const Object*> shown = shownByClips(stacks);
    for (size_t i = 1; i < tree.size(); ++i) {
        const Object& source = *tree[i].model;
        const Instance& parent = tree[tree[i].parent];
        const bool invisible = source.properties.number("Visibility", 1) == 0 && !shown.contains(&source);
        const bool inherits = inheritsVisibility(source);
        const bool coarse = parent.model->subtype == "LodGroup" && parent.children.front() != static_cast<int>(i);
        model.nodes[tree[i].frame].hidden =
            invisible || coarse || isSwitchedOff(source) || (inherits && model.nodes[parent.frame].hidden);
    }
    // Our nodes always pass it on, so a hidden bone or group must give way to a child that does not inherit.
    for (size_t i = tree.size(); i-- > 1;) {
        const Instance &child = tree[i], &parent = tree[tree[i].parent];
        bool& parentHidden = model.nodes[parent.frame].hidden;
        const bool isLevel = parent.parent >= 0 && tree[parent.parent].model->subtype == "LodGroup";
        if (parentHidden && !model.nodes[child.frame].hidden && !isLevel && meshesOf(*parent.model, file).empty())
            parentHidden = false;
    }
}

/// FBX 6 keeps the properties of a camera or light in the model itself.
std::vector<const Object*> attributesOf(const Object& model, std::string_view subtype, File& file) {
    if (file.version < 7000 && model.subtype == subtype) return {&model};
    return file.sourcesOf(model, "NodeAttribute", subtype);
}

/// Of the picture, whose sides FBX 6 names otherwise; or else of the film.
double aspectOf(const Properties& camera) {
    for (const auto& [width, height] :
         {std::pair("AspectWidth", "AspectHeight"), {"AspectW", "AspectH"}, {"FilmWidth", "FilmHeight"}}) {
        const double across = camera.number(width, 0), up = camera.number(height, 0);
        if (across > 0 && up > 0) return across / up;
    }
    return 1;
}

/// In radians; zero where the file does not say.
double verticalFieldOf(const Properties& camera) {
    constexpr int64_t kBothAngles = 0, kAngleAcross = 1, kAngleUp = 2;
    constexpr double kMillimetresAnInch = 25.4;
    const int64_t mode = camera.integer("ApertureMode", kAngleAcross);
    const double angle = glm::radians(camera.number(mode == kBothAngles ? "FieldOfViewY" : "FieldOfView", 0));
    if (mode == kBothAngles || mode == kAngleUp) return angle;
    const double lens = camera.number("FocalLength", 0), film = camera.number("FilmWidth", 0) * kMillimetresAnInch;
    const double slope = mode != kAngleAcross && lens > 0 && film > 0 ? film / 2 / lens : std::tan(angle / 2);
    return 2 * std::atan(slope / aspectOf(camera));
}

FileCamera cameraOf(const Properties& properties, int node, const Model& model) {
    const auto fov = static_cast<float>(verticalFieldOf(properties));
    return {.name = model.nodes[node].name, .node = node, .forward = {1, 0, 0}, .fov = fov};
}

/// Blender and the FBX SDK each have their name for the switch.
bool castsLight(const Properties& light) {
    return light.integer("CastLight", 1) != 0 && light.integer("CastLightOnObject", 1) != 0;
}

FileLight lightOf(const Properties& properties, int node) {
    constexpr int64_t kDirectional = 1, kSpot = 2;
    const int64_t type = properties.integer("LightType", 0);
    FileLight light{.kind = type == kDirectional ? Light::Kind::Sun : Light::Kind::Point,
                    .node = node,
                    .direction = {0, -1, 0},
                    .color = properties.vector("Color", dvec3(1)) * properties.number("Intensity", 100) / 100.0};
    // Files give the whole angle of each cone, in FBX 6 by other names.
    const double outer = properties.number("OuterAngle", properties.number("Cone angle", 45)) / 2;
    const double inner = properties.number("InnerAngle", properties.number("HotSpot", 0)) / 2;
    if (type == kSpot && outer > 0 && outer < 180) {
        light.outerAngle = static_cast<float>(outer);
        light.innerAngle = static_cast<float>(inner > 0 ? std::min(inner, outer) : 0);
    }
    return light;
}

}  // namespace

std::vector<Instance> readTree(File& file) {
    std::vector<Instance> tree;
    addInstance(file.root(), -1, 1, tree, file);
    // Nodes are in breadth-first order, after the root's.
    std::vector<int> queue = tree.front().children;
    for (int next = 0, nodes = 1; next < std::ssize(queue); ++next) {
        Instance& instance = tree[queue[next]];
        instance.frame = nodes++;
        instance.shown = hasGeometricTransform(*instance.model) ? nodes++ : instance.frame;
        checkLimit(nodes, kMaxNodes, "nodes", file.job.where);
        queue.insert(queue.end(), instance.children.begin(), instance.children.end());
    }
    return tree;
}

std::vector<const Object*> visibilityChain(std::span<const Instance> tree, const Instance& instance, File& file) {
    std::vector<const Object*> chain = {instance.model};
    for (int above = instance.parent; above > 0 && inheritsVisibility(*chain.back()); above = tree[above].parent)
        chain.push_back(tree[above].model);
    file.budget.spend(chain.size(), sizeof(int));
    return chain;
}

void addNodes(std::span<const Instance> tree, std::span<const Stack> stacks, File& file, Model& model) {
    model.nodes.resize(std::ranges::max(tree, {}, &Instance::shown).shown + 1);
    model.nodes[0] = {.name = std::string(file.root().name), .matrix = toMetresYUp(file.settings)};
    for (const Instance& instance : tree.subspan(1)) {
        const Transform transform(instance.model->properties);
        const Placement rest = placementOf(transform);
        const std::string name = decodeText(std::string(instance.model->name));
        model.nodes[instance.frame] = {.name = name,
                                       .parent = tree[instance.parent].frame,
                                       .translation = rest.translation,
                                       .rotation = rest.rotation,
                                       .scale = rest.scale,
                                       .inheritance = inheritanceOf(instance.model->properties)};
        if (instance.shown != instance.frame)
            model.nodes[instance.shown] = {
                .name = name, .parent = instance.frame, .matrix = geometricMatrixOf(transform)};
    }
    markHidden(tree, stacks, file, model);
}

void addCamerasAndLights(std::span<const Instance> tree, File& file, Model& model) {
    constexpr int64_t kAreaLight = 3;
    std::vector<FileCamera> cameras;
    std::vector<FileLight> lights;
    std::vector<const Instance*> order;
    addChildrenFirst(tree, tree.front(), order);
    for (const Instance* instance : order) {
        for (const Object* camera : attributesOf(*instance->model, "Camera", file))
            cameras.push_back(cameraOf(camera->properties, instance->shown, model));
        for (const Object* light : attributesOf(*instance->model, "Light", file)) {
            if (model.nodes[instance->frame].hidden || !castsLight(light->properties)) continue;
            lights.push_back(lightOf(light->properties, instance->shown));
            if (light->properties.integer("LightType", 0) >= kAreaLight)
                file.job.warnings.add(file.job.where, "area and volume lights become point lights");
        }
        checkLimit(cameras.size() + lights.size(), kMaxNodes, "cameras and lights", file.job.where);
    }
    if (clipsMoveAny(model, lights)) warnLeftOut(file.job, kLightMotion);
    placeCamerasAndLights(model, cameras, lights);
}

}  // namespace inkpass::fbx
