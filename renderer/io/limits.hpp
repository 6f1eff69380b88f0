#pragma once

// How large a file or an archive may be. docs/models.md and docs/downloads.md list the same figures.

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "core/error.hpp"

namespace inkpass {

constexpr uint64_t kMaxModelBytes = (uint64_t{4} << 30) - 1;

// Of a ZIP or 3MF file together with the archives inside it.
constexpr uint64_t kMaxArchiveEntries = 100'000;  ///< files and folders
constexpr uint64_t kMaxArchiveDepth = 4;          ///< archives within archives, counting the outermost
constexpr uint64_t kMaxEntryNameBytes = 1024;
constexpr uint64_t kMaxEntryDepth = 32;  ///< folders in one name

/// How much may be unpacked from an archive of that size. Models shrink to a tenth or so; bombs to a thousandth.
constexpr uint64_t maxUnpackedBytes(uint64_t archiveBytes) {
    return std::min((uint64_t{256} << 20) + 100 * archiveBytes, uint64_t{8} << 30);
}

inline void checkLimit(uint64_t count, uint64_t limit, std::string_view things, const Location& where) {
    if (count > limit) fail(where, "has {} {}; the limit is {}", count, things, limit);
}

}  // namespace inkpass
