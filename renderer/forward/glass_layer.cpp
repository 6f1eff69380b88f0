#include "forward/glass_layer.hpp"

namespace inkpass {

GlassLayer::GlassLayer(gl::Device& device)
    : device_(device), layer_(device.shaders(), "forward/mesh.vert", "forward/glass_layer.frag", meshFeatureNames()) {}

void GlassLayer::draw(const Frame& frame, const World& world) {
    list_.clear();
    for (size_t i = 0; i < world.posed().instances().size(); ++i) {
        const Instance& instance = world.posed().instances()[i];
        for (const Batch& batch : world.models().batchesOf(i)) {
            if (!instance.hidden && !instance.sky && batch.blended() && batch.material->glass)
                list_.add({&instance, &batch});
        }
    }
    gl::Device::clearColor(0, vec4(0));
    list_.draw(device_, DrawList::Order::NearFirst, {.blend = gl::Blend::Max}, frame.scene.cullBackfaces,
               [&](const Batch& batch) -> gl::Program& {
                   gl::Program& program = layer_.use(batch.features & kAlphaFeatures);
                   frame.bind(program);
                   return program;
               });
}

}  // namespace inkpass
