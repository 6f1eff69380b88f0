#include "forward/frame.hpp"

namespace inkpass {

vec4 Frame::crop() const {
    const vec2 extent(window.size());
    return {vec2(size) / extent, vec2(size - window.low - window.high) / extent};
}

Projection Frame::cropped() const {
    const vec4 by = crop();
    Projection part = projection;
    part.projection = mat4({by.x, 0, 0, 0}, {0, by.y, 0, 0}, {0, 0, 1, 0}, {by.z, by.w, 0, 1}) * projection.projection;
    return part;
}

void Frame::bind(gl::Program& program) const {
    // The view-space x and y of a pixel's centre are linear in its coordinates: at depth 1, or anywhere if
    // orthographic.
    const vec2 perPixel = 2.0F * projection.halfExtent / vec2(size);
    program.set("inkPixelToView",
                vec4(perPixel, (0.5F - shift) * perPixel - projection.halfExtent + projection.center));
    program.set("inkView", projection.view);
    program.set("inkViewToWorld", projection.viewToWorld());
    program.set("inkProjection", cropped().projection);
    program.set("inkCrop", crop());
    program.set("inkShift", shift);
    program.set("inkLaterShift", shift - firstShift);
    program.set("inkOrigin", origin);
    const vec2 extent(window.size()), whole(size);
    program.set("inkPixels", vec4(1.0F / extent, (0.5F - vec2(window.low)) / extent));
    program.set("inkUvs", vec4(whole / extent, -vec2(window.low) / extent));
    program.set("inkWholePixels", vec4(1.0F / whole, 0.5F / whole));
    program.set("inkWholeUvs", vec4(1, 1, 0, 0));
    program.set("tappedShift", shift - wholeShift);
    for (const Sampled& input : textures) {
        program.setBothWays(input.sampler, *input.texture);
        program.set(input.sampler + "Pixels", input.pixels);
        program.set(input.sampler + "Uvs", input.uvs);
    }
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
