#include "image/picture_file.hpp"

#include <stb_image_write.h>
#include <webp/encode.h>

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <optional>
#include <sstream>

#include "image/big_endian.hpp"
#include "image/difference.hpp"
#include "image/formats.hpp"
#include "image/png.hpp"

namespace inkpass {
namespace {

FloatImage decodePfm(const std::string& bytes, const Location& where) {
    std::istringstream header(bytes.substr(0, 128));
    std::string magic;
    ivec2 size(0);
    double scale = 0;
    header >> magic >> size.x >> size.y >> scale;
    const int channels = magic == "PF" ? 3 : 1;
    if (!header.good() || (magic != "PF" && magic != "Pf") || size.x <= 0 || size.y <= 0)
        fail(where, "is not a PFM file");
    size_t at = static_cast<size_t>(header.tellg()) + 1;
    if ((bytes.size() - at) / 4 / channels / size.x < static_cast<size_t>(size.y))
        fail(where, "the PFM file is cut short");
    FloatImage image(size, vec4(1));
    for (int y = size.y - 1; y >= 0; --y) {
        for (int x = 0; x < size.x; ++x) {
            for (int channel = 0; channel < channels; ++channel, at += 4) {
                std::array<char, 4> word{bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]};
                if ((scale < 0) != (std::endian::native == std::endian::little)) std::ranges::reverse(word);
                std::fill(&image.at(x, y)[channel], &image.at(x, y).a, std::bit_cast<float>(word));
            }
        }
    }
    return image;
}

std::optional<PictureFormat> findPictureFormat(const Path& path) {
    const std::string extension = extensionOf(path);
    if (extension == ".png") return PictureFormat::Png;
    if (extension == ".jpg" || extension == ".jpeg") return PictureFormat::Jpeg;
    if (extension == ".webp") return PictureFormat::Webp;
    if (extension == ".exr") return PictureFormat::Exr;
    if (extension == ".pfm") return PictureFormat::Pfm;
    if (extension == ".psd") return PictureFormat::Psd;
    if (extension == ".ora") return PictureFormat::Ora;
    return std::nullopt;
}

/// JPEG has no alpha, so the picture is laid on white.
std::string encodeJpeg(const Image& image, float dpi) {
    constexpr int kQuality = 92;  // above 90, stb keeps colour at full resolution, which thin lines need
    const Image flat = laidOnWhite(image);
    std::string bytes;
    const auto append = [](void* context, void* data, int size) {
        static_cast<std::string*>(context)->append(static_cast<const char*>(data), size);
    };
    stbi_write_jpg_to_func(append, &bytes, flat.size.x, flat.size.y, 4, flat.pixels.data(), kQuality);
    constexpr size_t kDensity = 13;  // in the JFIF header: the unit, then dots across and down
    const std::string dots = bigEndian<2>(std::clamp(std::lround(dpi), 1L, 65535L));
    if (dpi > 0) bytes.replace(kDensity, 5, "\1" + dots + dots);
    return bytes;
}

/// Lossless, with alpha.
std::string encodeWebp(const Image& image) {
    const ivec2 size = image.size;
    uint8_t* memory = nullptr;
    const size_t length = WebPEncodeLosslessRGBA(&image.pixels[0].r, size.x, size.y, size.x * 4, &memory);
    const std::unique_ptr<uint8_t, void (*)(void*)> owner(memory, WebPFree);
    if (length == 0) fail({}, "the WebP file cannot be made: there is not enough memory");
    return {reinterpret_cast<const char*>(memory), length};
}

}  // namespace

bool namesPicture(const Path& path) {
    return findPictureFormat(path).has_value();
}

PictureFormat pictureFormatOf(const Path& path) {
    if (const auto format = findPictureFormat(path)) return *format;
    fail({path.string()}, "the extension picks the format; use .png, .jpg, .webp, .psd, .ora, .exr or .pfm");
}

Image laidOnWhite(Image image) {
    for (Rgba8& pixel : image.pixels) {
        pixel = Rgba8(glm::mix(vec3(255), vec3(pixel), static_cast<float>(pixel.a) / 255) + 0.5F, 255);
    }
    return image;
}

std::string encodePfm(const FloatImage& image) {
    std::string bytes = fmt::format("PF\n{} {}\n{}\n", image.size.x, image.size.y,
                                    std::endian::native == std::endian::little ? "-1.0" : "1.0");
    bytes.reserve(bytes.size() + image.pixels.size() * sizeof(vec3));
    for (int y = image.size.y - 1; y >= 0; --y) {
        for (int x = 0; x < image.size.x; ++x)
            bytes.append(reinterpret_cast<const char*>(&image.at(x, y)), sizeof(vec3));
    }
    return bytes;
}

FloatImage readPictureValues(const Path& path) {
    const std::string bytes = readFile(path, uint64_t{4} << 30);
    if (extensionOf(path) == ".exr") return decodeExr(bytes, {path.string()});
    if (extensionOf(path) == ".pfm") return decodePfm(bytes, {path.string()});
    return valuesOf(decodeImage(bytes, {path.string()}));
}

void checkImageName(const Path& path) {
    const auto format = findPictureFormat(path);
    if (!format || holdsFloats(*format) || holdsLayers(*format))
        fail({path.string()}, "the extension picks the format; use .png, .jpg or .webp");
}

void checkFormatHolds(const Path& path, ivec2 size) {
    constexpr std::array<std::pair<std::string_view, int>, 7> kLongestSides{{{".webp", WEBP_MAX_DIMENSION},
                                                                             {".psd", 30000},
                                                                             {".jpg", 65535},
                                                                             {".jpeg", 65535},
                                                                             {".gif", 65535},
                                                                             {".mp4", 16384},
                                                                             {".webm", 16384}}};
    for (const auto& [extension, side] : kLongestSides) {
        if (extension == extensionOf(path) && std::max(size.x, size.y) > side)
            fail({path.string()}, "a {} file is at most {} pixels each way, not {}x{}; use .png", extension, side,
                 size.x, size.y);
    }
}

std::string encodeImage(const Image& image, const Path& path, float dpi) {
    checkImageName(path);
    checkFormatHolds(path, image.size);
    if (pictureFormatOf(path) == PictureFormat::Webp) return encodeWebp(image);
    return pictureFormatOf(path) == PictureFormat::Jpeg ? encodeJpeg(image, dpi) : encodePng(image, {}, dpi);
}

void writeImage(const Image& image, const Path& path) {
    writeFile(path, encodeImage(image, path));
}

}  // namespace inkpass
