#include "forward/frame.hpp"

namespace inkpass {

void Frame::bind(gl::Program& program) const {
    // The view-space x and y of a pixel's centre are linear in its coordinates: at depth 1, or anywhere if
    // orthographic.
    const vec2 perPixel = 2.0F * projection.halfExtent / vec2(size);
    program.set("inkPixelToView",
                vec4(perPixel, (0.5F - shift) * perPixel - projection.halfExtent + projection.center));
    program.set("inkView", projection.view);
    program.set("inkViewToWorld", projection.viewToWorld());
    program.set("inkProjection", projection.projection);
    program.set("inkShift", shift);
    for (const auto& [sampler, texture] : textures) program.setBothWays(sampler, *texture);
    program.set("inkOcclusionRadius", occlusionRadius);
    program.set("pictureSize", size);
    program.set("orthographic", projection.ortho);
    program.set("time", static_cast<float>(time));
    program.set("depthRange", depthRange);
}

void bindParameters(gl::Program& program, const Entry& entry) {
    for (size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = entry.pass->parameters[i];
        if (parameter.type != Parameter::Type::Texture) program.set(parameter.uniform, entry.values[i].number);
    }
}

}  // namespace inkpass
