// Radiance's RGBE pictures (.hdr). stb reads them too, but never returns from one that is cut short.
#include <algorithm>
#include <cmath>
#include <span>
#include <sstream>

#include "image/formats.hpp"

namespace inkpass {
namespace {

class RgbeReader {
public:
    RgbeReader(std::string_view bytes, const Location& where) : rest_(bytes), where_(where) {}

    /// A row is plain pixels, or a mark and then each of the four channels in runs.
    void readRow(std::span<Rgba8> row) {
        const size_t width = row.size();
        const std::string mark{2, 2, static_cast<char>(width >> 8), static_cast<char>(width)};
        if (width < 8 || width > INT16_MAX || !rest_.starts_with(mark)) {
            for (Rgba8& pixel : row) pixel = Rgba8{take(), take(), take(), take()};
            return;
        }
        rest_.remove_prefix(mark.size());
        for (int channel = 0; channel < 4; ++channel) {
            for (size_t x = 0; x < width;) x += readRun(row.subspan(x), channel);
        }
    }

private:
    uint8_t take() {
        if (rest_.empty()) fail(where_, "the image is damaged or cut short");
        const char byte = rest_.front();
        rest_.remove_prefix(1);
        return byte;
    }

    /// Returns the number of pixels that the run filled.
    size_t readRun(std::span<Rgba8> pixels, int channel) {
        const uint8_t code = take();
        const bool repeats = code > 128;
        const size_t count = repeats ? code - 128 : code;
        if (count == 0 || count > pixels.size()) fail(where_, "the image is damaged or cut short");
        const uint8_t repeated = repeats ? take() : 0;
        for (Rgba8& pixel : pixels.first(count)) pixel[channel] = repeats ? repeated : take();
        return count;
    }

    std::string_view rest_;
    const Location& where_;
};

/// Three mantissas of eight bits share an exponent that is biased by 128.
Rgba8 texelOfRgbe(Rgba8 rgbe) {
    return encodeTexel(vec4(vec3(rgbe) * std::ldexp(1.0F, rgbe.a - 128 - 8), 1));
}

}  // namespace

bool isRadiance(std::string_view bytes) {
    return bytes.starts_with("#?");
}

Image decodeRadiance(std::string_view bytes, const Location& where) {
    const size_t blank = bytes.find("\n\n");
    const size_t end = blank == std::string_view::npos ? blank : bytes.find('\n', blank + 2);
    if (end == std::string_view::npos) fail(where, "the image is damaged or cut short");
    std::istringstream resolution(std::string(bytes.substr(blank, end - blank)));
    std::string rows, columns;
    ivec2 size(0);
    resolution >> rows >> size.y >> columns >> size.x;
    const bool xyz = bytes.substr(0, blank).find("32-bit_rle_xyze") != std::string_view::npos;
    if (xyz || (rows != "-Y" && rows != "+Y") || columns != "+X")
        fail(where, "the HDR image is not RGB in rows from left to right; save it again, or as PNG");
    checkImageSize(size, bytes, where);

    Image image(size);
    RgbeReader reader(bytes.substr(end + 1), where);
    for (int y = 0; y < size.y; ++y) reader.readRow(std::span(&image.at(0, rows == "-Y" ? y : size.y - 1 - y), size.x));
    std::ranges::transform(image.pixels, image.pixels.begin(), texelOfRgbe);
    return image;
}

}  // namespace inkpass
