#pragma once

#include <memory>

#include "image/image.hpp"

namespace inkpass {

/// Draws single lines of UTF-8 text, left to right and without shaping.
class Font {
public:
    /// Each letter comes from the first file that has it, or else shows as a box.
    explicit Font(const std::vector<Path>& files);
    ~Font();
    Font(const Font&) = delete;
    Font& operator=(const Font&) = delete;

    /// `size` is the em, in pixels.
    [[nodiscard]] float width(std::string_view text, float size) const;
    /// The text, or as much of it as fits before an ellipsis.
    [[nodiscard]] std::string shortened(std::string_view text, float size, float room) const;
    /// `pen` is the left end of the baseline.
    void draw(Image& image, std::string_view text, float size, ivec2 pen, Rgba8 color) const;

private:
    struct Face;
    struct Glyph;

    [[nodiscard]] std::vector<Glyph> layOut(std::string_view text, float size) const;

    std::vector<std::unique_ptr<Face>> faces_;
};

}  // namespace inkpass
