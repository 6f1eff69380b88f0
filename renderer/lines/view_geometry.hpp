#pragma once

#include "document/document.hpp"
#include "scene/posed_scene.hpp"
#include "scene/sampling.hpp"

namespace inkpass::lines {

/// One primitive of one instance.
struct Surface {
    const Instance* instance = nullptr;
    const Primitive* primitive = nullptr;
    Material material;  ///< with the user's settings
    uint64_t name = 0;  ///< its own, from any camera
    vec3 scale{1};      ///< of its instance, and of its skin at rest
    uint32_t firstVertex = 0;
    uint32_t group = 0;    ///< the first surface of its instance that has the same lines
    float holesBelow = 0;  ///< the alpha of its pattern under which it is not there
    bool glass = false;    ///< no part of it is solid, but it has an outline
    bool showsBack = true;
    float lineWidth = 1;  ///< 0 if it has no lines
    bool innerLines = true;
    std::optional<vec3> lineColor;
};

/// The solid triangles that a camera may see, in its view space.
struct ViewGeometry {
    struct Triangle {
        uint32_t surface = 0;
        uint32_t first = 0;  ///< in its primitive's indices
    };

    /// Surfaces that `only` leaves out have no lines. Glass is left out unless asked for. `posed` must outlive it.
    ViewGeometry(const Scene& scene, const Entry& surfaceEntry, const Projection& view, const PosedScene& posed,
                 ivec2 pictureSize, Entry::Only only = Entry::Only::All, bool withGlass = false);

    /// Indices into `points` and `normals`.
    [[nodiscard]] std::array<uint32_t, 3> cornersOf(uint32_t triangle) const {
        const Surface& surface = surfaceOf(triangle);
        const uint32_t* indices = &surface.primitive->indices[triangles[triangle].first];
        return {surface.firstVertex + indices[0], surface.firstVertex + indices[1], surface.firstVertex + indices[2]};
    }
    [[nodiscard]] const Surface& surfaceOf(uint32_t triangle) const { return surfaces[triangles[triangle].surface]; }
    /// The unit normal of the side that faces the camera.
    [[nodiscard]] vec3 faceNormalOf(uint32_t triangle) const;
    /// A view-space point's place in the picture, in pixels from the top left, as homogeneous coordinates.
    [[nodiscard]] dvec3 projected(vec3 point) const {
        const double w = projection.ortho ? 1 : -point.z;
        const vec2 aside = (vec2(point) + projection.center * point.z) / projection.halfExtent;
        return {(aside.x + w) * (0.5 * size.x), (w - aside.y) * (0.5 * size.y), w};
    }
    /// How many world units a pixel of the picture spans at that depth.
    [[nodiscard]] float pixelSpan(float depth) const {
        return 2 * projection.halfExtent.y / static_cast<float>(size.y) * (projection.ortho ? 1 : depth);
    }

    ivec2 size;
    float markRows = kUsualMarkRows;  ///< see markRowsOf()
    Projection projection;
    std::vector<Surface> surfaces;
    std::vector<vec3> points;
    std::vector<vec3> normals;
    std::vector<Triangle> triangles;

private:
    void add(Surface surface, size_t primitive);
};

}  // namespace inkpass::lines
