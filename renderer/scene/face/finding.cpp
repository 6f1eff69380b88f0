#include "scene/face/finding.hpp"

#include <algorithm>
#include <set>

#include "scene/face/skin.hpp"
#include "scene/figure/figure.hpp"
#include "scene/motion.hpp"

namespace inkpass::face {
namespace {

constexpr float kTallestHead = 1.5F;  // in widths

bool isFlesh(Named name) {
    return name == Named::Skin || name == Named::Face;
}

bool isColorful(vec3 color) {
    return largest(color) > 1.8F * std::min({color.r, color.g, color.b});
}

/// The value of one coordinate under which that share of the spots lie.
float quantile(std::vector<Spot> spots, int axis, float share) {
    const auto at = spots.begin() + static_cast<ptrdiff_t>(share * static_cast<float>(spots.size() - 1));
    std::ranges::nth_element(spots, at, {}, [axis](const Spot& spot) { return spot.position[axis]; });
    return at->position[axis];
}

/// What a head looks like from one side.
struct Aspect {
    mat3 axes{1};
    HeadView view;
    Spot skin;
    float features = 0;  ///< the share of the middle of that skin which eyes and a mouth might be
    std::vector<Spot> skinSpots;
};

struct Evidence {
    const Model& model;
    const std::vector<Named>& names;
    std::vector<Facet> head;
    std::optional<vec3> hands;  ///< their colour

