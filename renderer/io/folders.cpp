#include "io/folders.hpp"

#include <algorithm>
#include <random>

#include "core/error.hpp"
#include "core/text.hpp"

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

}  // namespace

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

GeneratedFolder::GeneratedFolder(Path folder, const std::vector<std::string>& byProducts) : folder_(std::move(folder)) {
    constexpr uint64_t kLargest = uint64_t{4} << 30;
    std::error_code error;
    if (!fs::exists(folder_, error)) {
        const Path parent = (folder_.has_filename() ? folder_ : folder_.parent_path()).parent_path();
        if (parent.empty() || fs::is_directory(parent, error)) return;
        fail({folder_.string()}, "cannot be written: there is no folder '{}'; make it first, or choose another",
             parent.string());
    }
    if (!fs::is_directory(folder_, error)) fail({folder_.string()}, "is a file; name a new or an empty folder");
    const std::string manifest = isFile(folder_ / kManifest) ? readText(folder_ / kManifest) : "";
    const auto isByProduct = [&](const Path& path) {
        return std::ranges::any_of(
            byProducts, [&](const std::string& name) { return path.filename() == name || path.extension() == name; });
    };
    for (fs::recursive_directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
        const std::string name = entry->path().lexically_relative(folder_).generic_string();
        if (!manifest.empty() && (name == kManifest || isByProduct(entry->path()))) {
            entry.disable_recursion_pending();
            continue;
        }
        const fs::file_status status = entry->symlink_status(error);
        if (fs::is_directory(status)) continue;
        if (!fs::is_regular_file(status) || manifest.find(' ' + name + '\n') == std::string::npos)
            fail({folder_.string()}, "holds other files, such as '{}'; name a new or an empty folder", name);
        if (manifest.find(manifestLine(name, readFile(entry->path(), kLargest))) == std::string::npos)
            fail({folder_.string()},
                 "holds '{}', which has been changed since it was exported; name a new or an empty folder", name);
        earlier_.push_back(name);
    }
    checkWritten(folder_, error);
}

void GeneratedFolder::write(FolderContents contents) const {
    std::string manifest;
    for (const auto& [name, bytes] : contents) manifest += manifestLine(name, bytes);
    contents[kManifest] = manifest;

    std::error_code error;
    bool made = false;
    const Cleanup removalIfEmpty(
        [&] {
            made = fs::create_directory(folder_, error);
            checkWritten(folder_, error);
        },
        [&] {
            std::error_code ignored;
            if (made) fs::remove(folder_, ignored);
        });
    const ScratchFolder scratch(folder_);
    size_t number = 0;
    for (const auto& [name, bytes] : contents) writeFile(scratch.path() / std::to_string(number++), bytes);

    // Only renaming is left, and no interrupt comes while a Cleanup is made.
    const auto moveIn = [&] {
        number = 0;
        for (const auto& [name, bytes] : contents) {
            fs::create_directories((folder_ / name).parent_path(), error);
            checkWritten(folder_ / name, replaceFile(scratch.path() / std::to_string(number++), folder_ / name));
        }
        for (const std::string& name : earlier_) {
            if (contents.contains(name)) continue;
            for (Path gone = name; !gone.empty() && fs::remove(folder_ / gone, error);) gone = gone.parent_path();
        }
    };
    const Cleanup uninterrupted(moveIn, [] {});
}

}  // namespace inkpass
