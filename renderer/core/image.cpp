#include "core/image.hpp"

#include <stb_image.h>
#include <stb_image_resize.h>
#include <webp/decode.h>

#include <cstring>
#include <memory>

namespace inkpass {
namespace {

void checkPixelCount(ivec2 size, const Location& where) {
    if (size.x <= 0 || size.y <= 0 || int64_t{size.x} * size.y > kMaxImagePixels) {
        fail(where, "the image is {}x{}; the limit is as many pixels as 16384x16384", size.x, size.y);
    }
}

}  // namespace

Image decodeImage(std::string_view bytes, const Location& where) {
    if (bytes.size() > kMaxImageBytes) fail(where, "the image is larger than the limit of 1 GiB");
    const auto* data = reinterpret_cast<const uint8_t*>(bytes.data());
    ivec2 size(0);
    if (bytes.starts_with("RIFF") && WebPGetInfo(data, bytes.size(), &size.x, &size.y) != 0) {
        checkPixelCount(size, where);
        Image image(size);
        if (WebPDecodeRGBAInto(data, bytes.size(), &image.pixels[0].r, image.pixels.size() * 4, size.x * 4) ==
            nullptr) {
            fail(where, "the WebP image is damaged or cut short");
        }
        return image;
    }
    const int length = static_cast<int>(bytes.size());
    int channels = 0;
    if (stbi_info_from_memory(data, length, &size.x, &size.y, &channels) == 0) {
        fail(where, "is not an image that can be read; use PNG, JPEG, WebP, TGA or BMP");
    }
    checkPixelCount(size, where);
    const std::unique_ptr<uint8_t, void (*)(void*)> decoded(
        stbi_load_from_memory(data, length, &size.x, &size.y, &channels, 4), stbi_image_free);
    if (!decoded) fail(where, "the image is damaged or cut short");
    Image image(size);
    std::memcpy(&image.pixels[0].r, decoded.get(), image.pixels.size() * 4);
    return image;
}

Image readImage(const Path& path) {
    return decodeImage(readFile(path, kMaxImageBytes), {path.string()});
}

Image resizeImage(const Image& image, ivec2 size) {
    Image resized(size);
    stbir_resize_uint8_srgb(&image.pixels[0].r, image.size.x, image.size.y, 0, &resized.pixels[0].r, size.x, size.y, 0,
                            4, 3, 0);
    return resized;
}

}  // namespace inkpass
