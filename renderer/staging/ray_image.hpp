#pragma once

#include "staging/proxy.hpp"

namespace inkpass::staging {

/// Between two neighbouring hits, from 0 to 1: how their colours differ, and how sharp a fold or a step parts them.
float colorContrastOf(const ProxyHit& a, const ProxyHit& b);
float shapeContrastOf(const ProxyHit& a, const ProxyHit& b);

/// A tiny picture made of rays, by which a view is judged.
struct RayImage {
    ivec2 size{0};
    std::vector<std::optional<ProxyHit>> hits;  ///< row by row

    /// rayAt(point) gives the ray through a point from -1 to 1 each way.
    template <typename RayAt>
    RayImage(const Proxy& proxy, ivec2 extent, const RayAt& rayAt, Proxy::Faces faces = Proxy::Faces::Drawn)
        : size(extent) {
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x)
                hits.push_back(proxy.cast(rayAt((vec2(x, y) + 0.5F) / vec2(size) * 2.0F - 1.0F), faces));
        }
    }

    [[nodiscard]] const std::optional<ProxyHit>& at(int x, int y) const { return hits[y * size.x + x]; }
    /// How much there is to see at a sample: fine modelling, and changes of colour and shape towards its neighbours.
    /// From 0 on nothing, or on a bare wall, to about 2.
    [[nodiscard]] float interestAt(int x, int y) const;
    /// From 0 to 1: how far what is painted on flat surfaces, such as lettering, is seen mirrored.
    [[nodiscard]] float mirroring() const;
};

/// Parallel rays that cover a box as seen from `direction`, starting `distance` from its middle.
RayImage traceFrom(const Proxy& proxy, const Box& box, vec3 direction, float distance, int side,
                   Proxy::Faces faces = Proxy::Faces::Drawn);

/// Views are judged in a picture of this shape, so that the choice is the same in a picture of any.
constexpr float kJudgedAspect = 16.0F / 9;

/// What a camera sees.
RayImage traceThrough(const Proxy& proxy, const Camera& camera, float rays = 900);

/// The unit vector at those angles in degrees: from +Z towards +X, and up from the level.
vec3 directionAt(float azimuth, float elevation);
float azimuthOf(vec3 direction);

}  // namespace inkpass::staging
