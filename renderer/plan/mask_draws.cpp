// Painted masks. A pass that names none, or only empty ones, gets no draw from here.
#include <algorithm>

#include "plan/builder.hpp"
#include "scene/strokes.hpp"

namespace inkpass::plan {
namespace {

bool heeds(const Builder& builder, const Entry& entry, Entry::MaskUse use) {
    return !entry.masks[use].empty() && hasStrokes(builder.document.scene, {entry.masks[use]});
}

/// Drawn once, however many passes heed it.
int addPaintedMask(Builder& builder, const std::string& mask) {
    const std::string name = fmt::format("mask '{}'", mask);
    const std::vector<Target>& targets = builder.plan.targets;
    if (const auto drawn = std::ranges::find(targets, name, &Target::name); drawn != targets.end())
        return static_cast<int>(drawn - targets.begin());
    return builder.addWithTarget({.name = name,
                                  .payload = MaskDraw{mask},
                                  .reads = {{"inkGeometry", builder.buffers.geometry}, {"inkIds", builder.buffers.ids}},
                                  .dependencies = kOnView | OnStrokes},
                                 Format::Rgba16f, 1, kClearedResult);
}

/// Half of an outline lies beside its surface, so a mask must reach that far too, and as far again as
/// post/masked.frag widens it. In pixels.
float spreadOf(const Builder& builder, const Entry& entry) {
    const float scale = builder.markScale();
    const float widening = heeds(builder, entry, Entry::MoreIn) ? std::max(std::round(2 * scale), 1.0F) : 0;
    const float width = entry.pass->roles.reach["width"].in(entry.values).x;
    return std::floor(std::clamp(width * builder.widestLine, 0.0F, 64.0F) * scale) + 1 + widening;
}

}  // namespace

bool isMaskedAway(const Builder& builder, const Entry& entry) {
    return !entry.masks[Entry::OnlyIn].empty() && !heeds(builder, entry, Entry::OnlyIn);
}

int addPaintedMasks(Builder& builder, int index) {
    constexpr std::array<std::pair<const char*, const char*>, 3> kUses{
        {{"ONLY_IN", "onlyIn"}, {"NOT_IN", "notIn"}, {"MORE_IN", "moreIn"}}};
    const Entry& entry = builder.document.look.chain[index];
    Draw across{
        .name = nameOf(builder, index, "masks across"), .payload = ShaderDraw{"post/mask_spread.frag"}, .entry = index};
    for (const Entry::MaskUse use : {Entry::OnlyIn, Entry::NotIn, Entry::MoreIn}) {
        if (!heeds(builder, entry, use)) continue;
        across.defines.emplace_back(kUses[use].first);
        across.reads.push_back({kUses[use].second, addPaintedMask(builder, entry.masks[use])});
    }
    if (across.reads.empty()) return kNoTarget;
    across.uniforms = {{"spread", vec4(spreadOf(builder, entry))}};
    across.footprint = static_cast<int>(spreadOf(builder, entry));

    Draw up = across;
    up.name = nameOf(builder, index, "masks");
    up.defines = {"UPWARD"};
    up.reads = {{"source", builder.addWithTarget(across)}};
    return builder.addWithTarget(up);
}

int addMasking(Builder& builder, int index, int input, int result, int masks, bool boostsItself) {
    const Entry& entry = builder.document.look.chain[index];
    const bool boosts = heeds(builder, entry, Entry::MoreIn) && !boostsItself;
    const bool limits = heeds(builder, entry, Entry::OnlyIn) || heeds(builder, entry, Entry::NotIn);
    if ((!boosts && !limits) || result == input) return result;
    Draw draw{.name = nameOf(builder, index, "masked"),
              .payload = ShaderDraw{"post/masked.frag"},
              .reads = {{"inkColor", input}, {"inkPrevious", result}, {"inkMasks", masks}},
              .entry = index};
    if (boosts) draw.defines = {"BOOST"};
    if (boosts) draw.footprint = static_cast<int>(std::ceil(2 * builder.markScale()));
    builder.scaleMarks(draw);
    return builder.addWithTarget(draw);
}

}  // namespace inkpass::plan
