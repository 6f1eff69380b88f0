#include "import/fbx/numbering.hpp"

#include <algorithm>
#include <bitset>
#include <cfloat>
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

/// Whether clips had a channel for each link of the model's chain, rather than one for the model.
bool isKeyedByLink(const Transform& transform) {
    constexpr float kCoarser = 1e-6F;
    return (partsInUse(transform, kCoarser) & ~kPlainParts).reset(PreRotation).reset(PostRotation).any();
}

/// One key for each component, which repeats the value at rest.
bool isRedundant(const Track& track, vec3 rest) {
    vec3 keyed(0);
    for (int i = 0; i < 3; ++i) {
        const std::vector<Curve::Key>& keys = track.front().curves[i].keys();
        if (keys.size() != 1) return false;
        keyed[i] = keys.front().value;
    }
    return track.size() == 1 && !differ(keyed, rest);
}

/// Which of translation, rotation and scale have keys; none if all that have are redundant.
Parts keyedParts(const Tracks& tracks, const Transform& rest) {
    Parts keyed;
    bool needed = false;
    for (const Part part : {Translation, Rotation, Scaling}) {
        const auto track = tracks.find(kPartProperties[part]);
        if (track == tracks.end()) continue;
        keyed.set(part);
        needed |= !isRedundant(track->second, rest.parts[part]);
    }
    return needed ? keyed : Parts();
}

/// The parts that have a link even if they are neutral at rest, by the model's name. The last stack decides.
std::map<std::string_view, Parts> keyedLinks(std::span<const Stack> stacks) {
    std::map<std::string_view, Parts> links;
    for (const Stack& stack : stacks) {
        for (const auto& [object, tracks] : stack.tracks) {
            const Transform rest(object->properties);
            if (const Parts keyed = keyedParts(tracks, rest); keyed.any() && isKeyedByLink(rest))
                links[object->name] = keyed;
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

/// A channel for a link was lost if the chain came out without that link.
bool hasChannel(const Object& object, const Tracks& tracks, Parts links) {
    if (tracks.contains("DeformPercent")) return true;
    const Transform rest(object.properties);
    const Parts keyed = keyedParts(tracks, rest);
    return (isKeyedByLink(rest) ? keyed & (links | partsInUse(rest)) : keyed).any();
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
    std::map<std::string_view, Parts> keyed = keyedLinks(stacks);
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

std::vector<bool> findNumberedClips(std::span<const Stack> stacks) {
    std::map<std::string_view, Parts> links = keyedLinks(stacks);
    std::vector<bool> numbered;
    for (const Stack& stack : stacks) {
        numbered.push_back(std::ranges::any_of(stack.tracks, [&](const auto& entry) {
            return hasChannel(*entry.first, entry.second, links[entry.first->name]);
        }));
    }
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
