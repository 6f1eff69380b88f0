#pragma once

// Building primitives and cutting them up.

#include <span>
#include <vector>

#include "scene/model.hpp"

namespace inkpass {

/// The values at `vertices`, which may repeat; empty if there are no values.
template <typename T>
std::vector<T> valuesAt(const std::vector<T>& values, std::span<const uint32_t> vertices) {
    std::vector<T> kept(values.empty() ? 0 : vertices.size());
    for (size_t i = 0; i < kept.size(); ++i) kept[i] = values[vertices[i]];
    return kept;
}

/// That for each vertex list. `to` may be `from`. The indices are left to the caller.
void copyVertices(const Primitive& from, std::span<const uint32_t> vertices, Primitive& to);

/// Returns the vertices that `indices` use, in rising order, and renumbers `indices` to count only those.
std::vector<uint32_t> compactIndices(std::vector<uint32_t>& indices);

/// Binds a vertex to a joint, if that is one of the four with the greatest weight.
void addInfluence(Primitive& primitive, size_t vertex, uint16_t joint, float weight);

/// A primitive of the triangles that begin at `firsts` in the indices, with only the vertices that they use.
Primitive selectTriangles(const Primitive& primitive, std::span<const uint32_t> firsts);

/// By vertex, the lowest vertex that a run of triangles joins it to: the name of its connected component.
std::vector<uint32_t> connectedComponents(const Primitive& primitive);

}  // namespace inkpass
