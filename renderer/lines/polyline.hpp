#pragma once

#include <span>
#include <vector>

#include "image/image.hpp"

namespace inkpass::lines {

/// In the order of shaders/lib/stroke_point.glsl. A form is a hollow or a ridge of a smooth surface; a marking, a
/// change of colour.
enum class LineKind { Silhouette, Crease, Border, Intersection, Form, Marking, Hidden, Hatching };

/// A line as it is found, in pixels of the picture from its top left.
struct Polyline {
    LineKind kind = LineKind::Silhouette;
    uint32_t group = 0;  ///< of the surface that it belongs to
    std::vector<vec2> points;
    bool closed = false;
    float weight = 1;      ///< its mean width, as a share of the pen's
    vec3 surfaceColor{0};  ///< its mean too
};

float lengthOf(std::span<const vec2> points);

/// Joins lines of one kind and group whose ends lie within `reach`, the straightest ways first. Drops what is then
/// still shorter than `shortest`.
std::vector<Polyline> joined(std::vector<Polyline> pieces, float reach, float shortest);

/// Joins lines of any kinds that go on from one another, nearly straight, across gaps of up to `reach`. One edge is
/// often found in stretches of several kinds. Each takes the kind and the group of its longest stretch.
std::vector<Polyline> bridged(std::vector<Polyline> pieces, float reach);

/// Where in the picture lines have been drawn.
class Coverage {
public:
    /// Points within `radius` pixels of a line count as on it.
    Coverage(ivec2 pictureSize, float radius);

    void add(const Polyline& line);
    [[nodiscard]] bool covers(vec2 point) const;

private:
    float cellSize_;
    Raster<uint8_t> cells_;
};

}  // namespace inkpass::lines
