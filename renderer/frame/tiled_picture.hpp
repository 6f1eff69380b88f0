#pragma once

#include "frame/renderer.hpp"

namespace inkpass {

constexpr int kLongestPictureSide = 65535;
/// What the targets of one picture may take. It is enough for any built-in look at 1920x1080.
constexpr size_t kTargetBudget = size_t{300} << 20;

/// Throws Error unless each side is from 1 to kLongestPictureSide.
void checkTiledSize(ivec2 size);

/// Draws a picture of any size in bounded memory, and hands it over in bands. One that does not fit the budget is drawn
/// small first, as an overview for all that is measured or blurred over much of it, and then tile by tile.
/// With Rgba8 for `Pixel` it gives Renderer::image(), and with vec4 Renderer::values().
template <typename Pixel>
class TiledPicture {
public:
    /// Takes whole rows of the picture, from the top.
    using Sink = std::function<void(Raster<Pixel> band)>;

    /// Without a sink, it keeps the rows for whole().
    TiledPicture(Renderer& renderer, Document document, const Shot& shot, Sink sink = {},
                 size_t budget = kTargetBudget);

    /// Draws one sample of one tile. Returns false once the picture is complete.
    bool step(const Progress& progress = {});
    /// Draws all that is left.
    TiledPicture& finish(const Progress& progress = {});
    [[nodiscard]] float progress() const;
    [[nodiscard]] size_t tileCount() const { return std::max<size_t>(tiles_.size(), 1); }

    Raster<Pixel> whole() { return std::move(whole_); }
    /// The picture that was just finished, or its overview.
    Image preview() { return (overview_ ? *overview_ : renderer_).image(); }

private:
    void drawOverview(const Progress& progress);
    void take(const Raster<Pixel>& drawn);

    Renderer& renderer_;
    Document document_;
    Shot shot_;
    Sink sink_;
    std::vector<plan::Tile> tiles_;  // none if it is drawn at once
    std::optional<Renderer> overview_;
    size_t next_ = 0;
    Raster<Pixel> band_, whole_;
};

/// The whole of such a picture.
inline Image drawImage(Renderer& renderer, const Document& document, const Shot& shot, const Progress& progress = {}) {
    return TiledPicture<Rgba8>(renderer, document, shot).finish(progress).whole();
}

}  // namespace inkpass
