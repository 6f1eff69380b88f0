#include "forward/occlusion.hpp"

namespace inkpass {

Occlusion::Occlusion(gl::Device& device)
    : device_(device),
      gather_(device.fullscreen("forward/occlusion_gather.frag")),
      blur_(device.fullscreen("forward/occlusion_blur.frag")),
      apply_(device.fullscreen("forward/occlusion_apply.frag")) {}

void Occlusion::apply(const Frame& frame, float strength, float radius, Targets& targets) {
    const gl::TextureDesc half{.size = (frame.size + 1) / 2, .format = GL_RG32F};
    targets.first.bind(half);
    gl::Program& gather = gather_.use();
    frame.bind(gather);
    gather.set("radius", radius);
    device_.drawFullscreen(gather);

    for (const bool across : {true, false}) {
        (across ? targets.second : targets.first).bind(half);
        gl::Program& blur = blur_.use();
        blur.set("source", (across ? targets.first : targets.second).texture);
        blur.set("direction", across ? ivec2(1, 0) : ivec2(0, 1));
        device_.drawFullscreen(blur);
    }

    targets.result.bind({.size = frame.size});
    gl::Program& apply = apply_.use();
    frame.bind(apply);
    apply.set("inkColor", frame.buffers.color);
    apply.set("source", targets.first.texture);
    apply.set("strength", strength);
    device_.drawFullscreen(apply);
}

}  // namespace inkpass
