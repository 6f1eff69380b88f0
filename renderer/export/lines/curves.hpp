#pragma once

#include <array>
#include <optional>

#include "export/lines/polyline.hpp"

namespace inkpass::lines {

/// Straight lines and cubic Bezier curves, end to end.
struct Curve {
    struct Segment {
        vec2 end{0};
        std::optional<std::array<vec2, 2>> handles;  ///< none if it is straight
    };

    vec2 start{0};
    std::vector<Segment> segments;
    bool closed = false;  ///< the last segment ends at the start
};

/// The few segments that follow a line's points to about `tolerance` pixels. Corners stay sharp, and the rest is
/// smooth.
Curve fitCurve(const Polyline& line, float tolerance);

}  // namespace inkpass::lines
