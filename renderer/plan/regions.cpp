// Drawing less than the whole picture: later samples only where they can change it, and a large one tile by tile.
#include <algorithm>

#include "look/shader_source.hpp"
#include "plan/builder.hpp"

namespace inkpass::plan {
namespace {

constexpr int kUnread = -1;

/// Works back from the last draw: each must cover what those that read it do, and their footprints. One that nothing
/// reads gets kUnread.
void growMargins(std::vector<Draw>& draws, const Plan& plan, const std::vector<int>& wanted) {
    std::vector<int> margins(plan.targets.size(), kUnread);
    for (const int target : wanted) margins[target] = 0;
    for (size_t i = draws.size(); i-- > 0;) {
        Draw& draw = draws[i];
        int needed = kUnread, shrink = 1;
        for (const int target : outputsOf(draw)) {
            needed = std::max(needed, margins[target]);
            shrink = plan.targets[target].shrink;
        }
        draw.margin = needed == kUnread ? kUnread : std::max(draw.margin, needed);
        if (needed == kUnread) continue;
        for (const int target : inputsOf(draw)) {
            // A pixel of a smaller target stands for several, and is found by rounding.
            const int rounding = shrink != plan.targets[target].shrink || (shrink > 1 && draw.footprint > 0) ? 2 : 0;
            // What is coarse is only ever drawn from a whole picture.
            const int reach = draw.coarse ? 0 : draw.margin + draw.footprint + rounding;
            margins[target] = std::clamp(reach, margins[target], kEverywhere);
        }
    }
}

/// Adds a target like another one, and returns it.
int addLike(Plan& plan, int target) {
    const Target like = plan.targets[target];
    plan.targets.push_back(like);
    return static_cast<int>(plan.targets.size()) - 1;
}

/// Copies of the draws that differ from sample to sample, which write targets of their own.
std::vector<Draw> laterDraws(Plan& plan) {
    std::vector<int> twins(plan.targets.size(), kNoTarget);
    const auto redirect = [&](int& target) {
        if (target != kNoTarget && twins[target] != kNoTarget) target = twins[target];
    };
    std::vector<Draw> later;
    for (size_t i = 0; i < plan.sampleDraws; ++i) {
        Draw draw = plan.draws[i];
        const bool varies = (draw.dependencies & OnSample) != 0 ||
                            std::ranges::any_of(inputsOf(draw), [&](int input) { return twins[input] != kNoTarget; });
        // Another renderer may have used the shadow maps since the last sample.
        if (draw.is<ShadowsDraw>()) later.push_back(draw);
        // Where samples are drawn whole, what is coarse costs too little to be left out.
        if (!varies || (draw.once && (plan.adaptive || !draw.coarse))) continue;
        for (const int target : outputsOf(draw)) {
            if (twins[target] != kNoTarget) continue;
            twins[target] = addLike(plan, target);
            plan.targets.back().name.insert(0, "later ");
        }
        for (Input& input : draw.reads) {
            if (!input.whole || !plan.adaptive) redirect(input.target);
        }
        for (Output& output : draw.writes) redirect(output.target);
        redirect(draw.depth.target);
        later.push_back(std::move(draw));
    }
    Draw& mean = later.emplace_back(plan.draws[plan.sampleDraws]);
    redirect(mean.reads.front().target);
    return later;
}

}  // namespace

void referToOverview(Plan& plan) {
    std::erase_if(plan.draws, [&](const Draw& draw) {
        if (draw.coarse) plan.targets[draw.writes.front().target].inOverview = true;
        return draw.coarse;
    });
    for (Draw& draw : plan.draws) {
        if (draw.is<MarksDraw>()) {
            for (const Input& input : std::vector(draw.reads))
                draw.reads.push_back({input.sampler + kWholeSuffix, input.target, true});
        }
        if (std::ranges::any_of(draw.reads, &Input::whole)) draw.defines.emplace_back(kTiled);
        for (Input& input : draw.reads) {
            if (!input.whole) continue;
            input.target = addLike(plan, input.target);
            plan.targets.back().inOverview = true;
        }
    }
}

void planRegions(Plan& plan) {
    std::vector<int> wanted = plan.kept;
    wanted.push_back(plan.picture);
    if (plan.samples > 1) {
        plan.adaptive = std::ranges::none_of(
            plan.draws, [](const Draw& draw) { return (draw.coarse && !draw.once) || draw.margin == kEverywhere; });
        plan.later = laterDraws(plan);
        growMargins(plan.later, plan, outputsOf(plan.later.back()));
        std::erase_if(plan.later, [](const Draw& draw) { return draw.margin == kUnread; });
        wanted.push_back(plan.contrast);
    }
    growMargins(plan.draws, plan, wanted);
}

}  // namespace inkpass::plan
