#pragma once

// Writing many files as one.

#include <map>

#include "io/files.hpp"

namespace inkpass {

/// A new hidden folder that goes, with all that is in it, with this object or at an interrupt.
class ScratchFolder {
public:
    /// Throws Error if `parent` cannot be written.
    explicit ScratchFolder(const Path& parent);

    [[nodiscard]] const Path& path() const { return path_; }

private:
    Path path_;
    Cleanup removal_;
};

/// The system's. Throws Error if there is none.
Path temporaryFolder();

/// Contents by relative path, with forward slashes.
using FolderContents = std::map<std::string, std::string>;

/// A folder that is filled whole or not at all, and may be filled again as long as nobody has worked in it.
class GeneratedFolder {
public:
    /// `byProducts` are the names and extensions of what tools leave there, which is no one's work.
    /// Throws Error if the folder holds any other file than these and unchanged ones of an earlier write().
    GeneratedFolder(Path folder, std::vector<std::string> byProducts);

    /// Throws Error as the constructor does, or if another is writing there, and then has changed nothing.
    void write(const FolderContents& contents) const;

private:
    /// The files of earlier writes, each with its line of the manifest.
    [[nodiscard]] FolderContents earlierFiles() const;

    Path folder_;
    std::vector<std::string> byProducts_;
};

}  // namespace inkpass
