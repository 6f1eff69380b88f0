#pragma once

// Making strokes from the path of a cursor, and keeping them true as the scene is edited.

#include "scene/geometry/raycast.hpp"

namespace inkpass {

/// How much a stroke covers a point at `distance` from its path. `feather` is the least width that its edge fades
/// over, centred on the radius, so that a hard edge falls between texels and not on them.
float brushCoverage(const Stroke& stroke, float distance, float feather = 0);

/// Where the painter stood for one point; null if the stroke does not say.
inline const vec3* painterAt(const Stroke& stroke, size_t point) {
    return stroke.from.empty() ? nullptr : &stroke.from[std::min(point, stroke.from.size() - 1)];
}

/// Whether `longer` is `shorter` with the same or more points.
bool continues(const Stroke& longer, const Stroke& shorter);

/// What strokes are painted into: a mask, the colour of the overlay, or that under the light. An eraser of colour is in
/// both.
struct PaintLayer {
    std::string_view mask;
    bool lit = false;
};
constexpr PaintLayer kOverlayPaint{}, kLitPaint{{}, true};

bool hasStrokes(const Scene& scene, const PaintLayer& layer);
/// The scene with no strokes but those.
Scene withStrokesOf(Scene scene, const PaintLayer& layer);

/// Records in every stroke where the object stands now. Call it before moving, posing or hiding the object: its paint
/// then goes with it, and what it shielded stays clean.
void pinStrokes(Scene& scene, int object);

/// The scene's objects as they stood when the stroke was painted.
Shared<std::vector<Object>> objectsAsPainted(const Scene& scene, const Stroke& stroke);

/// Follows a cursor over the surfaces that it points at. The stroke depends on the cursor's path and not on how
/// often it was reported, and it is broken wherever that path jumps from one surface to another.
class StrokeBuilder {
public:
    /// `brush` is a stroke without points.
    explicit StrokeBuilder(Stroke brush) : stroke_(std::move(brush)) {}

    /// Continues to the surface under `ray`. `pixel` is the angle that a pixel spans, or if rays are parallel, its
    /// width.
    void moveTo(const Ray& ray, float pixel, Raycaster& raycaster, const RayOptions& options);
    /// Adds the last point, which moveTo() holds back while it is close to the one before.
    void finish();

    [[nodiscard]] const Stroke& stroke() const { return stroke_; }

private:
    struct Sample {
        Ray ray;
        std::optional<Hit> hit;
    };
    void advance(const Sample& next, int splitsLeft, Raycaster& raycaster, const RayOptions& options);
    void append(const Sample& sample, bool joined);

    Stroke stroke_;
    std::optional<Sample> last_;
};

}  // namespace inkpass