    [[nodiscard]] bool matchesHands(vec3 color) const { return hands && skinDistance(color, *hands) < 1.5F; }
    [[nodiscard]] float favorAsSkin(const Spot& spot) const {
        const Named name = names[spot.material];
        const float byName = isFlesh(name) ? 4.0F : name == Named::Nothing ? 1.0F : 0.05F;
        if (!hasSkinHue(spot.color) && !isColorful(spot.color)) return 0.15F * byName;
        return byName * (hasSkinHue(spot.color) ? 3.0F : 1.0F) * (matchesHands(spot.color) ? 3.0F : 1.0F);
    }
};

Aspect aspectOf(const Evidence& evidence, const mat3& axes) {
    Aspect aspect{axes, HeadView(evidence.model, evidence.head, axes)};
    const Box& bounds = aspect.view.bounds;
    for (Spot& spot : aspect.view.spots) {
        const vec2 away =
            (vec2(spot.position - bounds.min) / vec2(bounds.size()) - vec2(0.5F, 0.38F)) / vec2(0.25F, 0.4F);
        spot.weight = std::exp(-glm::dot(away, away));
    }
    aspect.skin = commonestColor(aspect.view.spots, [&](const Spot& spot) { return evidence.favorAsSkin(spot); });
    const auto isSkin = [&](const Spot& spot, float within) {
        return evidence.names[spot.material] != Named::Hair && skinDistance(spot.color, aspect.skin.color) < within;
    };
    std::ranges::copy_if(aspect.view.spots, std::back_inserter(aspect.skinSpots),
                         [&](const Spot& spot) { return isSkin(spot, 0.8F); });
    if (aspect.skinSpots.empty()) return aspect;
    Box middle{vec3(-kInfinity), vec3(kInfinity)};
    for (const int axis : {0, 1}) {
        middle.min[axis] = quantile(aspect.skinSpots, axis, 0.12F);
        middle.max[axis] = quantile(aspect.skinSpots, axis, 0.88F);
    }
    vec2 count(0, 1);
    for (const Spot& spot : aspect.view.spots) {
        if (middle.contains(spot.position)) count += vec2(!isSkin(spot, 0.6F), 1);
    }
    aspect.features = count.x / count.y;
    return aspect;
}

/// The top of a skull of that middle and width. It is found to the sides, where no crest, spike or topknot stands.
float crownOf(const HeadView& view, float middle, float width) {
    constexpr float kAside = 0.25F, kRise = 0.12F;  // in widths; a ball rises by 0.07 from there
    float highest = -kInfinity;
    for (const Spot& spot : view.spots) {
        if (std::abs(spot.position.x - middle) > kAside * width) highest = std::max(highest, spot.position.y);
    }
    return std::min(view.bounds.max.y, highest + kRise * width);
}

/// Round some spots of a view from the front. A chin that a visor or a beard hides is at least as low as `joint`.
Head fitHead(const Aspect& aspect, std::vector<Spot> spots, float joint) {
    const Box& bounds = aspect.view.bounds;
    const float front = quantile(spots, 2, 0.8F);
    // A neck and ears lie well behind the face.
    const float roughWidth = quantile(spots, 0, 0.98F) - quantile(spots, 0, 0.02F);
    std::erase_if(spots, [&](const Spot& spot) { return spot.position.z < front - 0.36F * roughWidth; });
    const float left = quantile(spots, 0, 0.02F), right = quantile(spots, 0, 0.98F);
    const float chin = std::min(quantile(spots, 1, 0.003F), std::max(joint, bounds.min.y));
    const float width = std::max(1.22F * (right - left), 0.2F * bounds.size().x);
    const float crown = crownOf(aspect.view, (left + right) / 2, width);
    const float height = std::clamp(crown - chin, 0.7F * width, kTallestHead * width);
    const float depth = std::clamp(front - bounds.min.z, 0.5F * width, 1.2F * width);
    return {.center = aspect.axes * vec3((left + right) / 2, chin + height / 2, front - 0.47F * depth),
            .radii = vec3(width, height, depth) / 2.0F,
            .front = aspect.axes[2],
            .up = aspect.axes[1]};
}

std::optional<Spot> findHair(const Evidence& evidence, const Aspect& front) {
    const mat3& axes = front.axes;
    std::vector<Spot> spots = HeadView(evidence.model, evidence.head, mat3(-axes[0], axes[1], -axes[2])).spots;
    const auto seen = static_cast<float>(spots.size());
    std::erase_if(spots, [&](const Spot& spot) { return skinDistance(spot.color, front.skin.color) < 0.6F; });
    const Spot hair = commonestColor(spots, [&](const Spot& spot) {
        const bool metal = evidence.model.materials[spot.material].metalness > 0.7F &&
                           !evidence.model.materials[spot.material].maps[BaseMap].image;
        return evidence.names[spot.material] == Named::Hair ? 5.0F : hasHairHue(spot.color) && !metal ? 1.0F : 0.0F;
    });
    return hair.weight > 0.1F * seen ? std::optional(hair) : std::nullopt;
}

/// An arm without a bone for the hand has it at its far end.
bool isOnHand(const Figure& figure, const Facet& facet) {
    if (figure.has(bone::Hand) || facet.carrier < bone::UpperArm) return facet.carrier >= bone::Hand;
    const vec3 wrist = figure.joints[bone::Hand];
    return glm::distance(facet.middle() * figure.axes, wrist) <
           0.5F * glm::distance(wrist, figure.joints[bone::LowerArm]);
}

/// The top of the skin, and as far down as it takes to pass a neck or to make a head.
std::vector<Facet> topOfSkin(const std::vector<Facet>& facets, const std::vector<Named>& names, const mat3& axes) {
    Box whole, skin, face;
    for (const Facet& facet : facets) {
        for (const vec3& corner : facet.corners) {
            whole.add(corner * axes);
            if (isFlesh(names[facet.material()])) skin.add(corner * axes);
            if (names[facet.material()] == Named::Face) face.add(corner * axes);
        }
    }
    Box region = face;
    if (face.empty() || face.size().y > 0.6F * whole.size().y) {
        // The widest thing in the top tenth of a body is its skull, however large the style makes that.
        region = {};
        for (const Facet& facet : facets) {
            for (const vec3& corner : facet.corners) {
                const vec3 point = corner * axes;
                if (isFlesh(names[facet.material()]) && point.y > skin.max.y - 0.085F * whole.size().y)
                    region.add(point);
            }
        }
        region.min.y = region.max.y - 1.3F * std::min(region.size().x, region.size().z) - 0.015F * whole.size().y;
    }
    if (region.empty()) return {};
    const float chin = region.min.y;
    region = region.grown(0.25F * region.size().y);
    region.min.y = chin;
    std::vector<Facet> head;
    std::ranges::copy_if(facets, std::back_inserter(head),
                         [&](const Facet& facet) { return region.contains(facet.middle() * axes); });
    return head;
}

/// Of a head without a skeleton: the side that shows most eyes, or else the most skin with something on it.
Aspect frontOf(const Evidence& evidence, mat3 axes) {
    std::optional<Aspect> best;
    float most = -1;
    for (int side = 0; side < 4; ++side, axes = mat3(-axes[2], axes[1], axes[0])) {
        Aspect aspect = aspectOf(evidence, axes);
        const auto all = static_cast<float>(aspect.view.spots.size() + 1);
        const auto eyes = std::ranges::count_if(
            aspect.view.spots, [&](const Spot& spot) { return evidence.names[spot.material] == Named::Eyes; });
        const float score = (static_cast<float>(aspect.skinSpots.size()) + 60 * static_cast<float>(eyes)) / all *
                            (side == 0 ? 1.5F : 1) * (aspect.features > 0.01F ? 1.3F : 1);
        if (score > most) std::tie(best, most) = std::pair(std::move(aspect), score);
    }
    return *best;
}

bool moves(const Primitive& primitive, int target) {
    return target < std::ssize(primitive.morphs) &&
           std::ranges::any_of(primitive.morphs[target].positions, [](vec3 offset) { return offset != vec3(0); });
}

/// By material. What both blinks and speaks is a face; beside one, what does only one of them is eyes or a mouth.
std::vector<Named> namesByMorphs(const Model& model) {
    std::vector<Named> names(model.materials.size());
    for (const Morph& morph : model.morphs) {
        const Named moved = readSurfaceName(morph.name);
        if (moved != Named::Eyes && moved != Named::Mouth) continue;
        for (const Morph::Bind& bind : morph.binds) {
            for (const Primitive& primitive : model.meshes[model.nodes[bind.node].mesh].primitives) {
                Named& name = names[primitive.material];
                if (name != moved && name != Named::Face && moves(primitive, bind.target))
                    name = name == Named::Nothing ? moved : Named::Face;
            }
        }
    }
    return std::ranges::count(names, Named::Face) > 0 ? names : std::vector<Named>(names.size());
}

}  // namespace

bool blinksAndSpeaks(const Model& model) {
    return std::ranges::count(namesByMorphs(model), Named::Face) > 0;
}

std::vector<Named> namesOfMaterials(const Model& model) {
    std::vector<std::set<Named>> ofParts(model.materials.size());
    for (const Node& node : model.nodes) {
        if (node.mesh < 0) continue;
        const std::vector<Primitive>& primitives = model.meshes[node.mesh].primitives;
        const Named name = primitives.size() == 1 ? readSurfaceName(node.name) : Named::Nothing;
        for (const Primitive& primitive : primitives) ofParts[primitive.material].insert(name);
    }
    std::vector<Named> names = namesByMorphs(model);
    for (size_t i = 0; i < ofParts.size(); ++i) {
        Named own = readSurfaceName(model.materials[i].name);
        if (own == Named::Nothing && ofParts[i].size() == 1) own = *ofParts[i].begin();
        if (own != Named::Nothing) names[i] = own;
    }
    return names;
}

bool namesAPerson(const std::vector<Named>& names) {
    const auto has = [&](Named name) { return std::ranges::find(names, name) != names.end(); };
    const int others =
        int{has(Named::Hair)} + int{has(Named::Eyes)} + int{has(Named::Mouth)} + int{has(Named::Clothes)};
    return has(Named::Skin) ? others >= 1 : has(Named::Face) && others >= 2;
}

std::optional<Likeness> findLikeness(const Object& object, const std::vector<Facet>& facets,
                                     const std::vector<Named>& names, bool given) {
    const Model& model = *object.model;
    const Figure* figure = object.rig.figure();
    const mat3 axes = figure != nullptr ? figure->axes : glm::transpose(mat3(uprightMatrix(object.up)));
    Evidence evidence{model, names};
    std::vector<Spot> hands;
    for (const Facet& facet : facets) {
        if (facet.carrier == bone::Head || facet.carrier == bone::Jaw || facet.carrier == bone::Eye)
            evidence.head.push_back(facet);
        if (figure != nullptr && isOnHand(*figure, facet))
            hands.push_back({{}, facet.color(model), facet.material(), facet.area()});
    }
    if (!hands.empty()) evidence.hands = commonestColor(hands, [](const Spot&) { return 1.0F; }).color;
    // The bones of a rigid avatar may move nothing.
    if (evidence.head.empty()) figure = nullptr;
    if (figure == nullptr) evidence.head = topOfSkin(facets, names, axes);

    const Aspect front = figure != nullptr ? aspectOf(evidence, axes) : frontOf(evidence, axes);
    if (front.view.spots.empty()) return std::nullopt;
    const Spot& skin = front.skin;
    // A goblin is green all over and has eyes; a mannequin has none, and a robot is grey.
    const bool colored = isColorful(skin.color), human = given || hasSkinHue(skin.color);
    const bool named = !front.skinSpots.empty() && isFlesh(names[skin.material]);
    const bool alive = !front.skinSpots.empty() && front.features > 0.008F &&
                       (human || (colored && evidence.matchesHands(skin.color)));
    if (figure == nullptr && !(named && human)) return std::nullopt;
    const float joint = figure != nullptr ? figure->joints[bone::Head].y : kInfinity;
    if (!alive && !(named && (human || namesAPerson(names)))) return Likeness{fitHead(front, front.view.spots, joint)};
    return Likeness{fitHead(front, front.skinSpots, joint), skin, findHair(evidence, front)};
}

}  // namespace inkpass::face
