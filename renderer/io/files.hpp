#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platform/interrupt.hpp"
#include "platform/platform.hpp"

namespace inkpass {

/// The limit for scene, look and pass files.
constexpr uint64_t kMaxTextBytes = uint64_t{256} << 20;

/// The whole of a regular file. Throws Error, before reading, if it is larger than `maxBytes`.
std::string readFile(const Path& path, uint64_t maxBytes);

/// A text file as decodeText() gives it.
std::string readText(const Path& path, uint64_t maxBytes = kMaxTextBytes);

/// The extension in lower case, with its dot.
std::string extensionOf(const Path& path);

/// False also where the system refuses to say.
bool isFile(const Path& path);

/// The files of `folder` with that extension, by name; none if the folder is not there.
std::vector<Path> filesIn(const Path& folder, std::string_view extension);

/// What `name` means to a file in `folder`: itself if it is a whole path.
Path pathFrom(const Path& folder, const Path& name);

/// `path` as a file in `folder` should name it: relative unless it is on another drive, and with forward slashes.
std::string relativePath(const Path& path, const Path& folder);

/// "STEM-001.EXT" in `folder`, with the first number that is free.
Path unusedPath(const Path& folder, std::string_view stem, std::string_view extension);

/// A fingerprint that tells whether contents changed. Not for security.
uint32_t checksum(std::string_view bytes);

/// A file that appears whole or not at all: it is written under a temporary name beside its target, with the
/// same extension, and is removed unless committed, even if an interrupt ends the program.
class PendingFile {
public:
    /// Throws Error if the target's folder cannot be written.
    explicit PendingFile(Path target);
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    /// For another program to write to.
    [[nodiscard]] const Path& temporary() const { return temporary_; }
    [[nodiscard]] const Path& name() const { return name_; }
    void append(std::string_view bytes);
    /// Returns once all that was appended is on the disk.
    void close();
    /// Those two.
    void write(std::string_view bytes);
    void commit();

private:
    Path name_;    // as the user gave it
    Path target_;  // with links followed
    Path temporary_;
    std::optional<Cleanup> removal_;
    std::shared_ptr<std::FILE> stream_;  // last, since Windows removes no file that is open
};

/// Writes a whole file through PendingFile.
void writeFile(const Path& path, std::string_view bytes);

}  // namespace inkpass
