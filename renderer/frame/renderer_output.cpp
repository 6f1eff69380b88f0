// The end of the render path: summing samples, encoding, and reading back.
#include "frame/renderer.hpp"

namespace inkpass {

void Renderer::addToSum(bool first) {
    sum_.bind({.size = shot_.size, .format = GL_RGBA32F});
    gl::Program& program = pipeline_.copy.use();
    program.set("source", *result_);
    pipeline_.device.drawFullscreen(program, {.blend = first ? gl::Blend::Off : gl::Blend::Add});
}

void Renderer::encode(gl::Target& target, bool forEye) {
    target.bind(
        {.size = shot_.size, .format = static_cast<GLenum>(forEye ? GL_RGBA8 : GL_RGBA32F), .filter = GL_LINEAR});
    if (showsData()) {
        const int view = static_cast<int>(shot_.view) - static_cast<int>(View::Depth);
        gl::Program& program = pipeline_.dataViews.use((forEye ? 1 : 0) | 2 << view);
        frame().bind(program);
        program.set("source", data_.texture);
        program.set("depthSpan", vec2(projection_.near, projection_.far));
        pipeline_.device.drawFullscreen(program);
        return;
    }
    gl::Program& program = pipeline_.encode.use((forEye ? 1 : 0) | (document_.scene.sky.transparent ? 0 : 2));
    program.set("source", samplesDrawn_ > 1 ? sum_.texture : *result_);
    program.set("weight", 1 / static_cast<float>(samplesDrawn_));
    pipeline_.device.drawFullscreen(program);
}

const gl::Texture& Renderer::picture() {
    if (samplesDrawn_ > 0 && !std::exchange(encoded_, true)) encode(picture_, true);
    return picture_.texture;
}

FloatImage Renderer::values() {
    gl::Target target;
    encode(target, false);
    return gl::readFloats(target.texture);
}

Probe Renderer::probe(ivec2 pixel) {
    Probe probe;
    if (samplesDrawn_ == 0 || pixel != glm::clamp(pixel, ivec2(0), shot_.size - 1)) return probe;
    const auto read = [&](const gl::Texture& texture, GLenum channels, GLenum type, void* into) {
        scratch_.bind({&texture});
        glReadPixels(pixel.x, pixel.y, 1, 1, channels, type, into);
    };
    vec4 geometry(0);
    uint32_t id = 0;
    read(*result_, GL_RGBA, GL_FLOAT, &probe.color);
    read(buffers_.geometry, GL_RGBA, GL_FLOAT, &geometry);
    if ((inputs_.optionalBuffers & IdBuffer) != 0) read(buffers_.ids, GL_RED_INTEGER, GL_UNSIGNED_INT, &id);
    probe.normal = geometry;
    probe.depth = geometry.w;
    probe.object = static_cast<int>(id & 0xfffff) - 1;  // as shaders/lib/packing.glsl packs it
    return probe;
}

}  // namespace inkpass
