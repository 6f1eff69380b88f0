#pragma once

// Guessing the curves that a coarse mesh stands for. Each result has an entry for every half-edge.
// `leeway` has one for every triangle: how far it may leave its plane.

#include <span>

#include "scene/geometry/half_edges.hpp"

namespace inkpass {

/// The normal of the curved surface at each corner. A large facet outweighs its small neighbours, so a bevelled plane
/// stays a plane.
std::vector<vec3> curvedNormals(const HalfEdges& edges);

/// For a creature: how far one round of Loop's subdivision moves each vertex, and then the middle of each edge.
std::vector<vec3> loopShifts(const HalfEdges& edges, std::span<const float> leeway);
std::vector<vec3> loopBulges(const HalfEdges& edges, std::span<const float> leeway, std::span<const vec3> shifts);

/// For a made thing: how far that middle moves onto the arc that a row of like edges describes, turning steadily.
std::vector<vec3> arcBulges(const HalfEdges& edges, std::span<const float> leeway);

/// How far the edges of a corner's triangle leave its plane.
float riseOf(const HalfEdges& edges, std::span<const vec3> bulges, uint32_t corner);

}  // namespace inkpass
