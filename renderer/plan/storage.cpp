// What the order of reads and writes decides: which draws matter, and which targets can share memory.
#include <algorithm>
#include <map>
#include <numeric>

#include "plan/builder.hpp"

namespace inkpass::plan {
namespace {

/// The first and the last draw that need a target's memory, counting those of a later sample after the first's.
struct Lifetime {
    size_t first = SIZE_MAX;  // if it is never drawn
    size_t last = 0;
    bool later = false;  // it is a later sample's own
};

std::vector<Lifetime> lifetimesOf(const Plan& plan) {
    std::vector<Lifetime> lifetimes(plan.targets.size());
    size_t now = 0;
    const auto pass = [&](const Draw& draw, bool later) {
        for (const int target : inputsOf(draw)) {
            // What the first sample leaves must serve all the others.
            lifetimes[target].last = later && !lifetimes[target].later ? SIZE_MAX : now;
        }
        for (const int target : outputsOf(draw)) {
            Lifetime& own = lifetimes[target];
            if (own.first == SIZE_MAX) own = {now, now, later};
            own.last = std::max(own.last, now);
        }
        ++now;
    };
    for (size_t i = 0; i + 1 < plan.draws.size(); ++i) pass(plan.draws[i], false);
    for (const Draw& draw : plan.later) pass(draw, true);
    pass(plan.draws.back(), false);
    for (const int target : plan.kept) lifetimes[target].last = SIZE_MAX;
    return lifetimes;
}

}  // namespace

void cullUnread(Plan& plan, const std::vector<int>& kept) {
    std::vector<bool> wanted(plan.targets.size());
    for (const int target : kept) wanted[target] = true;
    for (const int target : outputsOf(plan.draws.back())) wanted[target] = true;
    std::vector<Draw> live;
    std::ranges::reverse(plan.draws);
    for (Draw& draw : plan.draws) {
        if (std::ranges::none_of(outputsOf(draw), [&](int target) { return wanted[target]; })) continue;
        std::erase_if(draw.writes, [&](const Output& output) { return !wanted[output.target]; });
        for (const int target : outputsOf(draw)) wanted[target] = false;
        for (const int target : inputsOf(draw)) wanted[target] = true;
        live.push_back(std::move(draw));
    }
    plan.draws.assign(std::make_move_iterator(live.rbegin()), std::make_move_iterator(live.rend()));
}

void assignSlots(Plan& plan, Storage storage) {
    const std::vector<Lifetime> lifetimes = lifetimesOf(plan);
    std::vector<int> order;
    for (int target = 0; target < static_cast<int>(plan.targets.size()); ++target) {
        if (lifetimes[target].first != SIZE_MAX && plan.targets[target].size != ivec2(0)) order.push_back(target);
    }
    // First fit in order of birth, which is optimal for intervals. OpenGL can share only between like textures.
    std::ranges::stable_sort(order, {}, [&](int target) { return lifetimes[target].first; });
    std::vector<int> tenants;  // by slot, the latest
    for (const int target : order) {
        Target& own = plan.targets[target];
        const auto vacantIn = [&](Format format) {
            return std::ranges::find_if(tenants, [&](int tenant) {
                return (storage == Storage::Shared || lifetimes[tenant].later) &&
                       lifetimes[tenant].last < lifetimes[target].first && plan.targets[tenant].size == own.size &&
                       plan.targets[tenant].format == format;
            });
        };
        const bool narrow = own.format == Format::Rg32f || own.format == Format::R32f;
        if (narrow && vacantIn(own.format) == tenants.end() && vacantIn(Format::Rgba32f) != tenants.end())
            own.format = Format::Rgba32f;
        const auto vacant = vacantIn(own.format);
        own.slot = static_cast<int>(vacant - tenants.begin());
        if (vacant == tenants.end()) tenants.emplace_back();
        tenants[own.slot] = target;
    }
}

size_t bytesOf(const Plan& plan) {
    constexpr std::array<size_t, 7> kTexelBytes{8, 16, 8, 4, 4, 4, 4};
    std::map<int, size_t> bySlot;
    for (const Target& target : plan.targets) {
        if (target.slot >= 0)
            bySlot[target.slot] = Rect{.high = target.size}.area() * kTexelBytes[static_cast<size_t>(target.format)];
    }
    return std::accumulate(bySlot.begin(), bySlot.end(), size_t{0},
                           [](size_t sum, const auto& slot) { return sum + slot.second; });
}

}  // namespace inkpass::plan
