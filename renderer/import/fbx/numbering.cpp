#include "import/fbx/numbering.hpp"

#include <algorithm>
#include <bitset>
#include <cfloat>
#include <climits>
#include <deque>
#include <map>
#include <set>

#include "import/fbx/geometry.hpp"
#include "import/fbx/transform.hpp"
#include "import/limits.hpp"

namespace inkpass::fbx {
namespace {

using Parts = std::bitset<PartCount>;

constexpr Parts kPlainParts = 1U << Translation | 1U << Rotation | 1U << Scaling;
constexpr Parts kGeometricParts = 1U << GeometricTranslation | 1U << GeometricRotation | 1U << GeometricScaling;

bool differ(vec3 a, vec3 b, float squared = FLT_EPSILON) {
    return glm::dot(a - b, a - b) > squared;
}

Parts partsInUse(const Transform& transform, float squared = FLT_EPSILON) {
    Parts parts;
    for (int part = 0; part < PartCount; ++part) parts[part] = differ(transform.parts[part], neutralOf(part), squared);
    return parts;
}

/// Whether Assimp animates each link of the model's chain by a channel of its own, rather than the model by one.
bool isKeyedByLink(const Transform& transform) {
    constexpr float kCoarser = 1e-6F;
    return (partsInUse(transform, kCoarser) & ~kPlainParts).reset(PreRotation).reset(PostRotation).any();
}

/// The animation of all models of one name in one stack. Assimp groups curve nodes by the name of their target, and
/// judges the whole group by the transform of the last target that it meets.
struct CurveGroup {
    const Object* lastTarget = nullptr;
    std::map<Part, std::vector<const Object*>> curveNodes;  // only those with curves
};

/// The curve nodes of a stack, muted or not, each with the first property that it drives.
std::vector<std::pair<const Object*, Link>> drivesOf(const Stack& stack, File& file) {
    std::vector<std::pair<const Object*, Link>> drives;
    for (const Object* layer : file.sourcesOf(*stack.source, "AnimationLayer")) {
        for (const Object* curveNode : file.sourcesOf(*layer, "AnimationCurveNode")) {
            file.budget.spend(curveNode->destinations.size() + curveNode->sources.size(), sizeof(Link));
            const auto target =
                std::ranges::find_if(curveNode->destinations, [](const Link& link) { return !link.property.empty(); });
            if (target != curveNode->destinations.end()) drives.emplace_back(curveNode, *target);
        }
    }
    return drives;
}

bool isCurve(const Link& link) {
    return link.object->type() == "AnimationCurve" && !link.property.empty();
}

std::map<std::string_view, CurveGroup> curveGroupsOf(const Stack& stack, File& file) {
    std::map<std::string_view, CurveGroup> groups;
    for (const auto& [curveNode, target] : drivesOf(stack, file)) {
        for (const Part part : {Translation, Rotation, Scaling}) {
            if (target.property != kPartProperties[part] || target.object->type() != "Model") continue;
            CurveGroup& group = groups[target.object->name];
            group.lastTarget = target.object;
            if (std::ranges::any_of(curveNode->sources, isCurve)) group.curveNodes[part].push_back(curveNode);
        }
    }
    return groups;
}

/// Whether it has just one key for each component, which repeats the value at rest.
bool isRedundant(const Object& curveNode, vec3 rest, File& file) {
    constexpr std::array<std::string_view, 3> kComponents = {"d|X", "d|Y", "d|Z"};
    vec3 keyed(0);
    for (int i = 0; i < 3; ++i) {
        const auto link = std::ranges::find(curveNode.sources, kComponents[i], &Link::property);
        if (link == curveNode.sources.end()) return false;
        const std::vector<float> values = link->object->record["KeyValueFloat"].numbers<float>(file.budget);
        if (values.size() != 1) return false;
        keyed[i] = values.front();
    }
    return !differ(keyed, rest);
}

/// Which of translation, rotation and scale have keys; none if all that have are redundant.
Parts keyedParts(const CurveGroup& group, File& file) {
    const Transform rest(group.lastTarget->properties);
    Parts keyed;
    bool needed = false;
    for (const auto& [part, curveNodes] : group.curveNodes) {
        keyed.set(part);
        needed = needed || curveNodes.size() > 1 || !isRedundant(*curveNodes.front(), rest.parts[part], file);
    }
    return needed ? keyed : Parts();
}

/// By the name of a model, the parts of its transform that get a link because they are animated, even if they are
/// neutral at rest. Where stacks disagree, the last one counts.
std::map<std::string_view, Parts> keyedLinks(std::span<const Stack> stacks, File& file) {
    std::map<std::string_view, Parts> links;
    for (const Stack& stack : stacks) {
        for (const auto& [name, group] : curveGroupsOf(stack, file)) {
            if (!isKeyedByLink(Transform(group.lastTarget->properties))) continue;
            if (const Parts keyed = keyedParts(group, file); keyed.any()) links[name] = keyed;
        }
    }
    return links;
}

struct Chain {
    size_t before = 0;  // links above the model
    size_t after = 0;   // and between it and its children
    bool geometric = false;
};

Chain chainOf(const Object& model, Parts keyed) {
    const Transform transform(model.properties);
    const Parts parts = partsInUse(transform);
    if ((parts & ~kPlainParts).none()) return {};
    const size_t pivots = (parts & Parts(1U << RotationPivot | 1U << ScalingPivot)).count();  // each is also undone
    Parts undone = parts & kGeometricParts;
    const bool geometric = undone.any();
    if (glm::any(glm::lessThanEqual(glm::abs(transform.parts[GeometricScaling]), dvec3(FLT_EPSILON))))
        undone.reset(GeometricScaling);
    const bool isParent =
        std::ranges::any_of(model.sources, [](const Link& link) { return link.object->type() == "Model"; });
    return {(parts | keyed).count() + pivots, isParent ? undone.count() : 0, geometric};
}

/// The nodes of all models of one name. Assimp binds channels to nodes by name; it drops a channel that matches no
/// node, and a clip that has no channel left.
struct Namesakes {
    int firstNode = INT_MAX;
    Parts links;  // of all their chains
};

using NamesakesByName = std::map<std::string_view, Namesakes>;

NamesakesByName namesakesOf(std::span<const Instance> tree, std::map<std::string_view, Parts> keyed) {
    NamesakesByName byName;
    for (const Instance& instance : tree) {
        Namesakes& namesakes = byName[instance.model->name];
        namesakes.firstNode = std::min(namesakes.firstNode, instance.shown);
        const Parts parts = partsInUse(Transform(instance.model->properties));
        if ((parts & ~kPlainParts).any()) namesakes.links |= parts | keyed[instance.model->name];
    }
    return byName;
}

bool hasTransformChannel(const Stack& stack, const NamesakesByName& byName, File& file) {
    return std::ranges::any_of(curveGroupsOf(stack, file), [&](const auto& entry) {
        const auto& [name, group] = entry;
        const auto namesakes = byName.find(name);
        if (namesakes == byName.end()) return false;
        const Parts keyed = keyedParts(group, file);
        return (isKeyedByLink(Transform(group.lastTarget->properties)) ? keyed & namesakes->second.links : keyed).any();
    });
}

/// The blend shape channels whose keys Assimp keeps: those of a model where the first of its name has blend shapes too.
std::set<const Object*> playedSliders(std::span<const Instance> tree, const NamesakesByName& byName,
                                      const ShapesByMesh& shapes, const Model& model) {
    std::set<int> meshes;
    for (const Instance& instance : tree) {
        const Node &own = model.nodes[instance.shown], &first = model.nodes[byName.at(instance.model->name).firstNode];
        if (!own.morphWeights.empty() && !first.morphWeights.empty()) meshes.insert(own.mesh);
    }
    std::set<const Object*> sliders;
    for (const int mesh : meshes) {
        for (const ShapeChannel& slider : shapes[mesh].channels) sliders.insert(slider.source);
    }
    return sliders;
}

bool hasShapeChannel(const Stack& stack, const std::set<const Object*>& sliders, File& file) {
    return std::ranges::any_of(drivesOf(stack, file), [&](const auto& drive) {
        const auto& [curveNode, target] = drive;
        return target.property == "DeformPercent" && sliders.contains(target.object) &&
               std::ranges::any_of(curveNode->sources, isCurve);
    });
}

void addChildrenFirst(std::span<const Instance> tree, const Instance& instance, std::vector<const Instance*>& order) {
    for (const int child : instance.children) addChildrenFirst(tree, tree[child], order);
    order.push_back(&instance);
}

}  // namespace

size_t numberNodes(std::vector<Instance>& tree, std::span<const Stack> stacks, File& file) {
    struct Step {
        int instance;
        Chain chain;
        size_t link;
    };
    std::map<std::string_view, Parts> keyed = keyedLinks(stacks, file);
    std::deque<Step> queue = {{0, {}, 0}};
    int count = 0;
    for (; !queue.empty(); queue.pop_front(), ++count) {
        checkLimit(count + 1, kMaxNodes, "nodes", file.job.where);
        const auto [index, chain, link] = queue.front();
        Instance& instance = tree[index];
        if (link == (chain.geometric ? 0 : chain.before)) instance.frame = count;
        if (link == chain.before) instance.shown = count;
        if (link < chain.before + chain.after) {
            queue.push_back({index, chain, link + 1});
            continue;
        }
        for (const int child : instance.children)
            queue.push_back({child, chainOf(*tree[child].model, keyed[tree[child].model->name]), 0});
    }
    return count;
}

std::vector<bool> findNumberedClips(std::span<const Stack> stacks, std::span<const Instance> tree,
                                    const ShapesByMesh& shapes, File& file, const Model& model) {
    if (stacks.empty()) return {};
    const NamesakesByName byName = namesakesOf(tree, keyedLinks(stacks, file));
    const std::set<const Object*> sliders = playedSliders(tree, byName, shapes, model);
    std::vector<bool> numbered;
    for (const Stack& stack : stacks)
        numbered.push_back(hasTransformChannel(stack, byName, file) || hasShapeChannel(stack, sliders, file));
    return numbered;
}

std::vector<const Object*> numberedMaterials(std::span<const Instance> tree, File& file) {
    std::vector<const Object*> order;
    std::set<const Object*> seen;
    for (const Instance& instance : tree) {
        const std::vector<const Object*> materials = file.sourcesOf(*instance.model, "Material");
        // Only the first model to show a mesh counts, and only the materials that the mesh names.
        for (const Object* mesh : meshesOf(*instance.model, file)) {
            if (!seen.insert(mesh).second) continue;
            const std::vector<int32_t> slots = materialSlotsOf(*mesh, file);
            if (slots.empty()) order.push_back(nullptr);
            for (const int32_t slot : slots) {
                const Object* material = slot >= 0 && slot < std::ssize(materials) ? materials[slot] : nullptr;
                if (order.empty() || order.back() != material) order.push_back(material);
            }
        }
    }
    return order;
}

std::vector<const Instance*> childrenFirst(std::span<const Instance> tree) {
    std::vector<const Instance*> order;
    addChildrenFirst(tree, tree.front(), order);
    return order;
}

}  // namespace inkpass::fbx
