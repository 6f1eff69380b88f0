#include "plan/plan.hpp"

#include <algorithm>
#include <bit>

#include "plan/builder.hpp"

namespace inkpass::plan {
namespace {

using Kind = Draw::Kind;

/// The last draw of a view of one buffer.
Draw dataView(Builder& builder, Reflection& reflection) {
    const GBuffer& buffers = builder.buffers;
    const std::vector<Entry>& chain = builder.document.look.chain;
    Draw draw{.kind = Kind::Encode, .name = "encode", .dependencies = kOnView, .shader = "post/data_view.frag"};
    const auto readsMask = [&](const Entry& entry) {
        return std::ranges::count(reflection.of(entry.pass).buffers, "imprint") > 0;
    };
    const auto show = [&](const char* define, const char* sampler, int target) {
        draw.defines = {define};
        draw.reads = {{sampler, target}};
    };
    switch (builder.shot.view) {
        case View::Depth: show("DEPTH", "inkGeometry", buffers.geometry); break;
        case View::Normals: show("NORMALS", "inkGeometry", buffers.geometry); break;
        case View::Ids: show("IDS", "inkIds", buffers.ids); break;
        case View::Imprint: {
            const auto reader = std::ranges::find_if(chain, readsMask);
            show("IMPRINT", "source",
                 addMask(builder, reader == chain.end() ? -1 : static_cast<int>(reader - chain.begin()), false));
            break;
        }
        default:
            show("PAINT", "source", builder.addTarget("paint"));
            builder.add({.kind = Kind::Paint,
                         .name = "paint",
                         .reads = {{"inkGeometry", buffers.geometry}, {"inkIds", buffers.ids}},
                         .writes = {{draw.reads.front().target}},
                         .dependencies = kOnView | OnStrokes | OnPaintStyle});
    }
    return draw;
}

/// The last draw of a picture, after the one that sums its samples if it has several.
Draw colorView(Builder& builder) {
    Draw draw{.kind = Kind::Encode,
              .name = "encode",
              .reads = {{"source", builder.plan.result}},
              .shader = "post/encode.frag"};
    if (!builder.document.scene.sky.transparent) draw.defines = {"OPAQUE"};
    if (builder.plan.samples == 1) return draw;
    const int sum = builder.addTarget("sum", Format::Rgba32f);
    builder.add({.kind = Kind::Accumulate,
                 .name = "accumulate",
                 .reads = draw.reads,
                 .writes = {{sum}},
                 .shader = "post/copy.frag"});
    draw.reads.push_back({"sum", sum});
    return draw;
}

}  // namespace

bool Plan::has(Draw::Kind kind) const {
    return std::ranges::find(draws, kind, &Draw::kind) != draws.end();
}

std::vector<int> inputsOf(const Draw& draw) {
    std::vector<int> targets;
    targets.reserve(draw.reads.size());
    for (const Input& input : draw.reads) targets.push_back(input.target);
    for (const Output& output : draw.writes) {
        if (output.keeps && output.target != kNoTarget) targets.push_back(output.target);
    }
    if (draw.depth.keeps && draw.depth.target != kNoTarget) targets.push_back(draw.depth.target);
    return targets;
}

std::vector<int> outputsOf(const Draw& draw) {
    std::vector<int> targets;
    for (const Output& output : draw.writes) {
        if (output.target != kNoTarget) targets.push_back(output.target);
    }
    if (!draw.depth.keeps && draw.depth.target != kNoTarget) targets.push_back(draw.depth.target);
    return targets;
}

void hashInto(size_t& hash, vec4 value) {
    for (int i = 0; i < 4; ++i) hashInto(hash, std::bit_cast<uint32_t>(value[i]));
}

Plan planFrame(const Document& document, const Shot& shot, Reflection& reflection, const Options& options) {
    Builder builder{document, shot, options.unconditional};
    Plan& plan = builder.plan;
    plan.samples = shot.sampleCount();
    addScene(builder);
    plan.result = shot.view == View::Final ? addChain(builder, reflection) : builder.buffers.color;
    Draw encode =
        shot.view == View::Final || shot.view == View::Color ? colorView(builder) : dataView(builder, reflection);
    encode.writes = {{builder.addTarget("picture", Format::Rgba8)}};
    builder.add(std::move(encode));

    std::vector<int> kept;
    if (options.inspected) {
        plan.geometry = builder.buffers.geometry;
        plan.ids = builder.buffers.ids;
        kept = {plan.result, plan.geometry, plan.ids};
    }
    cullUnread(plan, kept);
    plan.sampleDraws = plan.draws.size() - (plan.samples > 1 ? 2 : 1);
    // Only the opaque pass knows which objects are marked, and finding them can cost a ray cast.
    const bool marks = std::ranges::any_of(
        plan.draws, [](const Draw& draw) { return draw.kind != Kind::Mask && (draw.dependencies & OnMarks) != 0; });
    for (Draw& draw : plan.draws) {
        if (marks && draw.kind == Kind::Opaque) draw.dependencies |= OnMarks;
    }
    assignSlots(plan, options.storage, kept);
    return std::move(plan);
}

}  // namespace inkpass::plan
