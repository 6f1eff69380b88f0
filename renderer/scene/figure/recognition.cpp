#include "scene/figure/recognition.hpp"

#include <algorithm>
#include <numeric>

#include "scene/figure/limbs.hpp"
#include "scene/parts.hpp"

namespace inkpass {
namespace anatomy {
namespace {

using NodesByBone = std::map<Bone, int>;

struct BodyPlan {
    const LimbPair* legs = nullptr;
    const LimbPair* arms = nullptr;
    float uprightness = 0;  // the cosine between the trunk and the line of the legs
};

vec3 between(const LimbPair& pair, vec3 Limb::*point) {
    return (pair[0].*point + pair[1].*point) / 2.0F;
}

bool isAccessory(const Skeleton& skeleton, const LimbPair& pair) {
    return namedAs(skeleton, pair[0], LimbKind::Arm) < 0 && namedAs(skeleton, pair[0], LimbKind::Leg) < 0;
}

/// The two most substantial pairs, whether or not they make a person: if a horse's ears could stand in for arms, it
/// would be upright on its forelegs.
BodyPlan chooseLimbs(const Skeleton& skeleton, const std::vector<LimbPair>& pairs) {
    const auto claim = [&](const LimbPair& pair, LimbKind kind) {
        return 3 * glm::distance(pair[0].start, pair[0].end) / skeleton.size + 3 * std::sqrt(pair[0].mass) +
               (isAccessory(skeleton, pair) ? -3 : std::max(2 * namedAs(skeleton, pair[0], kind), 0.0F));
    };
    BodyPlan best;
    float most = -kInfinity;
    for (const LimbPair& legs : pairs) {
        for (const LimbPair& arms : pairs) {
            if (&legs == &arms) continue;
            const vec3 trunk = normalizeOr(between(arms, &Limb::start) - between(legs, &Limb::start), vec3(0));
            float uprightness = 0;
            for (const Limb& leg : legs)
                uprightness += glm::dot(trunk, normalizeOr(leg.start - leg.center, vec3(0))) / 2;
            const float score = claim(legs, LimbKind::Leg) + claim(arms, LimbKind::Arm) + uprightness;
            if (score > most) best = {&legs, &arms, uprightness};
            most = std::max(most, score);
        }
    }
    return best;
}

/// From the top of a tree down to `joint`.
template <typename Nodes>
std::vector<int> lineage(const Nodes& nodes, int joint) {
    std::vector<int> path;
    for (; joint >= 0; joint = nodes[joint].parent) path.insert(path.begin(), joint);
    return path;
}

template <typename Nodes>
int commonAncestor(const Nodes& nodes, int a, int b) {
    const std::vector<int> first = lineage(nodes, a), second = lineage(nodes, b);
    const auto parting = std::ranges::mismatch(first, second).in1;
    return parting == first.begin() ? -1 : *(parting - 1);
}

/// The joints that go on up the middle from `top`, following the name of a head, or else the most mass.
std::vector<int> neckAbove(const Skeleton& skeleton, int top, const BodyPlan& plan, vec3 up) {
    const auto claim = [&](int joint) {
        float mass = 1e-6F;
        for (const int below : skeleton.subtree(joint)) {
            const Joint& own = skeleton.joints[below];
            if (below == (*plan.arms)[0].chain.front() || below == (*plan.arms)[1].chain.front()) return 0.0F;
            const bool above = glm::dot(own.center - between(*plan.arms, &Limb::start), up) > 0;
            mass += own.name.part == Part::Head || own.name.part == Part::Neck ? 1 : above ? own.mass : 0;
        }
        const bool middle = std::abs(skeleton.lateral(skeleton.joints[joint].position)) < 0.03F * skeleton.size;
        return middle && canBeBone(skeleton, joint) && skeleton.joints[joint].name.part != Part::Accessory ? mass : 0;
    };
    std::vector<int> chain;
    while (!skeleton.joints[top].children.empty()) {
        top = *std::ranges::max_element(skeleton.joints[top].children, {}, claim);
        if (claim(top) == 0) break;
        chain.push_back(top);
    }
    return chain;
}

void mapHead(const Skeleton& skeleton, const std::vector<int>& chain, NodesByBone& bones) {
    if (chain.empty()) return;
    const auto partOf = [&](int joint) { return skeleton.joints[joint].name.part; };
    auto head = std::ranges::find(chain, Part::Head, partOf);
    if (head == chain.end()) {
        // It carries the most of its own, and all of the face. Without a skin, what ends a longer chain is a tip.
        const int beforeTip = chain[chain.size() - (chain.size() > 2 ? 2 : 1)];
        head = std::ranges::max_element(chain, {}, [&](int joint) {
            const Joint& own = skeleton.joints[joint];
            const float bulk = !skeleton.skin.empty() ? own.mass : joint == beforeTip ? 0.01F : 0;
            return bulk + (own.children.size() > 1 ? 0.02F * static_cast<float>(own.children.size()) : 0);
        });
    }
    bones[bone::Head] = *head;
    const auto neck = std::ranges::find(chain.begin(), head, Part::Neck, partOf);
    if (head != chain.begin()) bones[bone::Neck] = neck != head ? *neck : chain.front();
    for (const int joint : skeleton.subtree(*head)) {
        if (partOf(joint) == Part::Jaw && skeleton.joints[joint].name.side == 0) bones.try_emplace(bone::Jaw, joint);
    }
}

/// Maps the hips, the spine, the neck and the head.
void mapTrunk(const Model& model, const Skeleton& skeleton, const BodyPlan& plan, vec3 up, NodesByBone& bones) {
    const std::vector<Joint>& joints = skeleton.joints;
    const int leg = (*plan.legs)[0].chain.front();
    const int top = commonAncestor(joints, (*plan.arms)[0].chain.front(), (*plan.arms)[1].chain.front());
    const int fork = commonAncestor(joints, top, leg);
    const auto named = [&](Part part) {
        return [&joints, part](int joint) { return joints[joint].name.part == part; };
    };

    // The legs may branch off above the joint that is called the hips, as in a Biped, or below it.
    std::vector<int> trunk = lineage(joints, top);
    auto hips = std::ranges::find(trunk, fork);
    if (const auto called = std::ranges::find_if(trunk, named(Part::Hips));
        !named(Part::Hips)(fork) && called != trunk.end())
        hips = called;
    bones[bone::Hips] = *hips;
    trunk.erase(trunk.begin(), hips + 1);

    // Or the file's own fork moves no skin, and so is no part of the body.
    const int holder = commonAncestor(model.nodes, top, leg);
    const bool carriesTrunk = commonAncestor(model.nodes, bones[bone::Hips], top) == bones[bone::Hips];
    if (holder >= 0 && !joints[holder].inBody && !(named(Part::Hips)(bones[bone::Hips]) && carriesTrunk) &&
        (trunk.empty() || readJointName(model.nodes[holder].name).part == Part::Hips ||
         glm::distance(joints[holder].position, between(*plan.legs, &Limb::start)) < 0.08F * skeleton.size)) {
        if (carriesTrunk) trunk.insert(trunk.begin(), bones[bone::Hips]);
        bones[bone::Hips] = holder;
    }

    // A Biped's arms hang from its neck.
    const auto neck = std::ranges::find_if(trunk, named(Part::Neck));
    std::vector<int> above(neck, trunk.end());
    trunk.erase(neck, trunk.end());
    std::ranges::copy(neckAbove(skeleton, top, plan, up), std::back_inserter(above));
    while (!above.empty() && named(Part::Spine)(above.front()) && std::ranges::any_of(above, named(Part::Neck))) {
        trunk.push_back(above.front());
        above.erase(above.begin());
    }
    mapHead(skeleton, above, bones);
    if (!trunk.empty()) bones[bone::Spine] = trunk.front();
    if (trunk.size() > 1) bones[bone::Chest] = trunk[trunk.size() / 2];
    if (trunk.size() > 2) bones[bone::UpperChest] = trunk.back();
}

/// Above 0 if the positive side of the plane of symmetry is the figure's left. Feet point forwards and a head is
/// carried before its neck; names mostly tell the truth; and files mostly face +Z, or -Y if Z is up.
float evidenceOfLeft(const Skeleton& skeleton, const BodyPlan& plan, vec3 up, const NodesByBone& bones) {
    const vec3 front = glm::cross(vec3(skeleton.mirror), up);
    float feet = 0, names = 0;
    for (const Limb& leg : *plan.legs) {
        const float length = std::max(glm::dot(leg.start - leg.end, up), 1e-30F);
        Box sole, thigh;
        const auto visit = [&](vec3 point) {
            const float height = glm::dot(point - leg.end, up) / length;
            if (height < 0.2F) sole.add(point * front);
            if (height > 0.45F) thigh.add(point * front);
        };
        for (const SkinSample& sample : skeleton.skin) {
            if (std::ranges::count(leg.chain, sample.node) > 0) visit(sample.position);
        }
        for (const int joint : leg.chain) visit(skeleton.joints[joint].position);
        feet += std::clamp(15 * glm::dot(sole.center() - thigh.center(), vec3(1)) / length, -1.0F, 1.0F);
    }
    for (const LimbPair* pair : {plan.legs, plan.arms}) {
        for (const int joint : (*pair)[0].chain) names += skeleton.joints[joint].name.side;
    }
    const Joint& head = skeleton.joints[bones.at(bones.contains(bone::Head) ? bone::Head : bone::Hips)];
    const float face = std::clamp(40 * glm::dot(head.center - head.position, front) / skeleton.size, -0.4F, 0.4F);
    return feet + face + glm::sign(names) + 0.7F * (front.z - front.y);
}

void mapSide(const Skeleton& skeleton, const Limb& leg, const Limb& arm, int side, NodesByBone& bones) {
    const auto put = [&](int left, int joint) {
        if (joint >= 0) bones[bone::onSide(side, left)] = joint;
    };
    const LimbJoints below = dissect(skeleton, leg, LimbKind::Leg), above = dissect(skeleton, arm, LimbKind::Arm);
    put(bone::UpperLeg, below.upper);
    put(bone::LowerLeg, below.lower);
    put(bone::Foot, below.extremity);
    put(bone::Toes, below.toes);
    put(bone::Shoulder, above.girdle);
    put(bone::UpperArm, above.upper);
    put(bone::LowerArm, above.lower);
    put(bone::Hand, above.extremity);
    int first = bone::Thumb;
    for (const std::vector<int>& finger :
         above.extremity < 0 ? std::array<std::vector<int>, 5>() : findFingers(skeleton, above.extremity)) {
        for (int i = 0; i < std::ssize(finger); ++i) put(first + i, finger[i]);
        first += 3;
    }
    if (!bones.contains(bone::Head)) return;
    for (const int joint : skeleton.subtree(bones[bone::Head])) {
        const Joint& own = skeleton.joints[joint];
        const bool here = skeleton.lateral(own.position) * skeleton.lateral(arm.end) > 0;
        if (own.name.part == Part::Eye && own.name.side != 0 && here)
            bones.try_emplace(bone::onSide(side, bone::Eye), joint);
    }
}

NodesByBone findHumanoid(const Model& model) {
    constexpr float kLeastUprightness = 0.77F;  // 40 degrees: a zombie stoops less, and a dinosaur or a bird leans more
    const std::optional<Skeleton> skeleton = skeletonOf(model);
    if (!skeleton) return {};
    const std::vector<LimbPair> pairs = findLimbPairs(*skeleton);
    const BodyPlan plan = chooseLimbs(*skeleton, pairs);
    if (plan.uprightness < kLeastUprightness) return {};
    const float namedArms = namedAs(*skeleton, (*plan.arms)[0], LimbKind::Arm);
    // Wings are no arms. What is called a leg may be one, if all else is as a person has it.
    const bool misnamed = namedArms < 0 || namedAs(*skeleton, (*plan.legs)[0], LimbKind::Leg) < 0;
    if (misnamed && (plan.uprightness < 0.97F || isAccessory(*skeleton, *plan.arms))) return {};

    const vec3 up =
        snapToAxis(glm::normalize(between(*plan.arms, &Limb::start) - between(*plan.legs, &Limb::center)), 30);
    NodesByBone bones;
    mapTrunk(model, *skeleton, plan, up, bones);
    if (!bones.contains(bone::Head) && namedArms <= 0) return {};
    const size_t left = evidenceOfLeft(*skeleton, plan, up, bones) > 0 ? 0 : 1;
    mapSide(*skeleton, (*plan.legs)[left], (*plan.arms)[left], bone::kLeft, bones);
    mapSide(*skeleton, (*plan.legs)[1 - left], (*plan.arms)[1 - left], bone::kRight, bones);
    return bones;
}

}  // namespace
}  // namespace anatomy

std::vector<std::string> nodeNames(const Model& model) {
    std::vector<size_t> order(model.nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(), [&](size_t node) { return model.nodes[node].mesh < 0; });
    std::vector<std::string> given, names(order.size());
    for (const size_t node : order) given.push_back(model.nodes[node].name);
    given = uniqueNames(std::move(given), "node");
    for (size_t i = 0; i < order.size(); ++i) names[order[i]] = std::move(given[i]);
    return names;
}

BoneMap recognizeHumanoid(const Model& model) {
    if (!anatomy::hasSkeleton(model)) return {};
    const std::vector<std::string> names = nodeNames(model);
    BoneMap declared, found;
    for (int which = 0; which < bone::kCount; ++which) {
        if (const auto own = model.humanBones.find(bone::names()[which]); own != model.humanBones.end())
            declared[static_cast<Bone>(which)] = names[own->second];
    }
    if (missingBones(declared).empty()) return declared;
    for (const auto& [which, node] : anatomy::findHumanoid(model)) found[which] = names[node];
    return missingBones(found).empty() ? found : BoneMap();
}

std::vector<std::string> bonesNotFound(const Model& model) {
    using anatomy::Part;
    BoneMap called;
    for (const Node& node : model.nodes) {
        const auto [part, sign] = anatomy::readJointName(node.name);
        const int side = sign > 0 ? bone::kLeft : bone::kRight;
        if (part == Part::Hips) called[bone::Hips];
        if (sign != 0 && (part == Part::Arm || part == Part::UpperArm)) called[bone::onSide(side, bone::UpperArm)];
        if (sign != 0 && (part == Part::Leg || part == Part::UpperLeg)) called[bone::onSide(side, bone::UpperLeg)];
    }
    // An animal may have every name, and then none of them is the bone that a person has.
    return missingBones(missingBones(called).empty() ? BoneMap() : called);
}

}  // namespace inkpass
