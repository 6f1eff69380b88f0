#include "plan/schedule.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "scene/motion.hpp"
#include "scene/particles.hpp"

namespace inkpass::plan {
namespace {

/// A difference that nothing here accounts for, such as one in a new member of Scene, redraws everything.
uint32_t changesBetween(const Document& before, const Document& after) {
    // These bindings keep a new member of either struct from compiling until it is compared below.
    // The output matters only to the scale of marks, which is among the draws' uniforms.
    const auto& [scene, look, camera, now, output] = after;
    const auto& [name, summary, surface, paint, chain] = look;  // the chain's values are in its draws' signatures
    Scene rest = before.scene;
    const auto differ = [&](auto... members) {
        return std::ranges::count(
                   std::array{std::exchange(rest.*members, after.scene.*members) != after.scene.*members...}, true) > 0;
    };
    const auto moves = [](const Object& object) { return hasMotion(object) || activeClip(object) != nullptr; };
    const bool time = before.time != now;
    const bool particles = differ(&Scene::emitters, &Scene::triggers) || (time && hasLiveEmitters(scene));
    differ(&Scene::navigation, &Scene::origin, &Scene::tracks, &Scene::hold);  // no pixel depends on these
    const std::array<bool, kDependencyCount> changed{
        differ(&Scene::objects, &Scene::materials, &Scene::cullBackfaces) ||
            (time && std::ranges::any_of(*scene.objects, moves)),
        differ(&Scene::lights) || particles,  // flames give light
        differ(&Scene::sky, &Scene::ground, &Scene::exposure, &Scene::depthRange, &Scene::occlusionRadius),
        differ(&Scene::focus, &Scene::cameras),  // with the objects, these decide what stands in for a mark
        particles,
        differ(&Scene::strokes),
        before.camera != camera,
        time,
        false,
        before.look.surface != surface,
        before.look.paint != paint};
    uint32_t bits = 0;
    for (size_t i = 0; i < changed.size(); ++i) bits |= changed[i] ? 1U << i : 0;
    return rest == scene ? bits : ~0U;
}

Signature ownSignature(const Plan& plan, const Draw& draw, const Versions& versions) {
    const std::hash<std::string> hashOf;
    const auto ofPayload = []<typename Kind>(const Kind& payload) -> size_t {
        if constexpr (std::is_empty_v<Kind>) {
            return 0;
        } else {
            return payload.hash();
        }
    };
    size_t hash = std::visit(ofPayload, draw.payload);
    hashInto(hash, hashOf(draw.name));
    versions.hashInto(hash, draw.dependencies);
    for (const std::string& define : draw.defines) hashInto(hash, hashOf(define));
    for (const Uniform& uniform : draw.uniforms) hashInto(hash, uniform.value);
    for (const Input& input : draw.reads) hashInto(hash, hashOf(input.sampler));
    hashInto(hash, vec4(plan.size, plan.tile.kept.low));
    hashInto(hash, vec4(plan.tile.window.low, plan.tile.window.high));
    return hash;
}

}  // namespace

void Versions::update(const Document& document) {
    if (document == document_) return;
    const uint32_t changes = changesBetween(document_, document);
    for (size_t i = 0; i < numbers_.size(); ++i) numbers_[i] += changes >> i & 1;
    document_ = document;
}

void Versions::setSample(vec2 shift) {
    size_t& number = numbers_[std::countr_zero(uint32_t{OnSample})];
    number = 1;
    plan::hashInto(number, vec4(shift, 0, 0));
}

void Versions::hashInto(size_t& hash, uint32_t dependencies) const {
    for (size_t i = 0; i < numbers_.size(); ++i) {
        if ((dependencies >> i & 1) != 0) plan::hashInto(hash, numbers_[i] + 1);
    }
}

Schedule::Schedule(const Plan& plan, const Versions& versions)
    : plan_(plan), lastWriters_(plan.targets.size(), SIZE_MAX) {
    for (const Draw& draw : plan.draws) {
        Signature signature = ownSignature(plan, draw, versions);
        std::vector<Need>& needs = needs_.emplace_back();
        for (const int target : inputsOf(draw)) {
            if (plan.targets[target].inOverview) continue;
            needs.push_back({target, lastWriters_[target]});
            hashInto(signature, signatureOf(lastWriters_[target], target));
        }
        for (const int target : outputsOf(draw)) lastWriters_[target] = signatures_.size();
        signatures_.push_back(signature);
    }
}

Signature Schedule::signatureOf(size_t draw, int target) const {
    size_t hash = signatures_[draw];
    hashInto(hash, std::hash<std::string>()(plan_.targets[target].name));
    return hash | 1;
}

std::vector<Schedule::Need> Schedule::goal() const {
    std::vector<int> targets = plan_.kept;
    const auto addInputs = [&](const Draw& draw) { std::ranges::copy(inputsOf(draw), std::back_inserter(targets)); };
    std::for_each(plan_.draws.begin() + static_cast<ptrdiff_t>(plan_.sampleDraws), plan_.draws.end(), addInputs);
    std::ranges::for_each(plan_.later, addInputs);
    std::vector<Need> goal;
    for (const int target : targets) {
        if (lastWriters_[target] < plan_.sampleDraws && plan_.targets[target].slot >= 0)
            goal.push_back({target, lastWriters_[target]});
    }
    return goal;
}

bool Schedule::isHeld(size_t draw, const std::vector<Signature>& held) const {
    return std::ranges::all_of(outputsOf(plan_.draws[draw]), [&](int target) {
        const int slot = plan_.targets[target].slot;
        return slot < 0 || held[slot] == signatureOf(lastWriters_[target], target);
    });
}

std::vector<size_t> Schedule::drawsToRun(const std::vector<Signature>& held) const {
    const std::vector<Need> goal = this->goal();
    const auto holds = [&](const std::vector<Signature>& slots, const Need& need) {
        const int slot = plan_.targets[need.target].slot;
        return slot >= 0 && slots[slot] == signatureOf(need.writer, need.target);
    };
    std::vector<bool> runs(plan_.sampleDraws);
    // A draw that runs may overwrite what a later one was going to find still there, so rehearse until none does.
    for (bool settled = false; !settled;) {
        for (size_t i = runs.size(); i-- > 0;) {
            for (size_t k = 0; runs[i] && k < needs_[i].size(); ++k) {
                if (!holds(held, needs_[i][k])) runs[needs_[i][k].writer] = true;
            }
        }
        settled = true;
        std::vector<Signature> slots = held;
        for (size_t i = 0; i <= runs.size(); ++i) {
            if (i < runs.size() && !runs[i]) continue;
            for (const Need& need : i < runs.size() ? needs_[i] : goal) {
                if (runs[need.writer] || holds(slots, need)) continue;
                runs[need.writer] = true;
                settled = false;
            }
            for (const int target : i < runs.size() ? outputsOf(plan_.draws[i]) : std::vector<int>()) {
                if (plan_.targets[target].slot >= 0) slots[plan_.targets[target].slot] = signatureOf(i, target);
            }
        }
    }
    std::vector<size_t> order;
    for (size_t i = 0; i < runs.size(); ++i) {
        if (runs[i]) order.push_back(i);
    }
    return order;
}

}  // namespace inkpass::plan
