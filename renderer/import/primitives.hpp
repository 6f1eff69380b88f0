#pragma once

// Cutting primitives up.

#include <span>
#include <vector>

#include "scene/model.hpp"

namespace inkpass {

/// Replaces each vertex list by its values at `vertices`, which may repeat. The indices are left to the caller.
void selectVertices(Primitive& primitive, std::span<const uint32_t> vertices);

/// A primitive of the triangles that begin at `firsts` in the indices, with only the vertices that they use.
Primitive selectTriangles(const Primitive& primitive, std::span<const uint32_t> firsts);

/// By vertex, the lowest vertex that a run of triangles joins it to: the name of its connected component.
std::vector<uint32_t> connectedComponents(const Primitive& primitive);

}  // namespace inkpass
