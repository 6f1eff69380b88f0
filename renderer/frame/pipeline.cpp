#include "frame/pipeline.hpp"

#include "forward/forward_pass.hpp"

namespace inkpass {
namespace {

void clear(const plan::Attachment& attachment, const Sky& sky) {
    using Clear = plan::Attachment::Clear;
    const glm::uvec4 zero(0);
    const vec4 backdrop = sky.transparent ? vec4(0, 0, 0, attachment.value.a) : vec4(sky.horizon, 1);
    switch (attachment.clear) {
        case Clear::No: return;
        case Clear::ToValue: return gl::Device::clearColor(attachment.location, attachment.value);
        case Clear::ToBackdrop: return gl::Device::clearColor(attachment.location, backdrop);
        case Clear::ToInteger: return glClearBufferuiv(GL_COLOR, attachment.location, &zero.x);
    }
}

}  // namespace

gl::ProgramFamily& Pipeline::programs(const std::string& vertex, const std::string& fragment,
                                      const std::vector<std::string>& features) {
    return programs_.try_emplace({vertex, fragment, features}, device.shaders(), vertex, fragment, features)
        .first->second;
}

gl::Program& Pipeline::fullscreen(const std::string& shader, const std::vector<std::string>& defines) {
    return programs(gl::Device::kFullscreenVertex, shader, defines).use((1U << defines.size()) - 1);
}

void clearOutputs(const plan::Draw& draw, const Sky& sky) {
    for (const plan::Output& output : draw.writes) clear(output.attachment, sky);
    if (draw.depth.target != plan::kNoTarget && !draw.depth.keeps) gl::Device::clearDepth();
}

void Pipeline::execute(const plan::Draw& draw, const Frame& frame, const Look& look) {
    if ((draw.dependencies & plan::OnMarks) != 0) world.findMarks(frame.scene);
    std::visit([&](const auto& payload) { payload.carryOut({*this, draw, frame, look}); }, draw.payload);
}

gl::Program& DrawContext::prepared(gl::Program& program) const {
    frame.bind(program);
    for (const plan::Uniform& uniform : draw.uniforms) program.set(uniform.name, uniform.value);
    return program;
}

void DrawContext::drawSurfaces() const {
    pipeline.kept<ForwardPass>().draw(frame, pipeline.world, look.surface, plan::factsOf(draw));
}

void DrawContext::drawShapes(const std::string& fragment,
                             const std::function<bool(size_t instance, const Batch&)>& wanted) const {
    const World& world = pipeline.world;
    const Frustum frustum(frame.cropped());
    pipeline.shapes.clear();
    for (size_t i = 0; i < world.posed().instances().size(); ++i) {
        const Instance& instance = world.posed().instances()[i];
        if (instance.hidden || !frustum.sees(instance.bounds)) continue;
        for (const Batch& batch : world.models().batchesOf(i)) {
            if (wanted(i, batch)) pipeline.shapes.add({&instance, &batch});
        }
    }
    gl::ProgramFamily& programs = pipeline.programs("forward/mesh.vert", fragment, macroNames(fact::kAlphaMacros));
    pipeline.shapes.draw(pipeline.device, DrawList::Order::NearFirst, {.blend = gl::Blend::Max},
                         frame.scene.cullBackfaces, [&](const Batch& batch) -> gl::Program& {
                             return prepared(programs.use(batch.facts.variant(fact::kAlphaMacros)));
                         });
}

}  // namespace inkpass
