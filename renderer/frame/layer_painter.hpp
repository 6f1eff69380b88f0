#pragma once

#include "frame/tiled_picture.hpp"
#include "image/layers.hpp"

namespace inkpass {

/// Draws a document in layers. Each is the difference that some part of the look makes: the picture is drawn without it
/// and with it, and the layer is what turns the one into the other. So they add up whatever the passes do, and a pass
/// that declares no layer is part of all that it works on.
class LayerPainter {
public:
    LayerPainter(Renderer& renderer, const Document& document, const Shot& shot, const DataFolders& data);

    /// Draws one sample. Returns false once the picture is complete.
    bool step(const Progress& progress = {});
    [[nodiscard]] float progress() const;
    [[nodiscard]] const LayeredPicture& picture() const { return picture_; }
    /// In the format that `file` names.
    [[nodiscard]] std::string encode(const Path& file) const;

private:
    struct Stage {
        std::string name;
        Document document;
        Shot shot;
        Image image;
    };

    void peel();
    void add(Layer layer, Image& sum);

    Renderer& renderer_;
    Document document_;
    Shot shot_;
    std::vector<Stage> stages_;  // the guides, and then each with one more layer than the last
    size_t next_ = 0;
    std::optional<TiledPicture<Rgba8>> drawing_;
    LayeredPicture picture_;
};

}  // namespace inkpass
