#include <algorithm>

#include "look/shader_source.hpp"
#include "plan/builder.hpp"
#include "scene/defaults.hpp"
#include "scene/strokes.hpp"

namespace inkpass::plan {
namespace {

/// Of the values whose parameters are among `used`.
size_t hashOfValues(size_t hash, const Entry& entry, const Names& used) {
    for (size_t i = 0; i < entry.values.size(); ++i) {
        if (!used.contains(entry.pass->parameters[i].uniform)) continue;
        hashInto(hash, entry.values[i].number);
        hashInto(hash, entry.values[i].image ? entry.values[i].image->checksum : size_t{0});
    }
    return hash;
}

/// Has a draw mix its result with the incoming colour, by the entry's opacity and its limit to some objects.
void addMixing(Draw& draw, const Builder& builder, const Entry& entry, int input) {
    draw.uniforms.push_back({"inkAmount", vec4(entry.opacity), "inkAmount"});
    draw.uniforms.push_back({"inkOnly", vec4(static_cast<float>(entry.only)), "inkOnly"});
    draw.reads.push_back({"inkColor", input});
    if (!builder.plans(entry.only != Entry::Only::All)) return;
    draw.reads.push_back({"inkIds", builder.buffers.ids});
    draw.dependencies |= OnMarks;
}

uint32_t dependenciesAmong(const Names& used) {
    const auto uses = [&](const char* name) { return used.contains(name); };
    const bool view = std::ranges::any_of(
        std::array{"inkPixelToView", "inkView", "inkViewToWorld", "inkProjection", "orthographic", "depthRange"}, uses);
    return (view ? kOnView : 0) | (uses("inkShift") || uses("inkLaterShift") ? uint32_t{OnSample} : 0) |
           (uses("time") ? uint32_t{OnTime} : 0) | (uses("markedAt") ? uint32_t{OnMarks} : 0);
}

/// Has the draw of a step's stand-in draw its marks. Which lines are found depends on the pen and the hand, and on no
/// uniform that the shader need read.
void drawMarks(Draw& draw, const Builder& builder, size_t runs) {
    const Entry& entry = builder.document.look.chain[draw.entry];
    const StepDraw standIn = std::get<StepDraw>(draw.payload);
    size_t hash = standIn.sourceAndValues;
    hashInto(hash, entry.pass->steps[standIn.step].spacing.in(entry.values));
    for (const Role* role : {&entry.pass->roles.pen, &entry.pass->roles.hand}) {
        for (const Role::Key& key : role->keys) hashInto(hash, key.in(entry.values));
    }
    draw.payload = MarksDraw{standIn.step, static_cast<int>(runs),
                             focusOf(builder.document.scene, builder.document.camera), hash, builder.markRows};
    draw.writes.front().attachment = kClearedResult;
    draw.dependencies |= kOnView | OnLights | OnSurface;
    draw.defines.emplace_back(kDrawsMarks);
}

/// Gives a step the uniforms of the renderer's that it uses, and tells it of the buffers that the frame lacks.
void supplyStep(Draw& draw, const Builder& builder, const Names& used, int masks) {
    const GBuffer& buffers = builder.buffers;
    builder.scaleMarks(draw);
    if (buffers.ground == kNoTarget && used.contains("inkGround")) draw.defines.emplace_back("INK_NO_GROUND");
    if (used.contains("inkWidestLine")) draw.uniforms.push_back({"inkWidestLine", vec4(builder.widestLine)});
    if (used.contains("inkGrid")) draw.uniforms.push_back({"inkGrid", vec4(gridOf(builder.document.look))});
    if (buffers.lines == kNoTarget && used.contains("inkLines")) draw.defines.emplace_back("INK_NO_LINES");
    if (buffers.roles == kNoTarget && used.contains("inkRoles")) draw.defines.emplace_back("INK_NO_ROLES");
    if (masks == kNoTarget && used.contains("inkMasks")) draw.defines.emplace_back("INK_NO_MASKS");
    if (used.contains("inkFocus"))
        draw.uniforms.push_back({"inkFocus", focusOf(builder.document.scene, builder.document.camera)});
}

/// The side in pixels of the squares of a grid, as gridSide() has it. `bias` decides which way a half is rounded.
int sideOf(float grid, const Builder& builder, float bias = 0.5F) {
    const float side = grid < 0 ? -grid : grid * static_cast<float>(builder.shot.size.y) / builder.markRows + bias;
    return std::max(static_cast<int>(side), 1);
}

float gridOf(const Step& step, const Entry& entry, const Builder& builder) {
    return step.squaresBy < 0 ? gridOf(builder.document.look) : entry.values[step.squaresBy].number.x;
}

/// How many squares a step has, across and up; zero if it covers the picture.
ivec2 squaresOf(const Step& step, const Entry& entry, const Builder& builder) {
    if (!step.squares) return ivec2(0);
    // A side just short of a half is rounded down, since a shader may round it either way, and too many do no harm.
    return builder.plan.tile.window.shrunk(sideOf(gridOf(step, entry, builder), builder, 0.499F)).size();
}

/// Says how far the draw of a step's last run reads, and whether later samples and tiles draw it again.
void confine(Draw& draw, const Builder& builder, const Step& step, const Names& used, bool last) {
    constexpr int kCoarseFrom = 3;
    const Entry& entry = builder.document.look.chain[draw.entry];
    if (!entry.pass->local) {
        draw.footprint = draw.margin = kEverywhere;
        return;
    }
    draw.coarse = step.shrink >= kCoarseFrom;
    draw.once = step.once || (draw.coarse && step.footprint.terms.empty()) || draw.is<MarksDraw>();
    if (!last) return;
    const vec4 units(builder.markScale(), 1, sideOf(gridOf(builder.document.look), builder),
                     std::max(builder.shot.size.x, builder.shot.size.y));
    const float widening = used.contains("inkWidestLine") || step.floodBy >= 0 ? std::ceil(builder.widestLine) : 1;
    // A filtered read touches the next pixel, even where it gives that no weight.
    const bool filters = std::ranges::any_of(used, [](std::string_view name) { return name.ends_with("Smooth"); });
    const float pixels = step.footprint.in(entry.values, units) * std::max(widening, 1.0F) + (filters ? 1 : 0);
    draw.footprint = static_cast<int>(std::fmin(std::ceil(pixels), kEverywhere));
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
                               {"inkRoles", buffers.roles},
                               {"inkMasks", masks},
                               {"inkImprint", addImprint(builder, index, true)}};
    const bool ownLines = uses.reaches("inkLines");
    const auto reach = static_cast<int>(static_cast<float>(builder.shot.size.y) * (kUsualMarkRows / builder.markRows) *
                                        (ownLines ? builder.widestLine : 1));
    for (size_t step = 0; step < steps.size(); ++step) {
        const Names& used = uses.steps[step];
        std::vector<Run> runs = builder.unconditional ? std::vector<Run>(1) : runsOf(steps[step], entry.values, reach);
        const size_t markRuns = steps[step].marks != Step::Marks::None ? runs.size() : 0;
        if (markRuns > 1) runs.resize(1);
        const std::string name = nameOf(builder, index, steps[step].function);
        std::array<int, 2> targets{};  // runs take turns between two, so that the last lands in the first
        for (size_t i = 0; i < std::min(runs.size(), targets.size()); ++i) {
            targets[i] = builder.addTarget(i == 0 ? name : name + " spare", static_cast<Format>(steps[step].format),
                                           steps[step].shrink);
            if (steps[step].squares)
                builder.plan.targets.back().square = sideOf(gridOf(steps[step], entry, builder), builder);
        }
        for (size_t run = 0; run < runs.size(); ++run) {
            const int target = targets[(runs.size() - 1 - run) % 2];
            Draw draw{.name = runs.size() > 1 ? fmt::format("{} {}", name, run + 1) : name,
                      .payload = StepDraw{step, ownLines, hashOfValues(uses.fingerprint, entry, used),
                                          squaresOf(steps[step], entry, builder)},
                      .writes = {{target}},
                      .dependencies = dependenciesAmong(used),
                      .entry = index,
                      .uniforms = {{"iteration", vec4(static_cast<float>(run))}, {"stride", vec4(runs[run].stride)}}};
            supplyStep(draw, builder, used, masks);
            for (const Input& buffer : offered) {
                const bool handedOn = builder.unconditional && &buffer == offered.data();
                if (handedOn || used.contains(buffer.sampler) || used.contains(buffer.sampler + "Smooth"))
                    draw.reads.push_back(buffer);
            }
            if (step + 1 == steps.size() && builder.plans(isMixed(entry))) addMixing(draw, builder, entry, input);
            if (markRuns > 0 && !builder.unconditional && !builder.shot.draft) drawMarks(draw, builder, markRuns);
            confine(draw, builder, steps[step], used, run + 1 == runs.size());
            offered.front().target = target;
            builder.add(std::move(draw));
        }
        if (!runs.empty()) offered.push_back({fmt::format("inkStep{}", step), targets[0]});
    }
    return offered.front().target;
}

/// With an index of -1 for a look that does not place it.
int addOverlay(Builder& builder, int index, int input) {
    if (!builder.plans(builder.facts[fact::DrawsOverlay])) return input;
    const Look& look = builder.document.look;
    const GBuffer& buffers = builder.buffers;
    const bool painted = look.paint.enabled && hasStrokes(builder.document.scene, kOverlayPaint);
    const bool blended = builder.plans(builder.facts[fact::DrawsBlendedOverlay]);
    const int drawn =
        builder.addWithTarget({.name = index < 0 ? "overlay" : nameOf(builder, index, "draw"),
                               .payload = OverlayDraw{painted, blended},
                               .reads = {{"inkColor", input},
                                         {"inkGeometry", buffers.geometry},
                                         {"inkIds", painted ? buffers.ids : kNoTarget},
                                         {"", blended ? buffers.shadows : kNoTarget}},
                               .depth = {blended ? buffers.depth : kNoTarget, true},
                               .dependencies = kOnView | OnLights | OnSurface | OnParticles | OnStrokes | OnPaintStyle,
                               .entry = index,
                               .facts = {fact::Blended},
                               .needs = fact::DrawsOverlay});
    if (index < 0 || !builder.plans(isMixed(look.chain[index]))) return drawn;
    Draw mix{.name = nameOf(builder, index, "mix"),
             .payload = ShaderDraw{"post/mix.frag"},
             .reads = {{"inkPrevious", drawn}},
             .entry = index};
    addMixing(mix, builder, look.chain[index], input);
    return builder.addWithTarget(mix);
}

bool isHiddenBySky(const Entry& entry, const Sky& sky) {
    constexpr float kAlike = 0.003F;  // as isPlainSky() has it
    const Pass& pass = *entry.pass;
    if (!pass.scenery || (pass.sceneryUnless >= 0 && entry.values[pass.sceneryUnless].number.x != 0)) return false;
    return sky.transparent ||
           std::min(glm::distance(sky.horizon, Sky().horizon), glm::distance(sky.zenith, Sky().zenith)) > kAlike;
}

}  // namespace

