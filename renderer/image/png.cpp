// stb's writer is several times slower than libdeflate and cannot add text, and the container is only a few lines.
#include "image/png.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <memory>

#include "image/big_endian.hpp"
#include "io/deflate.hpp"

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

/// Each row as its difference from the row above: cheap, and flat bands and outlines leave mostly zeros.
std::string filterRows(const Image& image, int channels) {
    constexpr char kFilterUp = 2;
    std::string rows((static_cast<size_t>(image.size.x) * channels + 1) * image.size.y, '\0');
    char* out = rows.data();
    for (int y = 0; y < image.size.y; ++y) {
        *out++ = kFilterUp;
        for (int x = 0; x < image.size.x; ++x) {
            const Rgba8 change = y > 0 ? image.at(x, y) - image.at(x, y - 1) : image.at(x, y);
            out = std::copy_n(&change.r, channels, out);
        }
    }
    return rows;
}

}  // namespace

std::string encodePng(const Image& image, std::string_view note, float dpi) {
    constexpr size_t kLongestChunk = size_t{1} << 30;
    const bool opaque = std::ranges::all_of(image.pixels, [](Rgba8 pixel) { return pixel.a == 255; });
    std::string png(kPngSignature);
    appendChunk(
        png, "IHDR",
        (bigEndian(image.size.x) + bigEndian(image.size.y)).append(opaque ? "\x08\x02\0\0\0"sv : "\x08\x06\0\0\0"sv));
    appendChunk(png, "sRGB", "\0"sv);
    if (const std::string perMetre = bigEndian(std::lround(dpi / 0.0254)); dpi > 0)
        appendChunk(png, "pHYs", perMetre + perMetre + '\1');
    if (!note.empty()) appendChunk(png, "iTXt", std::string(kNoteHeader) + zlibCompress(note, kDeflateLevel));
    const std::string data = zlibCompress(filterRows(image, opaque ? 3 : 4), kDeflateLevel);
    for (size_t at = 0; at < data.size(); at += kLongestChunk)
        appendChunk(png, "IDAT", std::string_view(data).substr(at, kLongestChunk));
    appendChunk(png, "IEND", "");
    return png;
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
