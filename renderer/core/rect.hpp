#pragma once

#include "core/math.hpp"

namespace inkpass {

/// Whole pixels, counted from the bottom left. `high` is one beyond the last.
struct Rect {
    ivec2 low{0};
    ivec2 high{0};

    [[nodiscard]] ivec2 size() const { return glm::max(high - low, 0); }
    [[nodiscard]] bool empty() const { return area() == 0; }
    [[nodiscard]] int64_t area() const { return int64_t{size().x} * size().y; }
    [[nodiscard]] Rect grown(int margin) const { return {low - margin, high + margin}; }
    [[nodiscard]] Rect within(const Rect& other) const {
        return {glm::clamp(low, other.low, other.high), glm::clamp(high, other.low, other.high)};
    }
    /// Counted from `origin`.
    [[nodiscard]] Rect from(ivec2 origin) const { return {low - origin, high - origin}; }
    /// The pixels that it touches in a picture so many times smaller. It must not reach below zero.
    [[nodiscard]] Rect shrunk(int factor) const { return {low / factor, (high + factor - 1) / factor}; }
    bool operator==(const Rect&) const = default;
};

}  // namespace inkpass