std::string nameOf(const Builder& builder, int index, std::string_view part) {
    return fmt::format("{} {}.{}", index + 1, builder.document.look.chain[index].name(), part);
}

int addImprint(Builder& builder, int entry, bool withGround) {
    const Entry reader = entry < 0 ? Entry{.pass = std::make_shared<Pass>()} : builder.document.look.chain[entry];
    const Role& role = reader.pass->roles.imprint;
    const std::optional<Ground>& ground = builder.document.scene.ground;
    // The space keeps the name apart from those of the pass's steps.
    Draw draw{.name = entry < 0 ? "imprint coverage" : nameOf(builder, entry, "imprint coverage"),
              .payload = ImprintDraw{.ofMeshes = role["shape"].in(reader.values).x != 0,
                                     .scale = role["scale"].in(reader.values).x,
                                     .groundPlane = withGround && ground ? vec4(0, 1, 0, -ground->height) : vec4(0)},
              .reads = {{"inkGeometry", builder.buffers.geometry}},
              .dependencies = kOnView | OnMarks,
              .entry = entry};
    for (const Role::Key& key : role.keys) {
        draw.uniforms.push_back({std::string(key.name), vec4(key.in(reader.values).x),
                                 key.parameter < 0 ? "" : reader.pass->parameters[key.parameter].uniform});
    }
    return builder.addWithTarget(draw, Format::R32f, 1, kClearedResult);
}

int addChain(Builder& builder, Reflection& reflection) {
    const std::vector<Entry>& chain = builder.document.look.chain;
    const auto isShader = [](const Entry& entry) { return entry.pass->hasShader(); };
    int color = builder.buffers.color;
    if (std::ranges::all_of(chain, isShader)) color = addOverlay(builder, -1, color);
    for (int index = 0; index < static_cast<int>(chain.size()); ++index) {
        const Entry& entry = chain[index];
        if (!entry.enabled || !builder.plans((entry.opacity > 0 || entry.keyed) && !isMaskedAway(builder, entry)))
            continue;
        if (!builder.plans(!isHiddenBySky(entry, builder.document.scene.sky))) continue;
        const PassUses& uses = reflection.of(entry.pass);
        const int masks = addPaintedMasks(builder, index);
        const int result =
            isShader(entry) ? addSteps(builder, index, uses, color, masks) : addOverlay(builder, index, color);
        color = addMasking(builder, index, color, result, masks, uses.reaches("maskBoostAt"));
        if (entry.pass->aliased && entry.opacity > 0) builder.plan.samples = 1;
    }
    return color;
}

}  // namespace inkpass::plan
