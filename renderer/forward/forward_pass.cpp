#include "forward/forward_pass.hpp"

namespace inkpass {
namespace {

enum SurfaceFeature : uint32_t {
    Toon = FirstFreeFeature,
    Shadows = Toon << 1,
    PointLights = Toon << 2,
    Spots = Toon << 3,
    LampShadowed = Toon << 4,
    Occluded = Toon << 5,
    Exposed = Toon << 6,
    Blended = Toon << 7,
    SheerOnly = Toon << 8,
    AtInfinity = Toon << 9,
    WritesShading = Toon << 10,
    WritesSurface = Toon << 11,
    TwoLamps = Toon << 12,
    MapBlur = Toon << 13,
};

using Shading = SurfaceStyle::Shading;

uint32_t lightFeatures(const SurfaceStyle& style, const Scene& scene, const Lighting& lighting) {
    if (style.shading == Shading::Unlit) return UnlitMaterial;
    uint32_t features = style.shading == Shading::Toon ? uint32_t{Toon} : 0;
    if (lighting.sun().intensity > 0 && style.shadows) features |= Shadows;
    if (lighting.lampCount() > 0) features |= lighting.lampCount() > Lighting::kFewLamps ? PointLights : TwoLamps;
    if (lighting.hasSpots()) features |= Spots;
    if (!lighting.shadowedLamps().empty() && style.shadows) features |= LampShadowed;
    if (scene.exposure != 1) features |= Exposed;
    return features;
}

/// Adds those of a batch's features that the look uses, so that nothing else costs a program or a texture read.
uint32_t withMaterial(uint32_t features, const Batch& batch, const SurfaceStyle& style) {
    uint32_t own = (features & Blended) != 0 ? batch.features : batch.solidFeatures();
    if (style.relight) own &= ~UnlitMaterial;
    const bool unlit = ((features | own) & UnlitMaterial) != 0;
    if (unlit || !style.relight) own &= ~Baked;
    if (unlit || !style.normalMaps) own &= ~WithNormalMap;
    if (unlit || !style.gloss || (own & Baked) != 0) own &= ~(Glossy | WithMetalRoughMap);
    if (!unlit && style.mapBlur && (own & WithBaseMap) != 0) own |= MapBlur;
    return features | own;
}

}  // namespace

ForwardPass::ForwardPass(gl::Device& device)
    : device_(device),
      surfaces_(device.shaders(), "forward/surface.vert", "forward/surface.frag",
                meshFeatureNames({"TOON", "SHADOWS", "POINT_LIGHTS", "SPOTS", "LAMP_SHADOWS", "OCCLUDED", "EXPOSED",
                                  "BLENDED", "SHEER_ONLY", "AT_INFINITY", "WRITES_SHADING", "WRITES_SURFACE",
                                  "TWO_LAMPS", "MAP_BLUR"})),
      sky_(device.fullscreen("forward/sky.frag")) {}

template <typename Wanted>
void ForwardPass::gather(const Frame& frame, const World& world, DrawList::Order order, const Wanted& wanted) {
    const Frustum frustum(frame.projection);
    list_.clear();
    for (size_t i = 0; i < world.stage().instances().size(); ++i) {
        const Instance& instance = world.stage().instances()[i];
        if (instance.hidden || !frustum.sees(instance.bounds)) continue;
        // Opaque things go by a point behind their middle, which puts floors and walls after what stands on and before
        // them.
        const float depth = -transformPoint(frame.projection.view, instance.bounds.center()).z +
                            (order == DrawList::Order::FarFirst ? 0 : instance.bounds.diagonal() / 4);
        for (const Batch& batch : world.models().batchesOf(i)) {
            if (wanted(instance, batch)) list_.add(instance, batch, depth, world.isMarked(i, batch.primitive));
        }
    }
}

void ForwardPass::draw(const Frame& frame, World& world, const Entry& surface, uint32_t features,
                       const gl::State& state) {
    const SurfaceStyle style(surface);
    const Sky& sky = frame.scene.sky;
    const gl::Program* prepared = nullptr;
    world.lighting().seeFrom(frame.projection.view);
    const auto order = state.blend == gl::Blend::Off ? DrawList::Order::NearFirst : DrawList::Order::FarFirst;
    list_.draw(device_, order, state, frame.scene.cullBackfaces, [&](const Batch& batch) -> gl::Program& {
        constexpr size_t kDenseTriangles = 50'000;
        const gl::Load load = batch.indexCount / 3 > kDenseTriangles ? gl::Load::Triangles : gl::Load::Fragments;
        gl::Program& program = surfaces_.use(withMaterial(features, batch, style), load);
        if (std::exchange(prepared, &program) == &program) return program;
        frame.bind(program);
        bindParameters(program, surface);
        world.lighting().bind(program, frame.projection);
        program.set("skyLight", sky.light * sky.ambient);
        program.set("groundLight", sky.bounce * sky.ambient);
        program.set("headlight", sky.headlight);
        program.set("exposure", std::pow(frame.scene.exposure, surface.number("adaptation")));
        program.set("viewUp", vec3(frame.projection.view[1]));
        program.set("glow", style.shading != Shading::Unlit);
        if ((features & Shadows) != 0) world.sunShadow().bind(program, frame.projection);
        if ((features & LampShadowed) != 0) world.lampShadows().bind(program);
        return program;
    });
}

void ForwardPass::drawOpaque(const Frame& frame, World& world, const Entry& surface, Outputs outputs) {
    const SurfaceStyle style(surface);
    uint32_t features = lightFeatures(style, frame.scene, world.lighting());
    if (style.occlusion > 0) features |= Occluded;
    if (outputs.shading) features |= WritesShading;
    if (outputs.surface) features |= WritesSurface;

    const Sky& sky = frame.scene.sky;
    const glm::uvec4 noId(0);
    gl::Device::clearColor(0, sky.transparent ? vec4(0) : vec4(sky.horizon, 1));
    gl::Device::clearColor(1, {0, 0, 0, kInfinity});
    glClearBufferuiv(GL_COLOR, 2, &noId.x);
    gl::Device::clearColor(3, vec4(sky.transparent ? vec3(0) : sky.horizon, 1));
    gl::Device::clearColor(4, vec4(0));
    gl::Device::clearDepth();

    gather(frame, world, DrawList::Order::NearFirst, [&](const Instance& instance, const Batch& batch) {
        return !instance.sky && batch.hasSolid(style.styledBlends);
    });
    draw(frame, world, surface, features, {.depth = gl::Depth::Write});
    ++device_.counters.scenes;
}

void ForwardPass::drawSky(const Frame& frame, World& world, const Entry& surface) {
    const Sky& sky = frame.scene.sky;
    if (!sky.transparent && sky.zenith != sky.horizon) {
        gl::Program& program = sky_.use();
        frame.bind(program);
        program.set("zenith", sky.zenith);
        program.set("horizon", sky.horizon);
        device_.drawFullscreen(program, {.depth = gl::Depth::Test});
    }
    gather(frame, world, DrawList::Order::FarFirst,
           [](const Instance& instance, const Batch&) { return instance.sky; });
    draw(frame, world, surface, uint32_t{UnlitMaterial} | Blended | AtInfinity,
         {.blend = gl::Blend::Over, .depth = gl::Depth::Test});
}

void ForwardPass::drawSheer(const Frame& frame, World& world, const Entry& surface) {
    const SurfaceStyle style(surface);
    gather(frame, world, DrawList::Order::FarFirst, [&](const Instance& instance, const Batch& batch) {
        return !instance.sky && batch.hasSheer(style.styledBlends);
    });
    const uint32_t part = style.styledBlends ? Blended | SheerOnly : uint32_t{Blended};
    draw(frame, world, surface, lightFeatures(style, frame.scene, world.lighting()) | part,
         {.blend = gl::Blend::Over, .depth = gl::Depth::Test});
}

}  // namespace inkpass
