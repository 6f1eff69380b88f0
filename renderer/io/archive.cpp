#include "io/archive.hpp"

#include <zip.h>

#include <algorithm>
#include <array>

#include "core/memory.hpp"
#include "core/text.hpp"
#include "io/limits.hpp"

namespace inkpass {
namespace {

/// The folders and name of an entry, without any step that could lead upwards. None for macOS's metadata.
std::vector<std::string> stepsOf(std::string name) {
    std::ranges::replace(name, '\\', '/');
    std::vector<std::string> steps;
    if (name.ends_with('/')) return steps;
    for (const std::string_view step : split(name, '/')) {
        if (step == "__MACOSX" || step.starts_with("._")) return {};
        if (!step.empty() && step != "." && step != "..") steps.emplace_back(step);
    }
    return steps;
}

bool isLink(zip_t* volume, uint64_t index) {
    constexpr uint32_t kTypeBits = 0170000, kLink = 0120000;  // of a Unix mode
    uint8_t system = 0;
    uint32_t attributes = 0;
    zip_file_get_external_attributes(volume, index, 0, &system, &attributes);
    return (system == ZIP_OPSYS_UNIX || system == ZIP_OPSYS_OS_X) && (attributes >> 16 & kTypeBits) == kLink;
}

/// For names that are not UTF-8. Windows writes them in the code page of its language, and does not say which.
std::vector<CodePageDecoder> nameDecoders() {
    // The first reads a name as it would be read in a model's text.
    std::vector<CodePageDecoder> decoders{[](std::string_view raw) { return decodeText(std::string(raw)); }};
    // Japanese, the two Chinese, Korean, Cyrillic, and Western and Central European.
    for (const int page : {932, 936, 950, 949, 866, 850, 852}) decoders.push_back(codePageDecoder(page));
    return decoders;
}

[[noreturn]] void failToUnpack(zip_error_t* error, const Location& where) {
    const int code = zip_error_code_zip(error);
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_WRONGPASSWD || code == ZIP_ER_ENCRNOTSUPP)
        fail(where, "is encrypted; unpack the archive with its password first");
    if (code == ZIP_ER_COMPNOTSUPP)
        fail(where, "is compressed by a method that cannot be read, such as Deflate64; unpack the archive first");
    fail(where, "is damaged in its archive: {}", lowerCase(zip_error_strerror(error)));
}

}  // namespace

struct Archive::Volume {
    std::string bytes;
    std::unique_ptr<zip_t, void (*)(zip_t*)> handle{nullptr, zip_discard};
};

Archive::Archive(std::string bytes, const Path& path) : root_(path), budget_(maxUnpackedBytes(bytes.size())) {
    addEntries(openVolume(std::move(bytes), {path.string()}), "", 1);
}

Archive::~Archive() = default;

bool archiveHolds(const Path& file, const char* entry) {
    const std::unique_ptr<zip_t, void (*)(zip_t*)> volume(
        isFile(file) ? zip_open(file.string().c_str(), ZIP_RDONLY, nullptr) : nullptr, zip_discard);
    return volume && zip_name_locate(volume.get(), entry, 0) >= 0;
}

std::string encodeArchive(const std::vector<ArchiveEntry>& entries) {
    constexpr time_t kSomeDay = 1'000'000'000;
    constexpr int kQuickLevel = 3;
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    zip_source_keep(memory.get());  // closing the archive frees it once
    zip_t* volume = zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr);
    bool sound = volume != nullptr;
    for (const auto& [name, bytes, compressed] : entries) {
        const zip_int64_t index =
            sound ? zip_file_add(volume, name.c_str(), zip_source_buffer(volume, bytes.data(), bytes.size(), 0),
                                 ZIP_FL_ENC_GUESS)
                  : -1;
        sound = index >= 0 && zip_file_set_mtime(volume, index, kSomeDay, 0) == 0 &&
                zip_set_file_compression(volume, index, compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE,
                                         compressed ? kQuickLevel : 0) == 0;
    }
    zip_stat_t facts;
    if (!sound || zip_close(volume) != 0 || zip_source_stat(memory.get(), &facts) != 0 ||
        zip_source_open(memory.get()) != 0)
        fail({}, "the ZIP file cannot be made: there is not enough memory");
    std::string archive(facts.size, '\0');
    zip_source_read(memory.get(), archive.data(), archive.size());
    zip_source_close(memory.get());
    return archive;
}

zip_t* Archive::openVolume(std::string bytes, const Location& where) {
    if (bytes.starts_with("Rar!") || bytes.starts_with("7z\xbc\xaf"))
        fail(where, "is a {} archive, not a ZIP; unpack it first", bytes.starts_with("7z") ? "7z" : "RAR");
    auto volume = std::make_unique<Volume>();
    volume->bytes = std::move(bytes);
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(volume->bytes.data(), volume->bytes.size(), 0, &error);
    if (source != nullptr) volume->handle.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
    const int code = zip_error_code_zip(&error);
    zip_error_fini(&error);
    if (!volume->handle) {
        zip_source_free(source);
        if (code == ZIP_ER_MULTIDISK) fail(where, "is one part of a split archive; unpack it first");
        fail(where, "{}", volume->bytes.starts_with("PK") ? "is damaged or cut short" : "is not a ZIP archive");
    }
    return volumes_.emplace_back(std::move(volume))->handle.get();
}

