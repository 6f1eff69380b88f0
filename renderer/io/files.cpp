#include "io/files.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>

#include "core/error.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"
#include "platform/shares.hpp"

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

/// A file elsewhere reaches a share only by the letter of a drive that stands for it.
Path byDriveLetter(const Path& whole) {
    if (shareOf(whole).empty()) return whole;
    std::error_code ignored;
    for (const Path& drive : drives()) {
        const Path target = realPath(drive, ignored), rest = whole.lexically_relative(target);
        if (shareOf(target) == shareOf(whole) && !rest.empty() && *rest.begin() != "..") return drive / rest;
    }
    return whole;
}

}  // namespace

std::string readFile(const Path& path, uint64_t maxBytes) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error) fail({path.string()}, "cannot be read: {}", lowerCase(error.message()));
    if (fs::is_directory(status)) fail({path.string()}, "is a folder; name a file in it");
    if (!fs::is_regular_file(status)) fail({path.string()}, "is not an ordinary file");
    const OpenFile file(openFile(path, Access::Read));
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

Path pathFrom(const Path& folder, const Path& name) {
    return rootOf(name).empty() ? folder / name : name;
}

std::string relativePath(const Path& path, const Path& folder) {
    // Links are followed because ".." climbs out of where a link leads, not out of where it stands.
    std::error_code toError, fromError;
    const Path to = realPath(path, toError), from = realPath(folder.empty() ? "." : folder, fromError);
    const Path named = toError || fromError         ? path
                       : rootOf(to) == rootOf(from) ? to.lexically_proximate(from)
                                                    : byDriveLetter(to);
    // Not generic_string(), which would drop one of the two slashes that begin a network path.
    std::string text = named.string();
    std::ranges::replace(text, static_cast<char>(Path::preferred_separator), '/');
    return text;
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
    target_ = realPath(name_, error);
    if (error) fail({name_.string()}, "cannot be written: {}", lowerCase(error.message()));
    const fs::file_status status = fs::status(target_, error);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        fail({name_.string()}, "cannot be written: it is a folder or a device, not an ordinary file");
    }
    if (fs::status(target_.parent_path(), error).type() == fs::file_type::not_found) {
        fail({name_.string()}, "cannot be written: there is no folder '{}'; make it first, or choose another",
             (name_.has_parent_path() ? name_ : target_).parent_path().string());
    }
    temporary_ = target_.parent_path() / fmt::format(".inkpass-{:08x}{}", std::random_device()(), extensionOf(name_));
    const auto create = [&] {
        if (!OpenFile(openFile(temporary_, Access::Create))) failWithErrno(name_, "written");
    };
    removal_.emplace(create, [this] {
        std::error_code ignored;
        fs::remove(temporary_, ignored);
    });
    if (fs::exists(status)) fs::permissions(temporary_, status.permissions(), error);
}

void PendingFile::append(std::string_view bytes) {
    if (!stream_) stream_ = OpenFile(openFile(temporary_, Access::Overwrite));
    if (!stream_ || std::fwrite(bytes.data(), 1, bytes.size(), stream_.get()) != bytes.size())
        failWithErrno(name_, "written");
}

void PendingFile::close() {
    if (const auto stream = std::move(stream_); stream && !flushToDisk(stream.get())) failWithErrno(name_, "written");
}

void PendingFile::write(std::string_view bytes) {
    append(bytes);
    close();
}

void PendingFile::commit() {
    const std::error_code error = replaceFile(temporary_, target_);
    if (error) fail({name_.string()}, "cannot be written: {}", lowerCase(error.message()));
    removal_.reset();
}

void writeFile(const Path& path, std::string_view bytes) {
    PendingFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace inkpass
