#pragma once

#include <span>

#include "scene/model.hpp"

namespace inkpass {

/// Halves, `rounds` times over, each edge that bulges by more than `tolerance`. For each index, `bulges` says how far
/// the middle of the edge to the next corner lies from the straight line, which makes each triangle a quadratic patch.
/// No crack opens between triangles that give an edge the same bulge, even in two primitives.
void subdivide(Primitive& primitive, std::span<const vec3> bulges, float tolerance, int rounds);

}  // namespace inkpass