void Archive::addEntries(zip_t* volume, const std::string& folder, uint64_t depth) {
    const Location where{root_.string()};
    const auto count = static_cast<uint64_t>(zip_get_num_entries(volume, 0));
    checkLimit(entries_ += count, kMaxArchiveEntries, "entries", where);
    for (uint64_t i = 0; i < count; ++i) {
        zip_stat_t facts;
        if (zip_stat_index(volume, i, ZIP_FL_ENC_GUESS, &facts) != 0 || isLink(volume, i)) continue;
        checkLimit(std::string_view(facts.name).size(), kMaxEntryNameBytes, "bytes in the name of an entry", where);
        const std::vector<std::string> steps = stepsOf(facts.name);
        if (steps.empty()) continue;
        checkLimit(steps.size() - 1, kMaxEntryDepth, "levels of folders", where);
        std::string key = folder;
        for (const std::string& step : steps) {
            folders_[key].insert(step);
            key += key.empty() ? step : "/" + step;
        }
        checkLimit(folders_.size(), kMaxArchiveEntries, "folders", where);
        files_.insert_or_assign(key, Entry{volume, i, facts.size, depth});
    }
}

void Archive::openInnerArchives(Warnings& warnings, const Progress& progress) {
    // What an inner archive adds sorts after it, and so is met in its turn.
    for (const auto& [key, entry] : files_) {
        if (extensionOf(key) != ".zip") continue;
        progress.report(0);
        checkLimit(entry.depth + 1, kMaxArchiveDepth, "levels of archives", {root_.string()});
        checkBudget(entry, root_ / key);
        zip_t* volume = nullptr;
        try {
            volume = openVolume(read(root_ / key, kMaxModelBytes), {(root_ / key).string()});
        } catch (const Error& error) {
            warnings.add({}, error.what());
            continue;
        }
        addEntries(volume, key, entry.depth + 1);
    }
    std::erase_if(files_, [&](const auto& file) { return folders_.contains(file.first); });
}

std::optional<std::string> Archive::keyOf(const Path& path) const {
    const Path inner = path.lexically_normal().lexically_relative(root_.lexically_normal());
    if (inner.empty() || *inner.begin() == "..") return {};
    std::string key = inner == "." ? "" : inner.generic_string();
    if (key.ends_with('/')) key.pop_back();
    return key;
}

std::string Archive::nameOf(const Path& path) const {
    return keyOf(path).value_or("");
}

std::vector<Archive::File> Archive::files() const {
    std::vector<File> files;
    files.reserve(files_.size());
    for (const auto& [key, entry] : files_) files.push_back({root_ / key, entry.size});
    return files;
}

bool Archive::isFile(const Path& path) const {
    return files_.contains(nameOf(path));
}

bool Archive::isFolder(const Path& path) const {
    const std::optional<std::string> key = keyOf(path);
    return key && folders_.contains(*key);
}

std::vector<Path> Archive::namesIn(const Path& folder) const {
    if (!isFolder(folder)) return {};
    const std::set<std::string>& names = folders_.at(nameOf(folder));
    return {names.begin(), names.end()};
}

std::vector<FileSource::NamedFile> Archive::index() const {
    std::vector<NamedFile> named;
    std::vector<CodePageDecoder> decoders;
    for (const auto& [key, entry] : files_) {
        const Path path = root_ / key;
        named.push_back({path.filename().string(), path});
        const char* raw = zip_get_name(entry.volume, entry.index, ZIP_FL_ENC_RAW);
        const char* guessed = zip_get_name(entry.volume, entry.index, ZIP_FL_ENC_GUESS);
        if (raw == nullptr || guessed == nullptr || std::string_view(raw) == guessed) continue;
        if (decoders.empty()) decoders = nameDecoders();
        for (const CodePageDecoder& decode : decoders) {
            if (const std::vector<std::string> steps = stepsOf(decode(raw)); !steps.empty())
                named.push_back({steps.back(), path});
        }
    }
    return named;
}

void Archive::checkBudget(const Entry& entry, const Path& path) const {
    if (entry.size <= budget_ - unpacked_) return;
    fail({path.string()}, "unpacks to {} MiB; the limit for all that is read from this archive is {} MiB",
         entry.size >> 20, budget_ >> 20);
}

std::string Archive::read(const Path& path, uint64_t maxBytes) {
    std::string bytes;
    stream(path, maxBytes, [&](std::string_view piece) {
        if (bytes.empty()) reserveLarge(bytes, files_.at(nameOf(path)).size);
        bytes += piece;
    });
    return bytes;
}

void Archive::stream(const Path& path, uint64_t maxBytes, const std::function<void(std::string_view)>& take) {
    const Location where{path.string()};
    if (!isFile(path)) fail(where, "is not in the archive");
    const Entry& entry = files_.at(nameOf(path));
    if (entry.size > maxBytes) fail(where, "is {} MiB; the limit is {} MiB", entry.size >> 20, maxBytes >> 20);
    checkBudget(entry, path);
    unpacked_ += entry.size;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(entry.volume, entry.index, 0),
                                                                 zip_fclose);
    if (!file) failToUnpack(zip_get_error(entry.volume), where);

    // The stated size is believed only as a bound. Reading on to the end is what has the checksum compared.
    uint64_t done = 0;
    std::array<char, 1 << 16> piece;
    while (const zip_int64_t length = zip_fread(file.get(), piece.data(), piece.size())) {
        if (length < 0) failToUnpack(zip_file_get_error(file.get()), where);
        done += length;
        if (done > entry.size) fail(where, "is damaged in its archive: it is longer than stated");
        take({piece.data(), static_cast<size_t>(length)});
    }
}

}  // namespace inkpass
