#include "core/files.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>

#include "core/error.hpp"
#include "core/memory.hpp"
#include "core/platform.hpp"
#include "core/text.hpp"

namespace inkpass {
namespace {

namespace fs = std::filesystem;

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

[[noreturn]] void failWithErrno(const Path& path, std::string_view action) {
    const std::string cause = lowerCase(std::generic_category().message(errno));
    fail({path.string()}, "cannot be {}: {}", action, cause);
}

}  // namespace

std::string readFile(const Path& path, uint64_t maxBytes) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error) fail({path.string()}, "cannot be read: {}", lowerCase(error.message()));
    if (fs::is_directory(status)) fail({path.string()}, "is a folder; name a file in it");
    if (!fs::is_regular_file(status)) fail({path.string()}, "is not an ordinary file");
    const OpenFile file(std::fopen(path.string().c_str(), "rb"));
    if (!file) failWithErrno(path, "read");
    const uint64_t size = fs::file_size(path, error);
    if (size > maxBytes) fail({path.string()}, "is {} MiB; the limit is {} MiB", size >> 20, maxBytes >> 20);
    std::string bytes;
    resizeLarge(bytes, size);
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
    if (std::ferror(file.get()) != 0) failWithErrno(path, "read");
    return bytes;
}

std::string readText(const Path& path, uint64_t maxBytes) {
    return decodeText(readFile(path, maxBytes));
}

std::string extensionOf(const Path& path) {
    return lowerCase(path.extension().string());
}

bool isFile(const Path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

std::vector<Path> filesIn(const Path& folder, std::string_view extension) {
    std::vector<Path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const Path& path = entry->path();
        const bool hidden = path.filename().string().starts_with('.');
        if (!hidden && extensionOf(path) == extension && isFile(path)) files.push_back(path);
    }
    std::ranges::sort(files);
    return files;
}

std::string relativePath(const Path& path, const Path& folder) {
    // Links are followed because ".." climbs out of where a link leads, not out of where it stands.
    std::error_code error;
    const Path relative = fs::proximate(fs::absolute(path), fs::absolute(folder.empty() ? "." : folder), error);
    return (error ? path : relative).generic_string();
}

Path unusedPath(const Path& folder, std::string_view stem, std::string_view extension) {
    std::error_code ignored;
    for (int number = 1;; ++number) {
        Path path = folder / fmt::format("{}-{:03}{}", stem, number, extension);
        if (!fs::exists(fs::symlink_status(path, ignored))) return path;
    }
}

uint32_t checksum(std::string_view bytes) {
    return libdeflate_crc32(0, bytes.data(), bytes.size());
}

PendingFile::PendingFile(Path target) : name_(std::move(target)) {
    std::error_code error;
    target_ = fs::weakly_canonical(fs::absolute(name_), error);
    if (error) fail({name_.string()}, "cannot be written: {}", lowerCase(error.message()));
    const fs::file_status status = fs::status(target_, error);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        fail({name_.string()}, "cannot be written: it is a folder or a device, not an ordinary file");
    }
    if (fs::status(target_.parent_path(), error).type() == fs::file_type::not_found) {
        fail({name_.string()}, "cannot be written: there is no folder '{}'; make it first, or choose another",
             (name_.has_parent_path() ? name_ : target_).parent_path().string());
    }
    const Path path =
        target_.parent_path() / fmt::format(".inkpass-{:08x}{}", std::random_device()(), extensionOf(name_));
    if (!OpenFile(std::fopen(path.string().c_str(), "wbx"))) failWithErrno(name_, "written");
    temporary_ = path;
    if (fs::exists(status)) fs::permissions(temporary_, status.permissions(), error);
}

PendingFile::~PendingFile() {
    std::error_code ignored;
    if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void PendingFile::write(std::string_view bytes) {
    const OpenFile file(std::fopen(temporary_.string().c_str(), "wb"));
    if (!file || std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() || !flushToDisk(file.get())) {
        failWithErrno(name_, "written");
    }
}

void PendingFile::commit() {
    std::error_code error;
    fs::rename(temporary_, target_, error);
    if (error) fail({name_.string()}, "cannot be written: {}", lowerCase(error.message()));
    temporary_.clear();
}

void writeFile(const Path& path, std::string_view bytes) {
    PendingFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace inkpass
