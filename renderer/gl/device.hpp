#pragma once

#include <memory>
#include <set>

#include "core/rect.hpp"
#include "gl/buffer.hpp"
#include "gl/context.hpp"
#include "gl/program.hpp"

namespace inkpass::gl {

enum class Blend { Off, Over, Mix, Max };  ///< Over takes premultiplied colour
enum class Depth { Off, Test, Write };

/// All the fixed state that a draw depends on, so that none is left over from an earlier one.
struct State {
    Blend blend = Blend::Off;
    float share = 1;  ///< of what is drawn, in a Mix
    Depth depth = Depth::Off;
    bool cullBack = false;
    bool mirrored = false;  ///< clockwise triangles face the front
    int layer = 0;          ///< a polygon offset towards the eye, so that of coplanar faces the higher layer shows
};

/// Confines draws, clears and copies to a rectangle while it lives.
class Scissor {
public:
    explicit Scissor(const Rect& rect) {
        glScissor(rect.low.x, rect.low.y, rect.size().x, rect.size().y);
        glEnable(GL_SCISSOR_TEST);
    }
    ~Scissor() { glDisable(GL_SCISSOR_TEST); }
    Scissor(const Scissor&) = delete;
    Scissor& operator=(const Scissor&) = delete;
};

/// Running totals, for tests and the status line.
struct Counters {
    uint64_t drawCalls = 0;
    uint64_t triangles = 0;
    uint64_t shadowMaps = 0;
    uint64_t scenes = 0;  ///< forward passes
    uint64_t steps = 0;   ///< runs of the steps of passes
};

/// Every draw call goes through here.
class Device {
public:
    explicit Device(Path shaders);

    [[nodiscard]] const Path& shaders() const { return shaders_; }
    /// Programs that cover the picture with the given fragment shader.
    [[nodiscard]] ProgramFamily fullscreen(std::string fragment, std::vector<std::string> features = {}) const {
        return {shaders_, kFullscreenVertex, std::move(fragment), std::move(features)};
    }

    /// `depth` is that at which it lies, for a test.
    void drawFullscreen(const Program& program, const State& state = {}, float depth = 1);
    /// The bound vertex array's indexed triangles.
    void drawIndexed(const Program& program, const State& state, size_t indices, size_t instances);
    void drawTriangles(const Program& program, const State& state, size_t vertices);
    /// A strip of four vertices for each instance of the bound vertex array.
    void drawQuads(const Program& program, const State& state, size_t instances);

    /// Fills one colour output of the bound framebuffer.
    static void clearColor(int output, vec4 value) { glClearBufferfv(GL_COLOR, output, &value.x); }
    static void clearDepth();
    /// Copies a rectangle, given by its two corners, between framebuffers of one format.
    static void copyDepth(const Framebuffer& from, const Framebuffer& to, ivec2 low, ivec2 high);

    static constexpr const char* kFullscreenVertex = "post/fullscreen.vert";
    Counters counters;
    /// Where the driver, or a program drawn with, parts from what OpenGL 4.1 guarantees.
    std::set<std::string> warnings;

private:
    struct FenceDeleter {
        void operator()(GLsync fence) const { glDeleteSync(fence); }
    };
    using Fence = std::unique_ptr<std::remove_pointer_t<GLsync>, FenceDeleter>;

    /// Submits the queued triangles and waits for the batch before, so that at most two batches take memory.
    void submitQueued();
    void prepare(const Program& program, const State& state, size_t triangles);

    Path shaders_;
    VertexArray empty_;
    bool llvmpipe_ = isLlvmpipe();
    size_t queuedIndices_ = 0;  // since the last flush
    Fence lastSubmitted_;
    bool strict_ = debugRequested();
};

}  // namespace inkpass::gl
