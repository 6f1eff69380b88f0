// What the order of reads and writes decides: which draws matter, and which targets can share memory.
#include <algorithm>

#include "plan/builder.hpp"

namespace inkpass::plan {
namespace {

/// By target: the first and the last draw that need its memory.
std::vector<std::pair<size_t, size_t>> lifetimesOf(const Plan& plan, const std::vector<int>& kept) {
    const size_t end = plan.draws.size();
    std::vector<std::pair<size_t, size_t>> lifetimes(plan.targets.size(), {end, 0});
    std::vector<bool> varies(plan.targets.size());  // from one sample to the next
    for (size_t i = 0; i < end; ++i) {
        const Draw& draw = plan.draws[i];
        bool sampled = (draw.dependencies & OnSample) != 0;
        for (const int target : inputsOf(draw)) {
            lifetimes[target].second = i;
            sampled = sampled || varies[target];
        }
        for (const int target : outputsOf(draw)) {
            lifetimes[target] = {std::min(lifetimes[target].first, i), i};
            varies[target] = sampled && i < plan.sampleDraws;
        }
    }
    // The sum outlives each sample, and so does what is the same in all of them.
    for (size_t target = 0; target < lifetimes.size(); ++target) {
        if (plan.samples > 1 && !varies[target] && lifetimes[target].first < end) lifetimes[target] = {0, end};
    }
    for (const int target : kept) lifetimes[target].second = end;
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

void assignSlots(Plan& plan, Storage storage, const std::vector<int>& kept) {
    const auto lifetimes = lifetimesOf(plan, kept);
    std::vector<int> order;
    for (int target = 0; target < static_cast<int>(plan.targets.size()); ++target) {
        if (lifetimes[target].first < plan.draws.size() && plan.targets[target].size != ivec2(0))
            order.push_back(target);
    }
    // First fit in order of birth, which is optimal for intervals. OpenGL can share only between like textures.
    std::ranges::stable_sort(order, {}, [&](int target) { return lifetimes[target].first; });
    std::vector<int> tenants;  // by slot, the latest
    for (const int target : order) {
        Target& own = plan.targets[target];
        const auto vacantIn = [&](Format format) {
            return std::ranges::find_if(tenants, [&](int tenant) {
                return storage == Storage::Shared && lifetimes[tenant].second < lifetimes[target].first &&
                       plan.targets[tenant].size == own.size && plan.targets[tenant].format == format;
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

}  // namespace inkpass::plan
