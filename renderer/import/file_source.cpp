#include "import/file_source.hpp"

namespace inkpass {

bool Disk::isFolder(const Path& path) const {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored);
}

std::vector<Path> Disk::namesIn(const Path& folder) const {
    std::vector<Path> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
         entry.increment(error)) {
        names.push_back(entry->path().filename());
    }
    return names;
}

}  // namespace inkpass
