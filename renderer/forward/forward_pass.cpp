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
    TranslucentOnly = Toon << 8,
    AtInfinity = Toon << 9,
    WritesShading = Toon << 10,
    WritesSurface = Toon << 11,
    TwoLamps = Toon << 12,
    MapBlur = Toon << 13,
    OwnShade = Toon << 14,
    OwnRamp = Toon << 15,
    WritesLines = Toon << 16,
};

using Shading = SurfaceStyle::Shading;

constexpr uint32_t kLightFeatures = Shadows | PointLights | TwoLamps | Spots | LampShadowed;

uint32_t lightFeatures(const SurfaceStyle& style, const Scene& scene, const Lighting& lighting) {
    uint32_t features = 0;
    if (lighting.sun().intensity > 0 && style.shadows) features |= Shadows;
    if (lighting.lampCount() > 0) features |= lighting.lampCount() > Lighting::kFewLamps ? PointLights : TwoLamps;
    if (lighting.hasSpots()) features |= Spots;
    if (!lighting.shadowedLamps().empty() && style.shadows) features |= LampShadowed;
    if ((scene.exposure != 1 || style.brightness != 1) && style.shading != Shading::Unlit) features |= Exposed;
    return features;
}

/// The user's settings, over those that a toon material brings if the look takes them.
MaterialSettings settingsOf(const Batch& batch, const SurfaceStyle& style) {
    const auto& toon = batch.material->toon;
    return toon && style.toonMaterials ? overlaid(batch.settings, toon->settings) : batch.settings;
}

/// Adds those of a batch's features that the look uses, so that nothing else costs a program or a texture read.
uint32_t withMaterial(uint32_t features, const Batch& batch, const SurfaceStyle& style) {
    uint32_t own = (features & Blended) != 0 ? batch.features : batch.solidFeatures();
    const Shading shading = batch.settings.shading ? static_cast<Shading>(*batch.settings.shading) : style.shading;
    // A shading that is asked for by name takes all the light, whatever is painted in.
    const bool relit = style.relight || batch.settings.shading;
    if (relit) own &= ~UnlitMaterial;
    if (shading == Shading::Unlit) own |= UnlitMaterial;
    const bool unlit = ((features | own) & UnlitMaterial) != 0;
    const bool toonMaterial = !unlit && batch.material->toon && style.toonMaterials;
    if (unlit || !relit) own &= ~Baked;
    if (unlit || !style.normalMaps) own &= ~WithNormalMap;
    if (unlit || !style.gloss || (own & Baked) != 0) own &= ~(Glossy | WithMetalRoughMap);
    if (!toonMaterial) own &= ~WithShadeMap;
    if (unlit) return (features & ~kLightFeatures) | own;
    if (shading == Shading::Toon) own |= toonMaterial ? Toon | OwnRamp : uint32_t{Toon};
    if (toonMaterial || batch.settings.shade) own |= OwnShade;
    if (style.mapBlur && (own & WithBaseMap) != 0 && !toonMaterial) own |= MapBlur;
    return features | own;
}

/// As shaders/lib/frame.glsl reads it from the line buffer.
vec4 packedLineStyle(const MaterialSettings& settings) {
    using Lines = MaterialSettings::Lines;
    const float width = settings.lines == Lines::None ? 0 : settings.lineWidth.value_or(1);
    return {settings.lineColor.value_or(vec3(-1)), settings.lines == Lines::Outer ? -width : width};
}

void bindSettings(gl::Program& program, const Batch& batch, const Entry& surface, const SurfaceStyle& style) {
    const MaterialSettings settings = settingsOf(batch, style);
    const auto& toon = batch.material->toon;
    const bool tintsBase = toon && style.toonMaterials ? toon->shadeUsesBaseMap : true;
    program.set("lineStyle", packedLineStyle(settings));
    program.set("ownShade", vec4(settings.shade.value_or(vec3(1)), tintsBase));
    program.set("ownRamp", toon ? vec2(toon->shift, toon->toony) : vec2(0));
    if ((batch.features & Baked) != 0) program.set("relight", settings.shading ? 1 : surface.number("relight"));
}

}  // namespace

ForwardPass::ForwardPass(gl::Device& device)
    : device_(device),
      surfaces_(device.shaders(), "forward/surface.vert", "forward/surface.frag",
                meshFeatureNames({"TOON", "SHADOWS", "POINT_LIGHTS", "SPOTS", "LAMP_SHADOWS", "OCCLUDED", "EXPOSED",
                                  "BLENDED", "TRANSLUCENT_ONLY", "AT_INFINITY", "WRITES_SHADING", "WRITES_SURFACE",
                                  "TWO_LAMPS", "MAP_BLUR", "OWN_SHADE", "OWN_RAMP", "WRITES_LINES"})),
      sky_(device.fullscreen("forward/sky.frag")) {}

