#pragma once

#include <functional>

namespace inkpass::viewer {

/// Times the work of a frame. The wait for the display is left out: with it, no frame on a 30 Hz display would ever
/// seem quick enough for a finer draft.
class FrameTimer {
public:
    /// `clock` gives seconds, and `drain` returns once the GPU has done all that it was asked to.
    FrameTimer(std::function<double()> clock, std::function<void()> drain)
        : clock_(std::move(clock)), drain_(std::move(drain)) {}

    void begin() { start_ = clock_(); }

    /// The GPU's queue is drained on both sides, since drivers put off both the drawing and the wait.
    void waitForDisplay(const std::function<void()>& call) {
        drain_();
        const double before = clock_();
        call();
        drain_();
        start_ += clock_() - before;
    }

    [[nodiscard]] double milliseconds() const { return 1000 * (clock_() - start_); }

private:
    std::function<double()> clock_;
    std::function<void()> drain_;
    double start_ = 0;  // moved on by each wait
};

}  // namespace inkpass::viewer
