#include "forward/glass_rims.hpp"

namespace inkpass {

GlassRims::GlassRims(gl::Device& device)
    : device_(device),
      layer_(device.shaders(), "forward/mesh.vert", "forward/glass_layer.frag", meshFeatureNames()),
      rims_(device.fullscreen("forward/glass_rim.frag")) {}

void GlassRims::draw(const Frame& frame, const World& world, gl::Target& nearness) {
    list_.clear();
    for (size_t i = 0; i < world.stage().instances().size(); ++i) {
        const Instance& instance = world.stage().instances()[i];
        for (const Batch& batch : world.models().batchesOf(i)) {
            if (!instance.hidden && !instance.sky && batch.blended() && batch.material->glass)
                list_.add(instance, batch, 0);
        }
    }
    if (list_.empty()) return;
    nearness.texture.ensure({.size = frame.size, .format = GL_R32F});
    nearness.framebuffer.bind({&nearness.texture}, &frame.buffers.depth);
    gl::Device::clearColor(0, vec4(0));
    list_.draw(device_, DrawList::Order::NearFirst, {.blend = gl::Blend::Max, .depth = gl::Depth::Test},
               frame.scene.cullBackfaces, [&](const Batch& batch) -> gl::Program& {
                   gl::Program& program = layer_.use(batch.features & kAlphaFeatures);
                   frame.bind(program);
                   return program;
               });

    framebuffer_.bind({&frame.buffers.geometry});
    gl::Program& program = rims_.use();
    frame.bind(program);
    program.set("nearness", nearness.texture);
    device_.drawFullscreen(program);
}

}  // namespace inkpass
