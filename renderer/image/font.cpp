#include "image/font.hpp"

#include <stb_truetype.h>

#include <algorithm>

#include "core/text.hpp"

namespace inkpass {

struct Font::Face {
    std::string bytes;
    stbtt_fontinfo info{};
};

struct Font::Glyph {
    const stbtt_fontinfo* face = nullptr;
    int index = 0;
    float scale = 0;
    float left = 0;  // pixels from the start of the line
    float right = 0;
    size_t offset = 0;  // of its letter in the text
};

Font::Font(const std::vector<Path>& files) {
    for (const Path& file : files) {
        Face& face = *faces_.emplace_back(std::make_unique<Face>(Face{readFile(file, kMaxImageBytes)}));
        const auto* bytes = reinterpret_cast<const uint8_t*>(face.bytes.data());
        const int start = face.bytes.size() < 16 ? -1 : stbtt_GetFontOffsetForIndex(bytes, 0);
        if (start < 0 || stbtt_InitFont(&face.info, bytes, start) == 0) fail({file.string()}, "is not a font");
    }
}

Font::~Font() = default;

std::vector<Font::Glyph> Font::layOut(std::string_view text, float size) const {
    std::vector<Glyph> line;
    for (std::string_view rest = text; !rest.empty();) {
        Glyph glyph{.offset = text.size() - rest.size()};
        // Control characters become spaces.
        const int letter = std::max<int>(takeCodePoint(rest).value_or(kReplacementCharacter), ' ');
        const auto face = std::ranges::find_if(
            faces_, [&](const auto& candidate) { return stbtt_FindGlyphIndex(&candidate->info, letter) != 0; });
        glyph.face = &(face == faces_.end() ? faces_.front() : *face)->info;
        glyph.index = stbtt_FindGlyphIndex(glyph.face, letter);
        glyph.scale = stbtt_ScaleForMappingEmToPixels(glyph.face, size);
        if (!line.empty()) {
            const Glyph& before = line.back();
            const int kerning =
                before.face == glyph.face ? stbtt_GetGlyphKernAdvance(glyph.face, before.index, glyph.index) : 0;
            glyph.left = before.right + static_cast<float>(kerning) * glyph.scale;
        }
        int advance = 0;
        stbtt_GetGlyphHMetrics(glyph.face, glyph.index, &advance, nullptr);
        glyph.right = glyph.left + static_cast<float>(advance) * glyph.scale;
        line.push_back(glyph);
    }
    return line;
}

float Font::width(std::string_view text, float size) const {
    return text.empty() ? 0 : layOut(text, size).back().right;
}

std::string Font::shortened(std::string_view text, float size, float room) const {
    constexpr const char* kEllipsis = "…";
    if (width(text, size) <= room) return std::string(text);
    const float limit = room - width(kEllipsis, size);
    for (const Glyph& glyph : layOut(text, size)) {
        if (glyph.right > limit) return limit < 0 ? "" : std::string(text.substr(0, glyph.offset)) + kEllipsis;
    }
    return "";
}

void Font::draw(Image& image, std::string_view text, float size, ivec2 pen, Rgba8 color) const {
    for (const Glyph& glyph : layOut(text, size)) {
        const float whole = std::floor(glyph.left);
        ivec2 extent(0);
        ivec2 corner(0);
        uint8_t* coverage = stbtt_GetGlyphBitmapSubpixel(glyph.face, glyph.scale, glyph.scale, glyph.left - whole, 0,
                                                         glyph.index, &extent.x, &extent.y, &corner.x, &corner.y);
        corner += pen + ivec2(whole, 0);
        const ivec2 from = glm::max(-corner, 0);
        const ivec2 to = glm::min(extent, image.size - corner);
        for (int y = from.y; y < to.y; ++y) {
            for (int x = from.x; x < to.x; ++x) {
                Rgba8& pixel = image.at(corner.x + x, corner.y + y);
                const float share = static_cast<float>(coverage[y * extent.x + x]) / 255;
                pixel = Rgba8(glm::mix(vec4(pixel), vec4(color), share) + 0.5F);
            }
        }
        stbtt_FreeBitmap(coverage, nullptr);
    }
}

}  // namespace inkpass
