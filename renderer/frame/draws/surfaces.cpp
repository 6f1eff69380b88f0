#include "frame/pipeline.hpp"
#include "look/surface_style.hpp"

namespace inkpass::plan {

void ShadowsDraw::carryOut(const DrawContext& context) const {
    context.pipeline.world.castShadows(SurfaceStyle(context.look.surface).facts[fact::LookStylesBlends]);
}

void OpaqueDraw::carryOut(const DrawContext& context) const {
    context.drawSurfaces();
    ++context.pipeline.device.counters.scenes;
}

void SkyDraw::carryOut(const DrawContext& context) const {
    const Sky& sky = context.frame.scene.sky;
    if (!sky.transparent && sky.zenith != sky.horizon) {
        gl::Program& program = context.prepared(context.pipeline.fullscreen("forward/sky.frag"));
        program.set("zenith", sky.zenith);
        program.set("horizon", sky.horizon);
        context.pipeline.device.drawFullscreen(program, {.depth = gl::Depth::Test});
    }
    context.drawSurfaces();
}

void TranslucentDraw::carryOut(const DrawContext& context) const {
    context.drawSurfaces();
}

void GlassDraw::carryOut(const DrawContext& context) const {
    const std::vector<Instance>& instances = context.pipeline.world.posed().instances();
    context.drawShapes("forward/glass_layer.frag", [&](size_t instance, const Batch& batch) {
        return !instances[instance].sky && batch.facts[fact::IsGlass];
    });
}

}  // namespace inkpass::plan
