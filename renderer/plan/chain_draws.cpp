#include <algorithm>

#include "look/shader_source.hpp"
#include "look/surface_style.hpp"
#include "plan/builder.hpp"
#include "scene/particles.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass::plan {
namespace {

using Kind = Draw::Kind;

/// Of the values whose parameters are among `used`, or of all if that is null.
size_t hashOfValues(const Entry& entry, const Names* used) {
    size_t hash = 1;
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        if (used != nullptr && !used->contains(parameter.uniform)) continue;
        hashInto(hash, entry.values[i].number);
        hashInto(hash, entry.values[i].image ? entry.values[i].image->checksum : size_t{0});
    }
    return hash;
}

/// Has a draw mix its result with the incoming colour, by the entry's opacity and its limit to some objects.
void addMixing(Draw& draw, const Builder& builder, const Entry& entry, int input) {
    const float marked = entry.only == Entry::Only::Unmarked ? 0 : entry.opacity;
    const float unmarked = entry.only == Entry::Only::Marked ? 0 : entry.opacity;
    draw.uniforms.emplace_back("inkOpacity", vec4(unmarked, marked, 0, 0));
    draw.reads.push_back({"inkColor", input});
    if (!builder.plans(entry.only != Entry::Only::All)) return;
    draw.reads.push_back({"inkIds", builder.buffers.ids});
    draw.dependencies |= OnMarks;
}

uint32_t dependenciesAmong(const Names& used) {
    const auto uses = [&](const char* name) { return used.contains(name); };
    const bool view = std::ranges::any_of(
        std::array{"inkPixelToView", "inkView", "inkViewToWorld", "inkProjection", "orthographic", "depthRange"}, uses);
    return (view ? kOnView : 0) | (uses("inkShift") ? uint32_t{OnSample} : 0) | (uses("time") ? uint32_t{OnTime} : 0) |
           (uses("markedAt") ? uint32_t{OnMarks} : 0);
}

/// Returns the target of the last step that runs.
int addSteps(Builder& builder, int index, const PassUses& uses, int input, int masks) {
    const Entry& entry = builder.document.look.chain[index];
    const std::vector<Step>& steps = entry.pass->steps;
    const GBuffer& buffers = builder.buffers;
    std::vector<Input> offered{{"inkPrevious", input},
                               {"inkColor", input},
                               {"inkLit", buffers.lit},
                               {"inkOccluded", buffers.color},
                               {"inkGeometry", buffers.geometry},
                               {"inkIds", buffers.ids},
                               {"inkShading", buffers.shading},
                               {"inkSurface", buffers.surface},
                               {"inkGround", buffers.ground},
                               {"inkLines", buffers.lines},
                               {"inkMasks", masks},
                               {"inkImprint", addMask(builder, index, true)}};
    // A flood must reach as far as the widest of the lines that the pass draws by their own widths.
    const bool ownLines = std::ranges::any_of(uses.steps, [](const Names& used) { return used.contains("inkLines"); });
    const auto reach = static_cast<int>(static_cast<float>(builder.shot.size.y) * (ownLines ? builder.widestLine : 1));
    for (size_t step = 0; step < steps.size(); ++step) {
        const Names& used = uses.steps[step];
        const int runs = builder.unconditional ? 1 : runsOf(steps[step], entry, reach);
        const std::string name = nameOf(builder, index, steps[step].function);
        std::array<int, 2> targets{};  // runs take turns between two, so that the last lands in the first
        for (int i = 0; i < std::min(runs, 2); ++i)
            targets[i] = builder.addTarget(i == 0 ? name : name + " spare", static_cast<Format>(steps[step].format),
                                           steps[step].shrink);
        for (int run = 0; run < runs; ++run) {
            const int stride = steps[step].floodBy < 0 ? 1 : 1 << (runs - 1 - run);
            Draw draw{.kind = Kind::Step,
                      .name = runs > 1 ? fmt::format("{} {}", name, run + 1) : name,
                      .writes = {{targets[(runs - 1 - run) % 2]}},
                      .dependencies = dependenciesAmong(used),
                      .entry = index,
                      .step = step,
                      .uniforms = {{"iteration", vec4(static_cast<float>(run))},
                                   {"stride", vec4(static_cast<float>(stride))}},
                      .parameters = hashOfValues(entry, &used)};
            hashInto(draw.parameters, uses.fingerprint);
            if (buffers.ground == kNoTarget && used.contains("inkGround")) draw.defines.emplace_back("INK_NO_GROUND");
            if (used.contains("inkWidestLine")) draw.uniforms.emplace_back("inkWidestLine", vec4(builder.widestLine));
            if (used.contains("inkGrid")) draw.uniforms.emplace_back("inkGrid", vec4(gridOf(builder.document.look)));
            if (buffers.lines == kNoTarget && used.contains("inkLines")) draw.defines.emplace_back("INK_NO_LINES");
            if (masks == kNoTarget && used.contains("inkMasks")) draw.defines.emplace_back("INK_NO_MASKS");
            for (const Input& buffer : offered) {
                const bool handedOn = builder.unconditional && &buffer == offered.data();
                if (handedOn || used.contains(buffer.sampler) || used.contains(buffer.sampler + "Smooth"))
                    draw.reads.push_back(buffer);
            }
            if (step + 1 == steps.size() && builder.plans(isMixed(entry))) addMixing(draw, builder, entry, input);
            offered.front().target = draw.writes.front().target;
            builder.add(std::move(draw));
        }
        if (runs > 0) offered.push_back({fmt::format("inkStep{}", step), targets[0]});
    }
    return offered.front().target;
}

