#include "viewer/work/file_watcher.hpp"

#include <algorithm>
#include <utility>

namespace inkpass::viewer {

FileWatcher::Stamp FileWatcher::stampOf(const Path& file) {
    std::error_code ignored;
    return {std::filesystem::last_write_time(file, ignored), std::filesystem::file_size(file, ignored)};
}

bool FileWatcher::watch(const std::vector<Path>& files) {
    const size_t before = files_.size();
    const size_t dropped =
        std::erase_if(files_, [&](const auto& entry) { return std::ranges::find(files, entry.first) == files.end(); });
    for (const Path& file : files) {
        if (!files_.contains(file)) accept(file);
    }
    return dropped > 0 || files_.size() != before;
}

void FileWatcher::accept(const Path& file) {
    const Stamp stamp = stampOf(file);
    files_[file] = {stamp, stamp};
}

std::vector<Path> FileWatcher::poll() {
    std::vector<Path> changed;
    for (auto& [file, seen] : files_) {
        const Stamp now = stampOf(file);
        if (std::exchange(seen.latest, now) != now || now == seen.accepted || !isFile(file)) continue;
        seen.accepted = now;
        changed.push_back(file);
    }
    return changed;
}

}  // namespace inkpass::viewer
