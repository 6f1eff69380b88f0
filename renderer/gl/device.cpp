#include "gl/device.hpp"

#include <algorithm>

#include "gl/faults.hpp"
#include "gl/limits.hpp"

namespace inkpass::gl {
namespace {

void enable(GLenum capability, bool on) {
    (on ? glEnable : glDisable)(capability);
}

/// Sampling a texture that is attached to the framebuffer is undefined, though a software renderer gets by with it.
void checkFeedback(const Program& program) {
    GLint framebuffer = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    for (int i = -1; framebuffer != 0 && i < kColorAttachments.guaranteed; ++i) {
        GLint texture = 0;
        glGetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER,
                                              i < 0 ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0 + i,
                                              GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &texture);
        if (const std::string_view sampler = texture != 0 ? program.samplerOf(texture) : ""; !sampler.empty())
            failTest(program.label(), fmt::format("feedback loop: '{}' reads a texture that is drawn into", sampler));
    }
}

}  // namespace

Device::Device(Path shaders) : shaders_(std::move(shaders)) {
    for (std::string& shortfall : shortfalls()) warnings.insert(std::move(shortfall));
}

void Device::prepare(const Program& program, const State& state, size_t triangles) {
    if (const std::string_view unset = program.firstUnset(); !unset.empty()) {
        if (strict_) failTest(program.label(), fmt::format("the uniform '{}' was never set", unset));
        program.unbindUnset();
    }
    if (strict_) checkFeedback(program);
    warnings.insert(program.warnings().begin(), program.warnings().end());
    enable(GL_BLEND, state.blend != Blend::Off);
    glBlendEquation(state.blend == Blend::Max ? GL_MAX : GL_FUNC_ADD);
    if (state.blend == Blend::Mix) {
        glBlendColor(0, 0, 0, state.share);
        glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    } else {
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    }
    enable(GL_DEPTH_TEST, state.depth != Depth::Off);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(state.depth == Depth::Write ? GL_TRUE : GL_FALSE);
    // Enough for vertices that snap to the sub-pixel grid, and for the rounding of depth; too little to be seen.
    constexpr float kLayerSlope = 0.125F, kLayerUnits = 16;
    enable(GL_POLYGON_OFFSET_FILL, state.layer != 0);
    glPolygonOffset(-kLayerSlope * static_cast<float>(state.layer), -kLayerUnits * static_cast<float>(state.layer));
    enable(GL_CULL_FACE, state.cullBack);
    glFrontFace(state.mirrored ? GL_CW : GL_CCW);
    ++counters.drawCalls;
    counters.triangles += triangles;
}

void Device::drawFullscreen(const Program& program, const State& state, float depth) {
    prepare(program, state, 1);
    empty_.bind();
    glDepthRange(0, depth);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthRange(0, 1);
}

void Device::submitQueued() {
    const Fence before = std::exchange(lastSubmitted_, Fence(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0)));
    glFlush();
    if (before) glClientWaitSync(before.get(), 0, GL_TIMEOUT_IGNORED);
    queuedIndices_ = 0;
}

void Device::drawIndexed(const Program& program, const State& state, size_t indices, size_t instances) {
    prepare(program, state, indices / 3 * instances);
    // llvmpipe queues triangles on one thread before the others rasterise any. In parts, the two overlap and the
    // queue stays small.
    constexpr size_t kPartIndices = 60'000;
    const size_t part = llvmpipe_ && instances == 1 ? kPartIndices : indices;
    for (size_t first = 0; first < indices; first += part) {
        if (llvmpipe_ && queuedIndices_ >= kPartIndices / 2) submitQueued();
        queuedIndices_ += std::min(part, indices - first) * instances;
        glDrawElementsInstanced(GL_TRIANGLES, static_cast<GLsizei>(std::min(part, indices - first)), GL_UNSIGNED_INT,
                                bufferOffset(first * sizeof(uint32_t)), static_cast<GLsizei>(instances));
    }
}

void Device::drawTriangles(const Program& program, const State& state, size_t vertices) {
    prepare(program, state, vertices / 3);
    glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(vertices));
}

void Device::drawQuads(const Program& program, const State& state, size_t instances) {
    prepare(program, state, 2 * instances);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(instances));
}

void Device::clearDepth() {
    const float farthest = 1;
    glDepthMask(GL_TRUE);
    glClearBufferfv(GL_DEPTH, 0, &farthest);
}

void Device::copyDepth(const Framebuffer& from, const Framebuffer& to, ivec2 low, ivec2 high) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from.id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to.id());
    glBlitFramebuffer(low.x, low.y, high.x, high.y, low.x, low.y, high.x, high.y, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
}

}  // namespace inkpass::gl
