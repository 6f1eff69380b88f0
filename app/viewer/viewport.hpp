#pragma once

#include "frame/renderer.hpp"
#include "viewer/comparison.hpp"

namespace inkpass::viewer {

/// A rectangle of the window, from its top left.
struct Area {
    vec2 corner{0};
    vec2 size{1};

    [[nodiscard]] bool contains(vec2 point) const { return point == glm::clamp(point, corner, corner + size - 0.01F); }
    /// The largest of that shape in its middle, on whole units.
    [[nodiscard]] Area fitting(float aspect) const {
        const vec2 inner = glm::max(glm::round(glm::min(size, vec2(size.y * aspect, size.x / aspect))), 1.0F);
        return {corner + glm::floor((size - inner) / 2.0F), inner};
    }
};

/// Picks the share of the full resolution that holds about 30 frames a second while the picture is in motion.
class ResolutionGovernor {
public:
    /// Tells how long a frame in motion took, without its wait for the display.
    void observe(double milliseconds, int fullHeight);
    [[nodiscard]] float scale() const { return static_cast<float>(eighths_) / 8; }

private:
    int eighths_ = 8;
    int votes_ = 0;  // consecutive frames that were too fast (above 0) or too slow (below)
};

/// One live picture: a draft while it is in motion on a slow renderer, then in full, then refined to the end.
class LivePicture {
public:
    explicit LivePicture(Pipeline& pipeline) : full_(pipeline), draft_(pipeline) {}

    /// Draws at most one frame. Further samples are drawn only when `calm`.
    void update(const Document& document, const Shot& shot, std::optional<float> draftScale, bool calm, double now);

    /// Tells how long the frame of the last update took, which is no pause between two changes.
    void observe(double seconds);

    /// Whether the last update drew a whole new frame, right after another.
    [[nodiscard]] bool inMotion() const { return inMotion_; }
    [[nodiscard]] bool drew() const { return drew_; }
    [[nodiscard]] bool finished() const { return finished_; }
    [[nodiscard]] bool isDraft() const { return drafted_; }
    Renderer& shown() { return drafted_ ? draft_ : full_; }
    Renderer& full() { return full_; }
    [[nodiscard]] const Renderer& full() const { return full_; }

private:
    Renderer full_;
    Renderer draft_;
    double movedAt_ = -1;
    bool moved_ = false;  // in the last update
    bool drew_ = false;
    bool drafted_ = false;
    bool inMotion_ = false;
    bool finished_ = false;
};

/// The window's picture.
class Viewport {
public:
    explicit Viewport(Pipeline& pipeline);

    void update(const Document& document, const std::optional<Comparison>& comparison, const Shot& shot, bool adaptive,
                bool calm, double now);
    /// Draws into the window. `area` is in its pixels, from the bottom left. Side by side, A lies `beside` to its left.
    void present(const Area& area, float beside, const std::optional<Comparison>& comparison, bool checkered,
                 double now);
    void observeFrame(double milliseconds, int fullHeight);

    [[nodiscard]] bool finished() const { return current_.finished() && (!pinned_ || pinned_->finished()); }
    LivePicture& current() { return current_; }
    [[nodiscard]] const LivePicture& current() const { return current_; }

private:
    struct Shown {
        const gl::Texture& texture;
        vec2 scale;  // from the area to the texture, about their middles
    };
    Shown shownOn(const Comparison::Side& side, const Area& area);
    void fill(const Area& area, uint32_t variant, const Shown& first, const Shown& second, float divide);

    Pipeline& pipeline_;
    gl::ProgramFamily present_;
    LivePicture current_;
    std::optional<LivePicture> pinned_;
    ResolutionGovernor governor_;
};

}  // namespace inkpass::viewer
