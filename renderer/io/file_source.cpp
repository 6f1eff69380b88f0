#include "io/file_source.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/archive.hpp"
#include "io/limits.hpp"
#include "platform/shares.hpp"

namespace inkpass {
namespace {

/// Absolute and without dots or a last slash, worked out without touching the disk.
Path plainPath(const Path& path) {
    const Path plain = absolutePath(path.empty() ? "." : path);
    return plain.has_filename() ? plain : plain.parent_path();
}

/// With every link followed; empty if nothing is there.
Path followedPath(const Path& path) {
    std::error_code ignored;
    const Path named = path.empty() ? "." : path;
    return std::filesystem::exists(named, ignored) ? realPath(named, ignored) : Path();
}

bool isWithin(const Path& path, const Path& folder) {
    return !folder.empty() &&
           std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

}  // namespace

std::string FileSource::readText(const Path& path, uint64_t maxBytes) {
    return decodeText(read(path, maxBytes));
}

Disk::Disk(const std::vector<Path>& folders) : Disk(withSharesOf(folders)) {
    folders_.emplace();
    for (const Path& folder : folders) folders_->push_back({plainPath(folder), followedPath(folder)});
}

Disk Disk::withSharesOf(const std::vector<Path>& paths) {
    Disk disk;
    disk.shares_.emplace();
    for (const Path& path : paths) {
        // The two differ where a drive's letter stands for a share.
        for (const Path& spelling : {plainPath(path), followedPath(path)}) disk.shares_->push_back(shareOf(spelling));
    }
    return disk;
}

bool Disk::isOnOtherShare(const Path& path) const {
    const std::string share = shareOf(path);
    return shares_ && !share.empty() && std::ranges::find(*shares_, share) == shares_->end();
}

bool Disk::shows(const Path& path) const {
    if (isOnOtherShare(path)) return false;
    if (!folders_) return true;
    // The system would end the name at a null, and so open another file than the one that was judged.
    if (path.native().find(Path::value_type{}) != Path::string_type::npos) return false;
    // The name is judged first, since merely looking at a network path sends a request.
    const auto names = [plain = plainPath(path)](const Folder& folder) {
        return isWithin(plain, folder.named) || isWithin(plain, folder.real);
    };
    if (std::ranges::none_of(*folders_, names)) return false;
    const Path real = followedPath(path);
    return std::ranges::any_of(*folders_, [&](const Folder& folder) { return isWithin(real, folder.real); });
}

Archive* Disk::archiveAround(const Path& path) const {
    for (Path outer = path.lexically_normal().parent_path(); outer.has_relative_path(); outer = outer.parent_path()) {
        if (extensionOf(outer) != ".zip" || !shows(outer) || !inkpass::isFile(outer)) continue;
        std::shared_ptr<Archive>& archive = archives_[outer];
        if (!archive) archive = std::make_shared<Archive>(readFile(outer, kMaxModelBytes), outer);
        return archive.get();
    }
    return nullptr;
}

bool Disk::isFile(const Path& path) const {
    if (const Archive* archive = archiveAround(path)) return archive->isFile(path);
    return shows(path) && inkpass::isFile(path);
}

bool Disk::isFolder(const Path& path) const {
    if (const Archive* archive = archiveAround(path)) return archive->isFolder(path);
    std::error_code ignored;
    return shows(path) && std::filesystem::is_directory(path, ignored);
}

std::vector<Path> Disk::namesIn(const Path& folder) const {
    if (const Archive* archive = archiveAround(folder)) return archive->namesIn(folder);
    std::vector<Path> names;
    if (!shows(folder)) return names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
         entry.increment(error)) {
        names.push_back(entry->path().filename());
    }
    return names;
}

std::string Disk::read(const Path& path, uint64_t maxBytes) {
    if (Archive* archive = archiveAround(path)) return archive->read(path, maxBytes);
    if (!shows(path)) fail({path.string()}, "is not there{}", whyHidden(path));
    return readFile(path, maxBytes);
}

std::string_view Disk::whyHidden(const Path& named) const {
    if (isConfined()) return " (an untrusted input reaches no file outside its folder)";
    return isOnOtherShare(named) ? " (a file reaches no network share but its own; give the share a drive letter)" : "";
}

}  // namespace inkpass
