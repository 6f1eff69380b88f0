#include "plan/plan.hpp"

#include <algorithm>
#include <bit>

#include "look/surface_style.hpp"
#include "plan/builder.hpp"
#include "plan/sample_cells.hpp"
#include "scene/particles.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass::plan {
namespace {

Facts frameFacts(const Document& document) {
    const Scene& scene = document.scene;
    Facts facts = SurfaceStyle(document.look.surface).facts;
    facts.set(fact::HasSun);  // or lamps, which cast too; the draw finds out which
    facts[fact::HasGround] = scene.ground.has_value();
    facts[fact::HasOverlay] =
        (document.look.paint.enabled && hasStrokes(scene, kOverlayPaint)) || hasLiveEmitters(scene);
    if (keysInUse(scene).opacity) facts |= Facts{fact::IsBlended, fact::NotAllSolid, fact::IsGlass};
    const Model* last = nullptr;
    for (const Object& object : *scene.objects) {
        if (std::exchange(last, object.model.get()) == object.model.get()) continue;
        for (const Material& material : object.model->materials) {
            if (material.alphaMode != AlphaMode::Blend) continue;
            facts |=
                factsAbout("alphaCutoff", material.solidAlpha).set(fact::IsBlended).set(fact::IsGlass, material.glass);
        }
    }
    return deduce(facts);
}

/// The last draw of a view of one buffer.
Draw dataView(Builder& builder, Reflection& reflection) {
    const GBuffer& buffers = builder.buffers;
    const std::vector<Entry>& chain = builder.document.look.chain;
    const auto show = [](const char* define, const char* sampler, int target) {
        return Draw{.name = "encode",
                    .payload = ShaderDraw{"post/data_view.frag"},
                    .reads = {{sampler, target}},
                    .dependencies = kOnView,
                    .defines = {define}};
    };
    switch (builder.shot.view) {
        case View::Depth: return show("DEPTH", "inkGeometry", buffers.geometry);
        case View::Normals: return show("NORMALS", "inkGeometry", buffers.geometry);
        case View::Ids: return show("IDS", "inkIds", buffers.ids);
        case View::Imprint: {
            const auto reader = std::ranges::find_if(
                chain, [&](const Entry& entry) { return reflection.of(entry.pass).reaches("inkImprint"); });
            const int entry = reader == chain.end() ? -1 : static_cast<int>(reader - chain.begin());
            return show("IMPRINT", "source", addImprint(builder, entry, false));
        }
        default: {
            const Draw paint{.name = "paint",
                             .payload = PaintDraw{},
                             .reads = {{"inkGeometry", buffers.geometry}, {"inkIds", buffers.ids}},
                             .dependencies = kOnView | OnStrokes | OnPaintStyle};
            return show("PAINT", "source", builder.addWithTarget(paint, Format::Rgba16f, 1, kClearedResult));
        }
    }
}

/// The last draw of a picture. With several samples, the two before it begin their mean, and find where more are
/// needed.
Draw colorView(Builder& builder) {
    Plan& plan = builder.plan;
    Draw draw{.name = "encode", .payload = ShaderDraw{"post/encode.frag"}, .reads = {{"source", plan.result}}};
    if (!builder.document.scene.sky.transparent) draw.defines = {"OPAQUE"};
    if (plan.samples == 1) return draw;
    draw.reads.front().target = builder.addWithTarget(
        {.name = "mean", .payload = ShaderDraw{"post/copy.frag"}, .reads = draw.reads}, Format::Rgba32f);
    plan.contrast =
        builder.addWithTarget({.name = "contrast",
                               .payload = ShaderDraw{"post/contrast.frag"},
                               .reads = {{"inkColor", plan.result}, {"inkGeometry", builder.buffers.geometry}},
                               .footprint = 1,
                               .once = true},
                              Format::Rgba32f, kCellSide);
    return draw;
}

}  // namespace

Facts factsOf(const Draw& draw) {
    Facts facts = draw.facts;
    for (const Output& output : draw.writes) {
        if (output.attachment.macro) facts.set(*output.attachment.macro);
    }
    return facts;
}

std::vector<int> inputsOf(const Draw& draw) {
    std::vector<int> targets;
    targets.reserve(draw.reads.size());
    for (const Input& input : draw.reads) targets.push_back(input.target);
    for (const Output& output : draw.writes) {
        if (output.keeps) targets.push_back(output.target);
    }
    if (draw.depth.keeps && draw.depth.target != kNoTarget) targets.push_back(draw.depth.target);
    return targets;
}

std::vector<int> outputsOf(const Draw& draw) {
    std::vector<int> targets;
    for (const Output& output : draw.writes) targets.push_back(output.target);
    if (!draw.depth.keeps && draw.depth.target != kNoTarget) targets.push_back(draw.depth.target);
    return targets;
}

void hashInto(size_t& hash, vec4 value) {
    for (int i = 0; i < 4; ++i) hashInto(hash, std::bit_cast<uint32_t>(value[i]));
}

Plan planFrame(const Document& document, const Shot& shot, Reflection& reflection, const Options& options) {
    Builder builder{document, shot, options.unconditional, frameFacts(document)};
    Plan& plan = builder.plan;
    plan.samples = shot.sampleCount();
    plan.size = shot.size;
    plan.tile = options.tile.value_or(Tile{{.high = shot.size}, {.high = shot.size}});
    addScene(builder);
    plan.result = shot.view == View::Final ? addChain(builder, reflection) : builder.buffers.color;
    Draw encode =
        shot.view == View::Final || shot.view == View::Color ? colorView(builder) : dataView(builder, reflection);
    plan.picture = builder.addTarget("picture", Format::Rgba8);
    encode.writes = {{plan.picture}};
    builder.add(std::move(encode));
    if (options.tile) referToOverview(plan);

    if (options.inspected) {
        plan.geometry = builder.buffers.geometry;
        plan.ids = builder.buffers.ids;
        plan.kept = {plan.result, plan.geometry, plan.ids};
    }
    for (int target = 0; target < static_cast<int>(plan.targets.size()); ++target) {
        if (std::ranges::count(options.kept, plan.targets[target].name) > 0) plan.kept.push_back(target);
    }
    std::vector<int> wanted = plan.kept;
    if (plan.samples > 1) wanted.push_back(plan.contrast);
    cullUnread(plan, wanted);
    plan.sampleDraws = plan.draws.size() - (plan.samples > 1 ? 3 : 1);
    // Only the opaque pass knows which objects are marked, and finding them can cost a ray cast.
    const bool marks = std::ranges::any_of(
        plan.draws, [](const Draw& draw) { return !draw.is<ImprintDraw>() && (draw.dependencies & OnMarks) != 0; });
    for (Draw& draw : plan.draws) {
        if (marks && draw.is<OpaqueDraw>()) draw.dependencies |= OnMarks;
    }
    planRegions(plan);
    assignSlots(plan, options.storage);
    return std::move(plan);
}

}  // namespace inkpass::plan