template <typename Wanted>
void ForwardPass::gather(const Frame& frame, const World& world, DrawList::Order order, const Wanted& wanted) {
    const Frustum frustum(frame.projection);
    const mat4 worldToClip = frame.projection.projection * frame.projection.view;
    list_.clear();
    for (size_t i = 0; i < world.posed().instances().size(); ++i) {
        const Instance& instance = world.posed().instances()[i];
        if (instance.hidden || !frustum.sees(instance.bounds)) continue;
        // Opaque things go by a point behind their middle, which puts floors and walls after what stands on and before
        // them.
        const float depth = -transformPoint(frame.projection.view, instance.bounds.center()).z +
                            (order == DrawList::Order::FarFirst ? 0 : instance.bounds.diagonal() / 4);
        for (const Batch& batch : world.models().batchesOf(i)) {
            if (!wanted(instance, batch)) continue;
            list_.add({&instance, &batch, depth, world.isMarked(i, batch.primitive),
                       batch.hidesBacks(instance, worldToClip)});
        }
    }
}

void ForwardPass::draw(const Frame& frame, World& world, const Entry& surface, uint32_t features,
                       const gl::State& state) {
    const SurfaceStyle style(surface);
    const Sky& sky = frame.scene.sky;
    const auto prepare = [&](gl::Program& program) {
        frame.bind(program);
        bindParameters(program, surface);
        world.lighting().bind(program, frame.projection);
        program.set("skyLight", sky.light * sky.ambient);
        program.set("groundLight", sky.bounce * sky.ambient);
        program.set("headlight", sky.headlight);
        program.set("exposure", style.exposureOf(frame.scene.exposure));
        program.set("viewUp", vec3(frame.projection.view[1]));
        program.set("glow", style.shading != Shading::Unlit);
        if ((features & Shadows) != 0)
            world.sunShadow().bind(program, frame.projection, surface.number("shadow_gap") * frame.occlusionRadius);
        if ((features & LampShadowed) != 0) world.lampShadows().bind(program);
    };
    const gl::Program* prepared = nullptr;
    world.lighting().seeFrom(frame.projection.view);
    const auto order = state.blend == gl::Blend::Off ? DrawList::Order::NearFirst : DrawList::Order::FarFirst;
    list_.draw(device_, order, state, frame.scene.cullBackfaces, [&](const Batch& batch) -> gl::Program& {
        constexpr size_t kDenseTriangles = 50'000;
        const gl::Load load = batch.gpu->indexCount / 3 > kDenseTriangles ? gl::Load::Triangles : gl::Load::Fragments;
        gl::Program& program = surfaces_.use(withMaterial(features, batch, style), load);
        if (std::exchange(prepared, &program) != &program) prepare(program);
        bindSettings(program, batch, surface, style);
        return program;
    });
}

void ForwardPass::drawOpaque(const Frame& frame, World& world, const Entry& surface, Outputs outputs) {
    const SurfaceStyle style(surface);
    uint32_t features = lightFeatures(style, frame.scene, world.lighting());
    if (style.occlusion > 0) features |= Occluded;
    if (outputs.shading) features |= WritesShading;
    if (outputs.surface) features |= WritesSurface;
    if (outputs.lines) features |= WritesLines;

    const Sky& sky = frame.scene.sky;
    const glm::uvec4 noId(0);
    gl::Device::clearColor(0, sky.transparent ? vec4(0) : vec4(sky.horizon, 1));
    gl::Device::clearColor(1, {0, 0, 0, kInfinity});
    glClearBufferuiv(GL_COLOR, 2, &noId.x);
    gl::Device::clearColor(3, vec4(sky.transparent ? vec3(0) : sky.horizon, 1));
    gl::Device::clearColor(4, vec4(0));
    gl::Device::clearColor(5, packedLineStyle({}));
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

void ForwardPass::drawTranslucent(const Frame& frame, World& world, const Entry& surface) {
    const SurfaceStyle style(surface);
    gather(frame, world, DrawList::Order::FarFirst, [&](const Instance& instance, const Batch& batch) {
        return !instance.sky && batch.hasTranslucent(style.styledBlends);
    });
    const uint32_t part = style.styledBlends ? Blended | TranslucentOnly : uint32_t{Blended};
    draw(frame, world, surface, lightFeatures(style, frame.scene, world.lighting()) | part,
         {.blend = gl::Blend::Over, .depth = gl::Depth::Test});
}

}  // namespace inkpass
