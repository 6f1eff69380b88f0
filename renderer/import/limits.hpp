#pragma once

// What an importer refuses. docs/models.md lists the same figures.

#include <cstdint>
#include <string_view>

#include "core/error.hpp"

namespace inkpass {

constexpr uint64_t kMaxModelBytes = (uint64_t{4} << 30) - 1;
constexpr uint64_t kMaxTriangles = 100'000'000;  ///< stored, and also as placed by nodes
constexpr uint64_t kMaxVertices = 3 * kMaxTriangles;
constexpr uint64_t kMaxFaceCorners = 100'000;
constexpr uint64_t kMaxNodes = 1'000'000;
constexpr uint64_t kMaxNodeDepth = 1'000;
constexpr uint64_t kMaxMaterials = 100'000;
constexpr uint64_t kMaxModelPixels = uint64_t{2} << 30;  ///< of all images together

/// The square of a length up to this still fits a float.
constexpr double kMaxCoordinate = 1e18;

inline void checkLimit(uint64_t count, uint64_t limit, std::string_view things, const Location& where) {
    if (count > limit) fail(where, "has {} {}; the limit is {}", count, things, limit);
}

}  // namespace inkpass
