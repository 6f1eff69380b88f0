#pragma once

// What an importer refuses. docs/models.md and docs/downloads.md list the same figures.

#include "io/limits.hpp"

namespace inkpass {

constexpr uint64_t kMaxTriangles = 100'000'000;  ///< stored, and also as placed by nodes
constexpr uint64_t kMaxVertices = 3 * kMaxTriangles;
constexpr uint64_t kMaxFaceCorners = 100'000;
constexpr uint64_t kMaxNodes = 1'000'000;
constexpr uint64_t kMaxNodeDepth = 1'000;
constexpr uint64_t kMaxMaterials = 100'000;
constexpr uint64_t kMaxModelPixels = uint64_t{2} << 30;  ///< of all images together

/// The square of a length up to this still fits a float.
constexpr double kMaxCoordinate = 1e18;

inline void checkVertexIndex(uint64_t index, uint64_t count, const Location& where) {
    if (index >= count) fail(where, "a face names vertex {}, but there are only {}", index, count);
}

}  // namespace inkpass
