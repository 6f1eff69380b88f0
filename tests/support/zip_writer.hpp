#pragma once

// Writes ZIP archives without the library that reads them, and so can write ones that lie.

#include <optional>
#include <string>
#include <vector>

#include "io/files.hpp"

namespace inkpass::test {

struct ZipEntry {
    std::string name;
    std::string bytes;
    std::optional<uint32_t> statedSize;  ///< unpacked, in place of the true one
    uint16_t flags = 0;
    uint32_t unixMode = 0100644;
};

/// Entries are stored, not compressed.
inline std::string zipOf(const std::vector<ZipEntry>& entries) {
    const auto two = [](size_t value) { return std::string{static_cast<char>(value), static_cast<char>(value >> 8)}; };
    const auto four = [&](size_t value) { return two(value) + two(value >> 16); };
    constexpr size_t kVersion = 20, kMadeOnUnix = 3 << 8;
    std::string files, directory;
    for (const ZipEntry& entry : entries) {
        const std::string facts = two(kVersion) + two(entry.flags) + std::string(6, '\0') +
                                  four(checksum(entry.bytes)) + four(entry.bytes.size()) +
                                  four(entry.statedSize.value_or(entry.bytes.size())) + two(entry.name.size()) + two(0);
        directory += "PK\1\2" + two(kMadeOnUnix + kVersion) + facts + std::string(6, '\0') +
                     four(entry.unixMode << 16) + four(files.size()) + entry.name;
        files += "PK\3\4" + facts + entry.name + entry.bytes;
    }
    return files + directory + "PK\5\6" + four(0) + two(entries.size()) + two(entries.size()) + four(directory.size()) +
           four(files.size()) + two(0);
}

}  // namespace inkpass::test
