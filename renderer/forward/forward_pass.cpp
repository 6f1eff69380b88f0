#include "forward/forward_pass.hpp"

namespace inkpass {
namespace {

enum SurfaceFeature : uint32_t {
    Toon = FirstFreeFeature,
    Shadows = Toon << 1,
    PointLights = Toon << 2,
    Occluded = Toon << 3,
    SeeThrough = Toon << 4,
    WritesShading = Toon << 5,
    WritesSurface = Toon << 6,
};

/// The choices of `shading` in shaders/forward/surface.glsl.
enum class Shading { Lit, Banded, Unlit };

Shading shadingOf(const Entry& surface) {
    return surface.enabled ? static_cast<Shading>(surface.number("shading")) : Shading::Lit;
}

uint32_t lightFeatures(const Entry& surface, const Lighting& lighting) {
    if (shadingOf(surface) == Shading::Unlit) return UnlitMaterial;
    uint32_t features = shadingOf(surface) == Shading::Banded ? uint32_t{Toon} : 0;
    if (lighting.sun().intensity > 0 && surface.number("shadows") != 0) features |= Shadows;
    if (lighting.hasPointLights()) features |= PointLights;
    return features;
}

}  // namespace

bool wantsOcclusion(const Entry& surface) {
    return shadingOf(surface) == Shading::Lit && surface.number("occlusion") > 0;
}

ForwardPass::ForwardPass(gl::Device& device)
    : device_(device),
      surfaces_(device.shaders(), "forward/surface.vert", "forward/surface.frag",
                meshFeatureNames({"TOON", "SHADOWS", "POINT_LIGHTS", "OCCLUDED", "SEE_THROUGH", "WRITES_SHADING",
                                  "WRITES_SURFACE"})),
      sky_(device.fullscreen("forward/sky.frag")) {}

void ForwardPass::gather(const Frame& frame, const World& world, bool seeThrough) {
    const Frustum frustum(frame.projection);
    list_.clear();
    for (size_t i = 0; i < world.stage().instances().size(); ++i) {
        const Instance& instance = world.stage().instances()[i];
        if (instance.hidden || !frustum.sees(instance.bounds)) continue;
        // Opaque things go by a point behind their middle, which puts floors and walls after what stands on and before
        // them.
        const float depth = -transformPoint(frame.projection.view, instance.bounds.center()).z +
                            (seeThrough ? 0 : instance.bounds.diagonal() / 4);
        for (const Batch& batch : world.models().batchesOf(i)) {
            if ((batch.material->alphaMode == AlphaMode::Blend) == seeThrough)
                list_.add(instance, batch, depth, world.isMarked(instance.object));
        }
    }
}

void ForwardPass::draw(const Frame& frame, World& world, const Entry& surface, uint32_t features,
                       const gl::State& state) {
    const Sky& sky = frame.scene.sky;
    const gl::Program* prepared = nullptr;
    world.lighting().seeFrom(frame.projection.view);
    const auto order = state.blend == gl::Blend::Off ? DrawList::Order::NearFirst : DrawList::Order::FarFirst;
    list_.draw(device_, order, state, frame.scene.cullBackfaces, [&](const Batch& batch) -> gl::Program& {
        constexpr size_t kDenseTriangles = 50'000;
        const gl::Load load = batch.indexCount / 3 > kDenseTriangles ? gl::Load::Triangles : gl::Load::Fragments;
        gl::Program& program = surfaces_.use(features | batch.features, load);
        if (std::exchange(prepared, &program) == &program) return program;
        frame.bind(program);
        bindParameters(program, surface);
        world.lighting().bind(program, frame.projection);
        program.set("skyLight", sky.light * sky.ambient);
        program.set("groundLight", sky.bounce * sky.ambient);
        program.set("headlight", sky.headlight);
        program.set("glow", shadingOf(surface) != Shading::Unlit);
        if ((features & Shadows) != 0) {
            program.set("shadowMap", world.shadow().texture());
            program.set("viewToShadow", world.shadow().matrix() * frame.projection.viewToWorld());
            program.set("shadowTexel", world.shadow().texelSize());
        }
        return program;
    });
}

void ForwardPass::drawOpaque(const Frame& frame, World& world, const Entry& surface, uint32_t wanted, bool occluded,
                             SceneBuffers& buffers) {
    uint32_t features = lightFeatures(surface, world.lighting()) | (occluded ? uint32_t{Occluded} : 0);
    if ((features & Shadows) != 0) world.shadow();
    const bool ids = (wanted & IdBuffer) != 0;
    const bool shading = (wanted & ShadingBuffer) != 0;
    const bool positions = (wanted & SurfaceBuffer) != 0;
    if (shading) features |= WritesShading;
    if (positions) features |= WritesSurface;

    buffers.color.ensure({.size = frame.size});
    buffers.geometry.ensure({.size = frame.size, .format = GL_RGBA32F});
    // A pass's opacity reads the ids without caring what they are, so there must be some.
    buffers.ids.ensure({.size = ids ? frame.size : ivec2(1), .format = GL_R32UI});
    buffers.depth.ensure({.size = frame.size, .format = GL_DEPTH_COMPONENT32F});
    if (shading) buffers.shading.ensure({.size = frame.size});
    if (positions) buffers.surface.ensure({.size = frame.size, .format = GL_RGBA32F});
    framebuffer_.bind({&buffers.color, &buffers.geometry, ids ? &buffers.ids : nullptr,
                       shading ? &buffers.shading : nullptr, positions ? &buffers.surface : nullptr},
                      &buffers.depth);

    const Sky& sky = frame.scene.sky;
    const glm::uvec4 noId(0);
    const bool gradient = !sky.transparent && sky.zenith != sky.horizon;
    if (!gradient) gl::Device::clearColor(0, sky.transparent ? vec4(0) : vec4(sky.horizon, 1));
    gl::Device::clearColor(1, {0, 0, 0, kInfinity});
    if (ids) glClearBufferuiv(GL_COLOR, 2, &noId.x);
    if (shading) gl::Device::clearColor(3, vec4(sky.transparent ? vec3(0) : sky.horizon, 1));
    if (positions) gl::Device::clearColor(4, vec4(0));
    gl::Device::clearDepth();

    gather(frame, world, false);
    draw(frame, world, surface, features, {.depth = gl::Depth::Write});
    if (gradient) drawSky(frame);
    ++device_.counters.scenes;
}

void ForwardPass::drawSky(const Frame& frame) {
    skyFramebuffer_.bind({&frame.buffers.color}, &frame.buffers.depth);
    gl::Program& program = sky_.use();
    frame.bind(program);
    program.set("zenith", frame.scene.sky.zenith);
    program.set("horizon", frame.scene.sky.horizon);
    device_.drawFullscreen(program, {.depth = gl::Depth::Test});
}

bool ForwardPass::gatherSeeThrough(const Frame& frame, const World& world) {
    gather(frame, world, true);
    return !list_.empty();
}

void ForwardPass::drawSeeThrough(const Frame& frame, World& world, const Entry& surface) {
    draw(frame, world, surface, lightFeatures(surface, world.lighting()) | SeeThrough,
         {.blend = gl::Blend::Over, .depth = gl::Depth::Test});
}

}  // namespace inkpass
