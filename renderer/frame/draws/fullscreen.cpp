#include "frame/pipeline.hpp"

namespace inkpass::plan {
namespace {

void cover(const DrawContext& context, const gl::Program& program, gl::State state = {}) {
    const std::optional<float> maskDepth = context.frame.maskDepth;
    if (maskDepth) state.depth = gl::Depth::Test;
    context.pipeline.device.drawFullscreen(program, state, maskDepth.value_or(1));
}

}  // namespace

void ShaderDraw::carryOut(const DrawContext& context) const {
    cover(context, context.prepared(context.pipeline.fullscreen(shader, context.draw.defines)),
          {.blend = share < 1 ? gl::Blend::Mix : gl::Blend::Off, .share = share});
}

void StepDraw::carryOut(const DrawContext& context) const {
    Pipeline& pipeline = context.pipeline;
    const Entry& entry = context.look.chain[context.draw.entry];
    const gl::Program& program = context.prepared(pipeline.passes.use(entry, step, context.draw.defines));
    // A linker may keep one of the renderer's own uniforms although the step cannot reach it.
    if (const std::string_view unset = program.firstUnset("ink"); !unset.empty())
        fail({entry.pass->label}, "the uniform '{}' is not a parameter; declare it at the start of a line of its own",
             unset);
    ++pipeline.device.counters.steps;
    cover(context, program);
}

}  // namespace inkpass::plan
