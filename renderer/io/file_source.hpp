#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/files.hpp"

namespace inkpass {

/// Where an input and the files that it names lie: the disk, a part of it, or an archive. The readers of models, scenes
/// and looks reach files in no other way, so what a source does not show cannot be read.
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
    /// The same, as decodeText() gives it.
    std::string readText(const Path& path, uint64_t maxBytes = kMaxTextBytes);

    /// Whether another program may be given its files, which would reach whatever they name.
    [[nodiscard]] virtual bool mayRunPrograms() const { return false; }

    /// To follow the words that a file is missing, if it may only be hidden.
    [[nodiscard]] virtual std::string_view whyHidden(const Path& /*named*/) const { return {}; }
};

class Archive;

/// A path may lead on into a ZIP file, as "work.zip/files/crate.obj" does.
class Disk : public FileSource {
public:
    /// All that the user may read.
    Disk() = default;
    /// Only what lies in these folders, both by its name and once links are followed. Anything else seems not to
    /// exist, so that an input cannot even learn whether it does.
    explicit Disk(const std::vector<Path>& folders);
    /// All but the network shares that none of these paths lies on: merely to look there is to contact the host.
    [[nodiscard]] static Disk withSharesOf(const std::vector<Path>& paths);

    [[nodiscard]] bool isConfined() const { return folders_.has_value(); }

    [[nodiscard]] bool mayRunPrograms() const override { return !isConfined(); }
    [[nodiscard]] bool isFile(const Path& path) const override;
    [[nodiscard]] bool isFolder(const Path& path) const override;
    [[nodiscard]] std::vector<Path> namesIn(const Path& folder) const override;
    std::string read(const Path& path, uint64_t maxBytes) override;
    [[nodiscard]] std::string_view whyHidden(const Path& named) const override;

private:
    struct Folder {
        Path named;  // absolute
        Path real;   // with links followed
    };
    [[nodiscard]] bool shows(const Path& path) const;
    [[nodiscard]] bool isOnOtherShare(const Path& path) const;
    /// Null unless the path leads into one.
    [[nodiscard]] Archive* archiveAround(const Path& path) const;

    std::optional<std::vector<Folder>> folders_;
    std::optional<std::vector<std::string>> shares_;
    mutable std::map<Path, std::shared_ptr<Archive>> archives_;
};

}  // namespace inkpass
