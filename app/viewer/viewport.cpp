#include "viewer/viewport.hpp"

#include <algorithm>

namespace inkpass::viewer {

void ResolutionGovernor::observe(double milliseconds, int fullHeight) {
    constexpr double kGoal = 1000.0 / 30;
    constexpr int kFewestRows = 180;  // below this the triangles cost more than the pixels, and little can be made out
    const int fewestEighths = std::min((8 * kFewestRows + fullHeight - 1) / fullHeight, 8);
    // A step up adds at most half again as many pixels, so it is taken only with that much time in hand.
    const int vote = milliseconds > kGoal * 1.15 ? -1 : milliseconds < kGoal * 0.72 ? 1 : 0;
    votes_ = vote * votes_ > 0 ? votes_ + vote : vote;
    // One slow frame is usually a shader being compiled.
    if (votes_ > -2 && votes_ < 8) return;
    const int wanted =
        vote > 0 ? eighths_ + 1
                 : std::min(eighths_ - 1, static_cast<int>(std::lround(eighths_ * std::sqrt(kGoal / milliseconds))));
    eighths_ = std::clamp(wanted, fewestEighths, 8);
    votes_ = 0;
}

void LivePicture::update(const Document& document, const Shot& shot, std::optional<float> draftScale, bool calm,
                         double now) {
    constexpr double kGestureGap = 0.6;  // changes closer together than this, in seconds, are one motion
    constexpr double kSettleTime = 0.15;
    const Renderer::Stale stale = full_.staleness(document, shot);
    const bool whole = stale == Renderer::Stale::Everything;
    finished_ = inMotion_ = moved_ = false;
    // Finding marks takes the processor many frames' time, however fast the card is.
    const bool findsMarks = std::ranges::any_of(full_.plan().draws, &plan::Draw::is<plan::MarksDraw>);
    if (whole && draftScale && (*draftScale < 1 || findsMarks) && now - movedAt_ < kGestureGap) {
        const Shot draft{glm::max(ivec2(vec2(shot.size) * *draftScale), 1), 1, shot.view, true};
        drew_ = draft_.refine(document, draft);
        if (drew_) movedAt_ = now;
        if (drew_ || now - movedAt_ < kSettleTime) {
            inMotion_ = moved_ = drew_;
            drafted_ = true;
            return;
        }
    } else if (whole) {
        inMotion_ = now - std::exchange(movedAt_, now) < kGestureGap;
        moved_ = true;
    }
    drew_ = (stale != Renderer::Stale::Nothing || calm) && full_.refine(document, shot);
    drafted_ = false;
    finished_ = full_.finished();
}

void LivePicture::observe(double seconds) {
    if (std::exchange(moved_, false)) movedAt_ += seconds;
}

Viewport::Viewport(Pipeline& pipeline)
    : pipeline_(pipeline),
      present_(pipeline.device.fullscreen("post/present.frag", {"CHECKERED", "WIPE", "DIFFERENCE"})),
      current_(pipeline) {}

void Viewport::update(const Document& document, const std::optional<Comparison>& comparison, const Shot& shot,
                      bool adaptive, bool calm, double now) {
    const std::optional<float> scale = adaptive ? std::optional(governor_.scale()) : std::nullopt;
    current_.update(document, shot, scale, calm, now);
    if (!comparison || std::ranges::none_of(comparison->sides, &Comparison::Side::pinned)) return pinned_.reset();
    if (!pinned_) pinned_.emplace(pipeline_);
    Document pinned = document;
    pinned.look = comparison->pinned;
    pinned_->update(pinned, shot, scale, calm, now);
}

void Viewport::observeFrame(double milliseconds, int fullHeight) {
    current_.observe(milliseconds / 1000);
    if (pinned_) pinned_->observe(milliseconds / 1000);
    if (current_.inMotion()) governor_.observe(milliseconds, fullHeight);
}

Viewport::Shown Viewport::shownOn(const Comparison::Side& side, const Area& area) {
    if (!side.still) return {(side.pinned && pinned_ ? *pinned_ : current_).shown().picture(), vec2(1)};
    return {side.still->texture, area.size / area.fitting(side.still->aspect()).size * vec2(1, -1)};
}

void Viewport::present(const Area& area, float beside, const std::optional<Comparison>& comparison, bool checkered,
                       double now) {
    // Encoding draws elsewhere, so both pictures are fetched before anything goes to the window.
    const Shown second = shownOn(comparison ? comparison->sides[1] : Comparison::Side{}, area);
    const Shown first = comparison ? shownOn(comparison->sides[0], area) : second;
    if (first.texture.size() == ivec2(0) || second.texture.size() == ivec2(0)) return;
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    const uint32_t variant = checkered || first.scale.y < 0 || second.scale.y < 0 ? 1 : 0;
    if (!comparison) return fill(area, variant, second, second, 0);
    switch (comparison->mode) {
        case Comparison::Mode::Wipe: return fill(area, variant | 2, first, second, comparison->divide);
        case Comparison::Mode::Difference: return fill(area, variant | 4, first, second, 0);
        case Comparison::Mode::Flicker:
            return fill(area, variant, first, Comparison::flickerShowsFirst(now) ? first : second, 0);
        case Comparison::Mode::SideBySide:
            fill({area.corner - vec2(beside, 0), area.size}, variant, first, first, 0);
            fill(area, variant, second, second, 0);
    }
}

void Viewport::fill(const Area& area, uint32_t variant, const Shown& first, const Shown& second, float divide) {
    const glm::ivec4 pixels(area.corner, area.size);
    glViewport(pixels.x, pixels.y, pixels.z, pixels.w);
    gl::Program& program = present_.use(variant);
    program.set("first", first.texture);
    program.set("second", second.texture);
    program.set("scales", vec4(first.scale, second.scale));
    program.set("area", vec4(area.corner, 1.0F / area.size));
    program.set("divide", divide);
    pipeline_.device.drawFullscreen(program);
}

}  // namespace inkpass::viewer
