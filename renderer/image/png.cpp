// stb's writer is several times slower than libdeflate and cannot add text, and the container is only a few lines.
#include "image/png.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <memory>
#include <span>
#include <utility>

#include "image/big_endian.hpp"

namespace inkpass {
namespace {

using namespace std::string_view_literals;

constexpr int kDeflateLevel = 3;  // higher levels take twice the time to save a few percent
constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1a\n";
/// An iTXt chunk's keyword; then: compressed, by zlib, no language, no translated keyword.
constexpr std::string_view kNoteHeader = "Inkpass\0\1\0\0\0"sv;

uint32_t fromBigEndian(std::string_view bytes) {
    uint32_t value = 0;
    for (const char byte : bytes.substr(0, 4)) value = value << 8 | static_cast<uint8_t>(byte);
    return value;
}

void appendChunk(std::string& png, std::string_view type, std::string_view data) {
    png += bigEndian(data.size());
    const size_t start = png.size();
    png.append(type).append(data);
    png += bigEndian(checksum(std::string_view(png).substr(start)));
}

std::string zlibExpand(std::string_view packed, const Location& where) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> decompressor(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    for (size_t room = 1 << 18; room <= kMaxTextBytes; room *= 4) {
        std::string text(room, '\0');
        size_t size = 0;
        const auto result =
            libdeflate_zlib_decompress(decompressor.get(), packed.data(), packed.size(), text.data(), room, &size);
        if (result == LIBDEFLATE_SUCCESS) return text.erase(size);
        if (result != LIBDEFLATE_INSUFFICIENT_SPACE) fail(where, "the document in this picture is damaged");
    }
    fail(where, "the document in this picture is larger than the limit of {} MiB", kMaxTextBytes >> 20);
}

/// A row as its difference from the one above: cheap, and flat bands and outlines leave mostly zeros.
void appendFiltered(std::string& rows, std::span<const Rgba8> row, std::span<const Rgba8> above, size_t channels) {
    constexpr char kFilterUp = 2;
    rows += kFilterUp;
    rows.resize(rows.size() + row.size() * channels);
    char* out = &rows[rows.size() - row.size() * channels];
    for (size_t x = 0; x < row.size(); ++x) {
        const Rgba8 change = row[x] - above[x];
        out = std::copy_n(&change.r, channels, out);
    }
}

std::string openingOf(const PngHeader& header) {
    std::string png(kPngSignature);
    appendChunk(png, "IHDR",
                (bigEndian(header.size.x) + bigEndian(header.size.y))
                    .append(header.alpha ? "\x08\x06\0\0\0"sv : "\x08\x02\0\0\0"sv));
    appendChunk(png, "sRGB", "\0"sv);
    if (const std::string perMetre = bigEndian(std::lround(header.dpi / 0.0254)); header.dpi > 0)
        appendChunk(png, "pHYs", perMetre + perMetre + '\1');
    if (!header.note.empty())
        appendChunk(png, "iTXt", std::string(kNoteHeader) + zlibCompress(header.note, kDeflateLevel));
    return png;
}

}  // namespace

std::string PngWriter::add(const Image& band) {
    constexpr size_t kLongestChunk = size_t{1} << 30;
    const bool first = rows_ == 0, whole = band.size == header_.size;
    if (whole)
        header_.alpha = header_.alpha && std::ranges::any_of(band.pixels, [](Rgba8 pixel) { return pixel.a < 255; });
    if (first) lastRow_.assign(band.size.x, Rgba8(0));
    if (first && !whole) stream_.emplace(kDeflateLevel);

    std::string rows, data;
    for (int y = 0; y < band.size.y; ++y) {
        const std::span row(&band.at(0, y), band.size.x);
        appendFiltered(rows, row, lastRow_, header_.alpha ? 4 : 3);
        std::ranges::copy(row, lastRow_.begin());
        ++rows_;
        if (stream_) data += stream_->add(std::exchange(rows, {}), rows_ == header_.size.y);
    }
    if (whole) data = zlibCompress(rows, kDeflateLevel);

    std::string png = first ? openingOf(header_) : "";
    for (size_t at = 0; at < data.size(); at += kLongestChunk)
        appendChunk(png, "IDAT", std::string_view(data).substr(at, kLongestChunk));
    if (rows_ == header_.size.y) appendChunk(png, "IEND", "");
    return png;
}

std::string encodePng(const Image& image, std::string_view note, float dpi) {
    return PngWriter({.size = image.size, .note = std::string(note), .dpi = dpi}).add(image);
}

std::optional<std::string> readPngNote(std::string_view bytes, const Location& where) {
    constexpr size_t kFraming = 12;  // length, type and checksum
    if (!bytes.starts_with(kPngSignature)) fail(where, "is not a PNG file");
    bytes.remove_prefix(kPngSignature.size());
    while (true) {
        const size_t length = fromBigEndian(bytes);
        if (bytes.size() < length + kFraming) fail(where, "the PNG file is cut short");
        const std::string_view type = bytes.substr(4, 4);
        const std::string_view data = bytes.substr(8, length);
        if (type == "IEND") return std::nullopt;
        if (type == "iTXt" && data.starts_with(kNoteHeader)) return zlibExpand(data.substr(kNoteHeader.size()), where);
        bytes.remove_prefix(length + kFraming);
    }
}

}  // namespace inkpass
