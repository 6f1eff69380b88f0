#pragma once

#include "paint/unfold.hpp"

namespace inkpass {

/// The paint on one side of a chart.
struct Sheet {
    std::vector<glm::u16vec4> paint;  ///< linear and premultiplied; empty until a brush comes near
    /// 255 where a brush was kept off by something in the way. The edge of such a shadow is not made ragged, which
    /// would open cracks where two things meet and carry paint through thin walls.
    std::vector<uint8_t> shielded;
    bool painted = false;
    uint32_t version = 0;

    // While a stroke is wet it may still grow, and is applied once, by the most that any part of it covers.
    std::vector<glm::u16vec4> underneath;
    std::vector<float> coverage;
};

/// Part of a stroke, being applied to one instance as it was posed then.
struct Application {
    const Stroke& stroke;
    size_t firstPoint;
    const Instance& instance;
    Raycaster& raycaster;
    bool cullBackfaces;
    float texel;  ///< its width in the world
};

struct Segment {
    vec3 start;
    vec3 end;
    const vec3* painter;
};

/// The segments that end at `firstPoint` or later. A point that is joined to nothing is a segment of no length.
std::vector<Segment> segmentsOf(const Stroke& stroke, size_t firstPoint);

/// A chart and what is painted on it.
struct Patch {
    Chart chart;
    std::array<Sheet, 2> sides;   ///< front and back
    std::vector<size_t> strokes;  ///< those that came near, in order

    void apply(const Application& application, std::span<const Segment> segments);
    /// Ends the wet stroke, and frees the sides that it left clean.
    void dry();
    [[nodiscard]] bool painted() const { return sides[0].painted || sides[1].painted; }
    /// Counts the copy on the GPU too.
    [[nodiscard]] size_t bytes() const;
};

/// The triangle's corners as the instance is posed, in the mesh's own space.
mat3 posedCorners(const Instance& instance, TriangleIndex::Triangle triangle);

}  // namespace inkpass
