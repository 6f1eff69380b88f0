#include "io/folders.hpp"

#include <algorithm>
#include <random>
#include <tuple>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/file_source.hpp"

namespace inkpass {
namespace {

namespace fs = std::filesystem;

/// Has a line for each file that was generated.
constexpr const char* kManifest = ".inkpass-files";

std::string manifestLine(std::string_view name, std::string_view bytes) {
    return fmt::format("{:08x} {}\n", checksum(bytes), name);
}

void checkWritten(const Path& path, const std::error_code& error) {
    if (error) fail({path.string()}, "cannot be written: {}", lowerCase(error.message()));
}

/// The name of a ScratchFolder, which a process that was killed leaves behind.
bool isScratchName(std::string_view name) {
    constexpr std::string_view kPrefix = ".inkpass-";
    return name.starts_with(kPrefix) && name.size() == kPrefix.size() + 8 &&
           parseInteger(name.substr(kPrefix.size()), 16).has_value();
}

void removeEmptyFolders(const Path& top, const Path& name) {
    std::error_code error;
    for (Path folder = name.parent_path(); !folder.empty() && fs::remove(top / folder, error);)
        folder = folder.parent_path();
}

struct FileMove {
    Path from;
    Path to;
    Path replaced;  ///< a second name for the file that is at `to`, if there is one
};

/// Renames each file, or if one cannot be, puts the others back.
std::error_code renameAll(const std::vector<FileMove>& moves) {
    for (size_t done = 0; done < moves.size(); ++done) {
        std::error_code error;
        fs::create_directories(moves[done].to.parent_path(), error);
        error = replaceFile(moves[done].from, moves[done].to);
        if (!error) continue;
        while (done-- > 0) {
            const auto& [from, to, replaced] = moves[done];
            std::ignore = replaced.empty() ? replaceFile(to, from) : replaceFile(replaced, to);
        }
        return error;
    }
    return {};
}

/// Writes the new files into `scratch`, and returns the fewest renames that put them in place. A file that stays the
/// same is not touched, and one that changes is never missing. The folder itself is not swapped for another, since
/// that would take it from under a shell, a server or an editor that is working in it.
std::vector<FileMove> prepareMoves(const Path& folder, const FolderContents& earlier, const FolderContents& contents,
                                   const Path& scratch) {
    std::vector<FileMove> moves;
    const auto spare = [&] { return scratch / std::to_string(moves.size()); };
    const auto putIn = [&](const std::string& name, const std::string& bytes) {
        FileMove move{spare(), folder / name};
        writeFile(move.from, bytes);
        if (isFile(move.to)) {
            move.replaced = spare() += ".old";
            std::error_code error;
            fs::create_hard_link(move.to, move.replaced, error);
            if (error) fs::copy_file(move.to, move.replaced, error);
            checkWritten(folder, error);
        }
        moves.push_back(std::move(move));
    };
    // While files move, the manifest has both the old and the new, so that after a kill the next write knows them all.
    std::string manifest, old;
    FolderContents lines;
    for (const auto& [name, bytes] : contents) manifest += lines[name] = manifestLine(name, bytes);
    for (const auto& [name, line] : earlier) old += line;
    putIn(kManifest, old + manifest);
    for (const auto& [name, line] : earlier) {
        if (!contents.contains(name)) moves.push_back({folder / name, spare()});
    }
    for (const auto& [name, bytes] : contents) {
        if (!earlier.contains(name) || earlier.at(name) != lines[name]) putIn(name, bytes);
    }
    putIn(kManifest, manifest);
    return moves;
}

}  // namespace

Path temporaryFolder() {
    std::error_code error;
    Path folder = std::filesystem::temp_directory_path(error);
    if (error) fail({}, "there is no folder for temporary files: {}", lowerCase(error.message()));
    return folder;
}

ScratchFolder::ScratchFolder(const Path& parent)
    : path_(parent / fmt::format(".inkpass-{:08x}", std::random_device()())),
      removal_(
          [&] {
              std::error_code error;
              if (!fs::create_directory(path_, error) && !error) error = std::make_error_code(std::errc::file_exists);
              checkWritten(parent, error);
          },
          [this] {
              std::error_code ignored;
              fs::remove_all(path_, ignored);
          }) {}

GeneratedFolder::GeneratedFolder(Path folder, std::vector<std::string> byProducts)
    : folder_(std::move(folder)), byProducts_(std::move(byProducts)) {
    std::error_code error;
    if (!fs::exists(folder_, error)) {
        const Path parent = (folder_.has_filename() ? folder_ : folder_.parent_path()).parent_path();
        if (parent.empty() || fs::is_directory(parent, error)) return;
        fail({folder_.string()}, "cannot be written: there is no folder '{}'; make it first, or choose another",
             parent.string());
    }
    if (!fs::is_directory(folder_, error)) fail({folder_.string()}, "is a file; name a new or an empty folder");
    std::ignore = earlierFiles();  // so that a refusal comes before the work
}

FolderContents GeneratedFolder::earlierFiles() const {
    constexpr uint64_t kLargest = uint64_t{4} << 30;
    const std::string manifest = isFile(folder_ / kManifest) ? readText(folder_ / kManifest) : "";
    const auto isByProduct = [&](const Path& path) {
        return std::ranges::any_of(
            byProducts_, [&](const std::string& name) { return path.filename() == name || path.extension() == name; });
    };
    FolderContents earlier;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
        const std::string name = entry->path().lexically_relative(folder_).generic_string();
        if (name == kManifest || name == kFolderLock || isScratchName(name) ||
            (!manifest.empty() && isByProduct(entry->path()))) {
            entry.disable_recursion_pending();
            continue;
        }
        const fs::file_status status = entry->symlink_status(error);
        if (fs::is_directory(status)) continue;
        if (!fs::is_regular_file(status) || manifest.find(' ' + name + '\n') == std::string::npos)
            fail({folder_.string()}, "holds other files, such as '{}'; name a new or an empty folder", name);
        earlier[name] = manifestLine(name, readFile(entry->path(), kLargest));
        if (manifest.find(earlier[name]) == std::string::npos)
            fail({folder_.string()},
                 "holds '{}', which has been changed since it was exported; name a new or an empty folder", name);
    }
    checkWritten(folder_, error);
    return earlier;
}

void GeneratedFolder::write(const FolderContents& contents) const {
    std::error_code error;
    bool made = false;
    std::shared_ptr<void> lock;
    const Cleanup removalIfEmpty(
        [&] {
            made = fs::create_directory(folder_, error);
            checkWritten(folder_, error);
            lock = lockFolder(folder_);
            if (!lock) fail({folder_.string()}, "is being written by another export; wait for it, or name another");
        },
        [&] {
            lock.reset();
            if (made) fs::remove(folder_, error);
        });
    const FolderContents earlier = earlierFiles();
    for (const Path& name : Disk().namesIn(folder_)) {
        if (isScratchName(name.string())) fs::remove_all(folder_ / name, error);
    }

    const ScratchFolder scratch(folder_);
    const std::vector<FileMove> moves = prepareMoves(folder_, earlier, contents, scratch.path());
    const Cleanup tidying([] {},
                          [&] {
                              for (const auto& [name, line] : earlier) removeEmptyFolders(folder_, name);
                              for (const auto& [name, bytes] : contents) removeEmptyFolders(folder_, name);
                          });
    const auto moveIn = [&] { checkWritten(folder_, renameAll(moves)); };
    const Cleanup uninterrupted(moveIn, [] {});  // no interrupt comes while a Cleanup is made
}

}  // namespace inkpass