/// With an index of -1 for a look that does not place it.
int addOverlay(Builder& builder, int index, int input) {
    const Scene& scene = builder.document.scene;
    const Look& look = builder.document.look;
    const GBuffer& buffers = builder.buffers;
    const bool painted = look.paint.enabled && hasStrokes(scene, "");
    const auto blends = [](const Material& material) { return material.alphaMode == AlphaMode::Blend; };
    const bool blended = builder.plans(!SurfaceStyle(look.surface).styledBlends &&
                                       (keysInUse(scene).opacity || hasMaterial(scene, blends)));
    if (!painted && !blended && !hasLiveEmitters(scene)) return input;

    const std::string name = index < 0 ? "overlay" : nameOf(builder, index, "draw");
    const int drawn = builder.addTarget(name);
    builder.add({.kind = Kind::Overlay,
                 .name = name,
                 .reads = {{"inkColor", input},
                           {"inkGeometry", buffers.geometry},
                           {"inkIds", painted ? buffers.ids : kNoTarget},
                           {"", blended ? buffers.shadows : kNoTarget}},
                 .writes = {{drawn}},
                 .depth = {blended ? buffers.depth : kNoTarget, true},
                 .dependencies = kOnView | OnLights | OnSurface | OnParticles | OnStrokes | OnPaintStyle,
                 .entry = index,
                 .needs = "overlay"});
    if (index < 0 || !builder.plans(isMixed(look.chain[index]))) return drawn;
    Draw mix{.name = nameOf(builder, index, "mix"),
             .reads = {{"inkPrevious", drawn}},
             .entry = index,
             .shader = "post/mix.frag"};
    mix.writes = {{builder.addTarget(mix.name)}};
    addMixing(mix, builder, look.chain[index], input);
    builder.add(mix);
    return mix.writes.front().target;
}

}  // namespace

std::string nameOf(const Builder& builder, int index, std::string_view part) {
    return fmt::format("{} {}.{}", index + 1, builder.document.look.chain[index].name(), part);
}

int addMask(Builder& builder, int entry, bool withGround) {
    const std::string name = entry < 0 ? "mask" : nameOf(builder, entry, "mask");
    const std::optional<Ground>& ground = builder.document.scene.ground;
    const int mask = builder.addTarget(name, Format::R32f);
    builder.add({.kind = Kind::Mask,
                 .name = name,
                 .reads = {{"inkGeometry", builder.buffers.geometry}},
                 .writes = {{mask}},
                 .dependencies = kOnView | OnMarks,
                 .entry = entry,
                 .uniforms = {{"groundPlane", withGround && ground ? vec4(0, 1, 0, -ground->height) : vec4(0)}},
                 .parameters = entry < 0 ? 0 : hashOfValues(builder.document.look.chain[entry], nullptr)});
    if (entry >= 0)
        hashInto(builder.plan.draws.back().parameters,
                 std::hash<std::string>()(builder.document.look.chain[entry].pass->source));
    return mask;
}

int addChain(Builder& builder, Reflection& reflection) {
    const std::vector<Entry>& chain = builder.document.look.chain;
    const auto isShader = [](const Entry& entry) { return entry.pass->hasShader(); };
    int color = builder.buffers.color;
    if (std::ranges::all_of(chain, isShader)) color = addOverlay(builder, -1, color);
    for (int index = 0; index < static_cast<int>(chain.size()); ++index) {
        const Entry& entry = chain[index];
        if (!entry.enabled || !builder.plans(entry.opacity > 0 && !isMaskedAway(builder, entry))) continue;
        const PassUses& uses = reflection.of(entry.pass);
        const int masks = addPaintedMasks(builder, index);
        const int result =
            isShader(entry) ? addSteps(builder, index, uses, color, masks) : addOverlay(builder, index, color);
        const auto boosts = [](const Names& used) { return used.contains("maskBoostAt"); };
        color = addMasking(builder, index, {color, result, masks, std::ranges::any_of(uses.steps, boosts)});
        if (entry.pass->aliased) builder.plan.samples = 1;
    }
    return color;
}

}  // namespace inkpass::plan
