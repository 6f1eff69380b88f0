#pragma once

// A document's lines as curves, found without OpenGL. docs/lines.md describes them.

#include "core/progress.hpp"
#include "document/document.hpp"
#include "lines/ribbons.hpp"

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

struct DrawnLine {
    LineKind kind = LineKind::Silhouette;
    std::string part;  ///< the name of what it outlines
    Curve curve;
    float width = 1;  ///< in pixels
    vec3 color{0};
    bool filled = false;  ///< the curve is the outline of a stroke whose width changes
};

struct Drawing {
    ivec2 size{0};
    float opacity = 1;
    float dpi = 0;  ///< 0 if it has no size on paper
    std::vector<DrawnLine> lines;
};

/// The outlines of the marks that the hand of a pass makes of a ribbon, in pixels of a picture of that size. There are
/// several if the stroke breaks.
std::vector<Polyline> outlinesOf(const Ribbon& ribbon, const Entry& pen, ivec2 size, float scale);

struct LineOptions {
    bool hidden = false;   ///< adds the lines behind things
    bool plotter = false;  ///< only centre lines, with the look's hatching; dashes are lines of their own
};

/// The look's hatching as ruled lines, where the sun leaves the scene in shade; none if it has no such pass.
std::vector<Polyline> findHatching(const Document& document, const PosedScene& posed, const Visibility& visibility,
                                   float markScale, const Progress& progress);

/// Orders and reverses them so that the pen travels little from `pen`, which is left at the end of the last.
std::vector<Curve> inPlottingOrder(std::vector<Curve> curves, vec2& pen);

/// `shaders` is the root of the built-in ones.
Drawing drawLines(const Document& document, ivec2 size, const LineOptions& options, const Path& shaders,
                  const Progress& progress = {});

/// With a layer for each kind of line, over one for the picture if there is any.
std::string encodeSvg(const Drawing& drawing, const std::optional<Image>& picture);
/// With a layer for each pen, which has one width and one colour.
std::string encodePlot(const Drawing& drawing);

}  // namespace inkpass::lines
