#include "forward/forward_pass.hpp"

#include "look/surface_style.hpp"

namespace inkpass {
namespace {

/// How lamps reach the shader, which is each renderer's own affair.
enum LampFeature : uint64_t {
    PointLights = uint64_t{1} << fact::kMacros,
    TwoLamps = PointLights << 1,
    Spots = PointLights << 2,
    LampShadowed = PointLights << 3,
};

uint64_t lampFeatures(const Lighting& lighting, bool castsShadows) {
    uint64_t features = 0;
    if (lighting.lampCount() > 0) features |= lighting.lampCount() > Lighting::kFewLamps ? PointLights : TwoLamps;
    if (lighting.hasSpots()) features |= Spots;
    if (!lighting.shadowedLamps().empty() && castsShadows) features |= LampShadowed;
    return features;
}

}  // namespace

ForwardPass::ForwardPass(gl::Device& device)
    : device_(device),
      programs_(device.shaders(), "forward/surface.vert", "forward/surface.frag",
                macroNames(fact::kMacros, {"POINT_LIGHTS", "TWO_LAMPS", "SPOTS", "LAMP_SHADOWS"})) {}

void ForwardPass::gather(const Frame& frame, const World& world, DrawList::Order order, Facts facts) {
    const Frustum frustum(frame.cropped());
    const mat4 worldToClip = frame.projection.projection * frame.projection.view;
    list_.clear(facts[fact::LookToonMaterials]);
    for (size_t i = 0; i < world.posed().instances().size(); ++i) {
        const Instance& instance = world.posed().instances()[i];
        if (instance.hidden || !frustum.sees(instance.bounds)) continue;
        facts[fact::IsSky] = instance.sky;
        // Opaque things go by a point behind their middle, which puts floors and walls after what stands on and before
        // them.
        const float depth = -transformPoint(frame.projection.view, instance.bounds.center()).z +
                            (order == DrawList::Order::FarFirst ? 0 : instance.bounds.diagonal() / 4);
        for (const Batch& batch : world.models().batchesOf(i)) {
            if (!deduce(facts | batch.facts)[fact::IsDrawn]) continue;
            const bool backsHidden = batch.hidesBacks(instance, worldToClip);
            const bool cullBack = backsHidden || !showsBack(*instance.model, instance.mesh->primitives[batch.primitive],
                                                            frame.scene.cullBackfaces);
            const Triangles* some =
                frame.passing && !batch.facts[fact::Merged] ? frame.passing(i, batch.primitive, cullBack) : nullptr;
            list_.add({&instance, &batch, depth, world.isMarked(i, batch.primitive), backsHidden, some});
        }
    }
}

void ForwardPass::draw(const Frame& frame, World& world, const Entry& surface, Facts facts) {
    const SurfaceStyle style(surface);
    const Sky& sky = frame.scene.sky;
    facts |= style.facts | factsAbout("exposure", frame.scene.exposure);
    facts[fact::HasSun] = world.lighting().sun().intensity > 0;
    const uint64_t lamps = lampFeatures(world.lighting(), style.castsShadows());
    const auto prepare = [&](gl::Program& program, const Facts& own) {
        frame.bind(program);
        bindParameters(program, surface);
        world.lighting().bind(program, frame.projection);
        program.set("skyLight", sky.light * sky.ambient);
        program.set("groundLight", sky.bounce * sky.ambient);
        program.set("headlight", sky.headlight);
        program.set("exposure", style.exposureOf(frame.scene.exposure));
        program.set("viewUp", vec3(frame.projection.view[1]));
        program.set("glow", !facts[fact::LookUnlit]);
        if (own[fact::Shadows])
            world.sunShadow().bind(program, frame.projection, surface.number("shadow_gap") * frame.occlusionRadius);
        if ((lamps & LampShadowed) != 0) world.lampShadows().bind(program);
    };
    const bool blended = facts[fact::Blended];
    const auto order = blended ? DrawList::Order::FarFirst : DrawList::Order::NearFirst;
    const gl::State state =
        blended ? gl::State{.blend = gl::Blend::Over, .depth = gl::Depth::Test} : gl::State{.depth = gl::Depth::Write};
    gather(frame, world, order, facts);
    world.lighting().seeFrom(frame.projection.view);
    const gl::Program* prepared = nullptr;
    list_.draw(device_, order, state, frame.scene.cullBackfaces, [&](const Batch& batch) -> gl::Program& {
        constexpr size_t kDenseTriangles = 50'000;
        const gl::Load load = batch.gpu->indexCount / 3 > kDenseTriangles ? gl::Load::Triangles : gl::Load::Fragments;
        const Facts own = deduce(facts | batch.facts);
        gl::Program& program = programs_.use(own.variant(fact::kMacros) | (own[fact::Unlit] ? 0 : lamps), load);
        if (std::exchange(prepared, &program) != &program) prepare(program, own);
        return program;
    });
}

}  // namespace inkpass
