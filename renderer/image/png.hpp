#pragma once

#include <optional>
#include <string>

#include "image/image.hpp"
#include "io/deflate.hpp"

namespace inkpass {

struct PngHeader {
    ivec2 size{0};
    bool alpha = true;  ///< some pixel may need it
    std::string note;   ///< unless empty, travels in the file as compressed text
    float dpi = 0;
};

/// Makes a PNG file of bands of rows, from the top.
class PngWriter {
public:
    explicit PngWriter(PngHeader header) : header_(std::move(header)) {}

    /// Returns the next bytes of the file, which the last band completes.
    std::string add(const Image& band);

private:
    PngHeader header_;
    int rows_ = 0;
    std::vector<Rgba8> lastRow_;
    std::optional<ZlibStream> stream_;
};

/// A PNG file, with an alpha channel only if a pixel needs one.
std::string encodePng(const Image& image, std::string_view note = {}, float dpi = 0);

/// The note that encodePng() was given, if the file has one. Errors name `where`.
std::optional<std::string> readPngNote(std::string_view bytes, const Location& where);

}  // namespace inkpass
