#pragma once

// The lines of a picture as a hand would take them: strokes with two ends, which know what they lie on.

#include "lines/pen.hpp"
#include "lines/polyline.hpp"
#include "lines/visibility.hpp"

namespace inkpass::lines {

#include "../../shaders/lib/stroke_point.glsl"

/// Positions and lengths of ribbons and anchors are in the units of marks: see markRowsOf().
struct Ribbon {
    LineKind kind = LineKind::Silhouette;
    uint32_t group = 0;
    vec3 surfaceColor{0};
    std::vector<StrokePoint> points;  ///< at least two, a few pixels apart
};

/// The size of the ViewGeometry that ribbons and anchors are found in. It is the same for any picture of one shape that
/// is at least 540 high, so that all get the same marks.
ivec2 tracingSize(ivec2 pictureSize, float markRows = kUsualMarkRows);

/// `focus` is as focusOf() gives it.
std::vector<Ribbon> findRibbons(const ViewGeometry& geometry, Pen pen, vec3 toSun, vec4 focus,
                                const Progress& progress = {});

}  // namespace inkpass::lines
