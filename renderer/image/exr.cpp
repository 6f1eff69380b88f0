#include <tinyexr.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "image/exr_task.hpp"
#include "image/formats.hpp"

namespace inkpass {
namespace {

using namespace std::string_view_literals;

/// What follows the name, the type and the length of an attribute of the header; empty if it is not there.
std::string_view exrAttribute(std::string_view bytes, std::string_view nameAndType) {
    const size_t at = bytes.find(nameAndType);
    if (at == std::string_view::npos) return {};
    return bytes.substr(std::min(at + nameAndType.size() + sizeof(int32_t), bytes.size()));
}

ivec2 exrSize(std::string_view bytes, const Location& where) {
    const std::string_view window = exrAttribute(bytes, "dataWindow\0box2i\0"sv);
    std::array<int32_t, 4> ends{};
    if (window.size() < sizeof ends) fail(where, "the image is damaged or cut short");
    std::memcpy(ends.data(), window.data(), sizeof ends);
    const auto length = [](int64_t first, int64_t last) { return std::clamp<int64_t>(last - first + 1, 0, INT32_MAX); };
    return {length(ends[0], ends[2]), length(ends[1], ends[3])};
}

/// The list has a name and 16 bytes for each channel, and ends at an empty name.
bool hasOneChannel(std::string_view bytes) {
    const std::string_view list = exrAttribute(bytes, "channels\0chlist\0"sv);
    const size_t second = std::min(list.find('\0'), list.size()) + 17;
    return second < list.size() && list[second] == '\0';
}

void checkExrCompression(std::string_view bytes, const Location& where) {
    constexpr std::array kUnread = {"PXR24", "B44", "B44A", "DWAA", "DWAB"};
    const std::string_view method = exrAttribute(bytes, "compression\0compression\0"sv);
    const size_t index = method.empty() ? kUnread.size() : method.front() - (TINYEXR_COMPRESSIONTYPE_PIZ + 1);
    if (index < kUnread.size())
        fail(where, "the EXR file has {} compression; save it with ZIP or PIZ, or as PNG", kUnread[index]);
}

}  // namespace

bool isExr(std::string_view bytes) {
    return bytes.starts_with("\x76\x2f\x31\x01");
}

FloatImage decodeExr(std::string_view bytes, const Location& where) {
    checkExrCompression(bytes, where);
    float* values = nullptr;
    ivec2 size(0);
    const char* message = nullptr;
    if (LoadEXRFromMemory(&values, &size.x, &size.y, reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size(),
                          &message) != TINYEXR_SUCCESS) {
        const std::unique_ptr<const char, void (*)(const char*)> owner(message, FreeEXRErrorMessage);
        fail(where, "the EXR file cannot be read: {}", message != nullptr ? message : "unknown cause");
    }
    const std::unique_ptr<float, void (*)(void*)> owner(values, std::free);
    FloatImage image(size);
    std::memcpy(&image.pixels[0].r, values, image.pixels.size() * sizeof(vec4));
    const bool grey = hasOneChannel(bytes);  // which tinyexr copies to alpha too
    for (vec4& pixel : image.pixels) {
        if (grey) pixel.a = 1;
        if (pixel.a > 0) pixel = vec4(vec3(pixel) / pixel.a, pixel.a);
    }
    return image;
}

Image performExr(const ExrTask& task, const Location& where) {
    const FloatImage values = decodeExr(task.bytes, where);
    Image image(values.size);
    std::ranges::transform(values.pixels, image.pixels.begin(), encodeTexel);
    return image;
}

Image decodeExrImage(std::string_view bytes, const Location& where) {
    const ivec2 size = exrSize(bytes, where);
    checkImageSize(size, bytes, where);
    // Flat colours pack very small, so the allowance of time and memory goes by the pixels too.
    const uint64_t weight = bytes.size() + uint64_t{1} * size.x * size.y / 2;
    return runContained(ExrTask{std::string(bytes)}, {where, weight});
}

}  // namespace inkpass
