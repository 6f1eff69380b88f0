#pragma once

// What an importer refuses. docs/models.md and docs/downloads.md list the same figures.

#include <algorithm>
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

// Of a ZIP or 3MF file together with the archives inside it.
constexpr uint64_t kMaxArchiveEntries = 100'000;  ///< files and folders
constexpr uint64_t kMaxArchiveDepth = 4;          ///< archives within archives, counting the outermost
constexpr uint64_t kMaxEntryNameBytes = 1024;
constexpr uint64_t kMaxEntryDepth = 32;  ///< folders in one name

/// How much may be unpacked from an archive of that size. Models shrink to a tenth or so; bombs to a thousandth.
constexpr uint64_t maxUnpackedBytes(uint64_t archiveBytes) {
    return std::min((uint64_t{256} << 20) + 100 * archiveBytes, uint64_t{8} << 30);
}

/// The square of a length up to this still fits a float.
constexpr double kMaxCoordinate = 1e18;

inline void checkVertexIndex(uint64_t index, uint64_t count, const Location& where) {
    if (index >= count) fail(where, "a face names vertex {}, but there are only {}", index, count);
}

inline void checkLimit(uint64_t count, uint64_t limit, std::string_view things, const Location& where) {
    if (count > limit) fail(where, "has {} {}; the limit is {}", count, things, limit);
}

}  // namespace inkpass
