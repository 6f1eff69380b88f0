#pragma once

#include <string>
#include <vector>

#include "core/files.hpp"

namespace inkpass {

/// Where a model and the files that it names lie: the disk, or an archive. Importers reach files in no other way, so
/// what a source does not show cannot be read.
class FileSource {
public:
    struct NamedFile {
        std::string name;  ///< without folders
        Path path;
    };

    virtual ~FileSource() = default;

    [[nodiscard]] virtual bool isFile(const Path& path) const = 0;
    [[nodiscard]] virtual bool isFolder(const Path& path) const = 0;

    /// Of the files and folders in `folder`, in any order.
    [[nodiscard]] virtual std::vector<Path> namesIn(const Path& folder) const = 0;

    /// Every file under each name that it may go by; nothing if the source is too wide to be searched whole.
    [[nodiscard]] virtual std::vector<NamedFile> index() const { return {}; }

    /// Throws Error, before reading, if the file is larger than `maxBytes`.
    virtual std::string read(const Path& path, uint64_t maxBytes) = 0;
};

/// All that the user may read.
class Disk : public FileSource {
public:
    [[nodiscard]] bool isFile(const Path& path) const override { return inkpass::isFile(path); }
    [[nodiscard]] bool isFolder(const Path& path) const override;
    [[nodiscard]] std::vector<Path> namesIn(const Path& folder) const override;
    std::string read(const Path& path, uint64_t maxBytes) override { return readFile(path, maxBytes); }
};

}  // namespace inkpass
