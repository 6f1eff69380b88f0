#include "frame/sample_mask.hpp"

#include <algorithm>

namespace inkpass {

SampleMask::SampleMask(Pipeline& pipeline, plan::SampleCells cells) : pipeline_(pipeline), cells_(std::move(cells)) {
    const Raster<uint8_t>& distances = cells_.distances();
    std::vector<float> nearness(distances.pixels.size());
    std::ranges::transform(distances.pixels, nearness.begin(),
                           [](uint8_t away) { return 1 - static_cast<float>(away) / (plan::kFarthestCell + 1); });
    nearness_.ensure({.size = distances.size, .format = GL_R32F});
    nearness_.upload({0, 0}, distances.size, nearness.data());
}

float SampleMask::depthFor(int margin) {
    return 1 - (static_cast<float>(plan::cellsOf(margin)) + 0.5F) / (plan::kFarthestCell + 1);
}

const gl::Texture& SampleMask::depthBuffer(int shrink) {
    return drawn(shrink, 0).texture;
}

const gl::Framebuffer& SampleMask::cleared(int margin) {
    return drawn(1, depthFor(margin)).framebuffer;
}

const Triangles* SampleMask::trianglesOf(size_t instance, size_t primitive, int margin, bool cullBack) {
    constexpr size_t kFewIndices = 6'000;
    const Instance& own = pipeline_.world.posed().instances()[instance];
    if (own.mesh->primitives[primitive].indices.size() < kFewIndices) return nullptr;
    const auto [known, added] = triangles_.try_emplace({instance, primitive, margin});
    if (added) {
        const std::vector<uint32_t> indices = cells_.trianglesNear(own, primitive, margin, cullBack);
        known->second.indices.upload(indices);
        known->second.indexCount = indices.size();
    }
    return &known->second;
}

gl::Target& SampleMask::drawn(int shrink, float least) {
    gl::Target& buffer = buffers_[{shrink, least}];
    if (buffer.texture.size() != ivec2(0)) return buffer;
    buffer.texture.ensure({.size = (cells_.size() + shrink - 1) / shrink, .format = GL_DEPTH_COMPONENT32F});
    buffer.framebuffer.bind({}, &buffer.texture);
    gl::Device::clearDepth();
    gl::Program& program = pipeline_.fullscreen("post/sample_mask.frag");
    program.set("nearness", nearness_);
    program.set("shrink", vec4(static_cast<float>(shrink)));
    program.set("least", least);
    pipeline_.device.drawFullscreen(program, {.depth = gl::Depth::Write});
    return buffer;
}

}  // namespace inkpass
