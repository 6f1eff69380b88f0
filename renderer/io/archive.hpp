#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>

#include "core/error.hpp"
#include "core/progress.hpp"
#include "io/file_source.hpp"

struct zip;

namespace inkpass {

/// A ZIP file in memory, shown as a folder: the entry "b/c.obj" of "a.zip" has the path "a.zip/b/c.obj". Nothing is
/// written and no path leads out of it. Links and macOS's metadata files are left out.
class Archive : public FileSource {
public:
    struct File {
        Path path;
        uint64_t size = 0;  ///< unpacked
    };

    /// Throws Error if `bytes` is not a sound archive within the limits.
    Archive(std::string bytes, const Path& path);
    ~Archive() override;

    /// Turns each ZIP file inside into a folder of the same name. One that is damaged is left, with a warning.
    void openInnerArchives(Warnings& warnings, const Progress& progress);

    /// By path.
    [[nodiscard]] std::vector<File> files() const;
    [[nodiscard]] const Path& root() const { return root_; }

    /// The path of a file from the root.
    [[nodiscard]] std::string nameOf(const Path& path) const;

    [[nodiscard]] bool isFile(const Path& path) const override;
    [[nodiscard]] bool isFolder(const Path& path) const override;
    [[nodiscard]] std::vector<Path> namesIn(const Path& folder) const override;
    [[nodiscard]] std::vector<NamedFile> index() const override;
    std::string read(const Path& path, uint64_t maxBytes) override;

    /// Gives `take` a file piece by piece, so that it is never held whole.
    void stream(const Path& path, uint64_t maxBytes, const std::function<void(std::string_view)>& take);

private:
    struct Volume;
    struct Entry {
        zip* volume = nullptr;
        uint64_t index = 0;
        uint64_t size = 0;
        uint64_t depth = 0;  // the number of archives around it
    };

    zip* openVolume(std::string bytes, const Location& where);
    void addEntries(zip* volume, const std::string& folder, uint64_t depth);
    [[nodiscard]] std::optional<std::string> keyOf(const Path& path) const;
    void checkBudget(const Entry& entry, const Path& path) const;

    Path root_;
    uint64_t budget_;  // bytes that may be unpacked in all
    uint64_t unpacked_ = 0;
    uint64_t entries_ = 0;
    std::vector<std::unique_ptr<Volume>> volumes_;
    std::map<std::string, Entry> files_;                    // by path from the root
    std::map<std::string, std::set<std::string>> folders_;  // the same, each with the names in it
};

/// Whether a ZIP file has that entry. It reads no more than the list of them.
bool archiveHolds(const Path& file, const char* entry);

struct ArchiveEntry {
    std::string name;
    std::string bytes;
    bool compressed = true;
};

/// A ZIP file with those entries, in that order. The same entries give the same bytes.
std::string encodeArchive(const std::vector<ArchiveEntry>& entries);

}  // namespace inkpass
