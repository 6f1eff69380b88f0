// Layered pictures as files, after Adobe's "Photoshop File Formats Specification" and OpenRaster 0.0.5.
#include <pugixml.hpp>

#include <algorithm>
#include <sstream>

#include "core/text.hpp"
#include "image/big_endian.hpp"
#include "image/layers.hpp"
#include "image/picture_file.hpp"
#include "image/png.hpp"
#include "io/archive.hpp"

namespace inkpass {
namespace {

/// PackBits: a count and that many bytes, or a negative count and one byte to repeat.
std::string packBits(std::string_view row) {
    constexpr size_t kLongest = 128;
    const auto runAt = [&](size_t at) {
        const std::string_view rest = row.substr(at, kLongest);
        return std::min(rest.find_first_not_of(row[at]), rest.size());
    };
    std::string packed;
    for (size_t at = 0, length = 0; at < row.size(); at += length) {
        length = runAt(at);
        if (length > 2) {
            packed += {static_cast<char>(257 - length), row[at]};
            continue;
        }
        while (at + length < row.size() && length < kLongest && runAt(at + length) < 3) ++length;
        (packed += static_cast<char>(length - 1)).append(row.substr(at, length));
    }
    return packed;
}

/// The mark of that compression, the length of each row of each channel, and then the rows.
std::string packChannels(const Image& image, int first, int count) {
    std::string lengths = bigEndian<2>(1), rows, row(image.size.x, '\0');
    for (int channel = first; channel < first + count; ++channel) {
        for (int y = 0; y < image.size.y; ++y) {
            for (int x = 0; x < image.size.x; ++x) row[x] = static_cast<char>(image.at(x, y)[channel]);
            const std::string packed = packBits(row);
            lengths += bigEndian<2>(packed.size());
            rows += packed;
        }
    }
    return lengths + rows;
}

/// With its length before it, and padded to a multiple of four.
std::string sized(std::string bytes) {
    bytes.resize((bytes.size() + 3) / 4 * 4);
    return bigEndian(bytes.size()) + bytes;
}

/// Once as a Pascal string, and once in UTF-16.
std::string psdName(const std::string& name) {
    std::string plain, wide;
    for (std::string_view rest = name; !rest.empty() && plain.size() < 255;) {
        const char32_t letter = takeCodePoint(rest).value_or(kReplacementCharacter);
        plain += letter < 128 ? static_cast<char>(letter) : '?';
        wide += bigEndian<2>(letter < 0x10000 ? letter : kReplacementCharacter);
    }
    return sized(static_cast<char>(plain.size()) + plain).substr(4) + "8BIMluni" +
           sized(bigEndian(plain.size()) + wide);
}

std::string psdLayers(const std::vector<Layer>& layers, bool opaque) {
    // A negative count says that the merged picture's fourth channel is its transparency.
    std::string records = bigEndian<2>(opaque ? std::ssize(layers) : -std::ssize(layers)), channels;
    for (const Layer& layer : layers) {
        records += bigEndian<8>(0) + bigEndian(layer.image.size.y) + bigEndian(layer.image.size.x) + bigEndian<2>(4);
        for (const int channel : {3, 0, 1, 2}) {
            const std::string packed = packChannels(layer.image, channel, 1);
            records += bigEndian<2>(channel == 3 ? -1 : channel) + bigEndian(packed.size());
            channels += packed;
        }
        records += layer.blend == Layer::Blend::Multiply ? "8BIMmul " : "8BIMnorm";
        records += {'\xff', '\0', layer.visible ? '\0' : '\2', '\0'};  // opacity, clipping, flags and a filler
        records += sized(bigEndian<8>(0) + psdName(layer.name));       // with no mask and no blending ranges
    }
    return sized(sized(records + channels) + bigEndian(0));
}

}  // namespace

std::string encodePsd(const LayeredPicture& picture) {
    constexpr int kRgb = 3, kResolution = 1005;
    const ivec2 size = picture.merged.size;
    const bool opaque = std::ranges::all_of(picture.merged.pixels, [](Rgba8 pixel) { return pixel.a == 255; });
    const int channels = opaque ? 3 : 4;
    std::string file = "8BPS" + bigEndian<2>(1) + bigEndian<6>(0) + bigEndian<2>(channels) + bigEndian(size.y) +
                       bigEndian(size.x) + bigEndian<2>(8) + bigEndian<2>(kRgb) + bigEndian(0);
    const std::string perInch =
        bigEndian(std::lround(std::min(picture.dpi, 32767.0F) * 65536)) + bigEndian<2>(1) + bigEndian<2>(1);
    file +=
        sized(picture.dpi > 0 ? "8BIM" + bigEndian<2>(kResolution) + bigEndian<2>(0) + sized(perInch + perInch) : "");
    file += psdLayers(picture.layers, opaque);
    // The format keeps the merged colours as they are on white.
    Image merged = laidOnWhite(picture.merged);
    for (size_t i = 0; i < merged.pixels.size(); ++i) merged.pixels[i].a = picture.merged.pixels[i].a;
    file += packChannels(merged, 0, channels);
    if (file.size() >> 31 != 0) fail({}, "a .psd file holds at most 2 GiB; use .ora");
    return file;
}

std::string encodeOra(const LayeredPicture& picture) {
    constexpr int kThumbnailSide = 256;
    const ivec2 size = picture.merged.size;
    std::vector<ArchiveEntry> entries{{"mimetype", "image/openraster", false}};
    pugi::xml_document index;
    pugi::xml_node image = index.append_child("image"), stack = image.append_child("stack");
    image.append_attribute("version") = "0.0.5";
    image.append_attribute("w") = size.x;
    image.append_attribute("h") = size.y;
    for (const char* axis : {"xres", "yres"}) {
        if (picture.dpi > 0) image.append_attribute(axis) = std::max(static_cast<int>(std::lround(picture.dpi)), 1);
    }
    for (const Layer& layer : picture.layers) {
        entries.push_back({fmt::format("data/{}.png", entries.size()), encodePng(layer.image), false});
        pugi::xml_node node = stack.prepend_child("layer");
        node.append_attribute("name") = layer.name.c_str();
        node.append_attribute("src") = entries.back().name.c_str();
        node.append_attribute("visibility") = layer.visible ? "visible" : "hidden";
        node.append_attribute("composite-op") = layer.blend == Layer::Blend::Multiply ? "svg:multiply" : "svg:src-over";
    }
    std::ostringstream text;
    index.save(text);
    entries.push_back({"stack.xml", text.str()});
    entries.push_back({"mergedimage.png", encodePng(picture.merged, {}, picture.dpi), false});
    const ivec2 small = glm::max(size * kThumbnailSide / std::max({size.x, size.y, kThumbnailSide}), 1);
    entries.push_back({"Thumbnails/thumbnail.png", encodePng(resizeImage(picture.merged, small)), false});
    return encodeArchive(entries);
}

}  // namespace inkpass
