#pragma once

#include "frame/layer_painter.hpp"
#include "frame/tiled_picture.hpp"
#include "image/png.hpp"

namespace inkpass {

struct CaptureOptions {
    bool recipe = true;  ///< a PNG carries its document
    Progress progress;
};

/// Draws a document into a picture file, in the format that its name picks. A PNG is written as it is drawn.
class Capture {
public:
    /// With `recipe`, a PNG carries its document.
    Capture(Renderer& renderer, const Document& document, const Shot& shot, PendingFile& file, const DataFolders& data,
            bool recipe);

    /// Draws one sample. Returns false once all is written, and the file is ready to be committed.
    bool step(const Progress& progress = {});
    /// Does all that is left.
    void finish(const Progress& progress);
    [[nodiscard]] float progress() const;
    /// What was written, perhaps smaller.
    Image preview();

private:
    std::string encode();

    PendingFile& file_;
    float dpi_ = 0;
    std::optional<PngWriter> png_;
    // One of these draws it.
    std::optional<TiledPicture<Rgba8>> image_;
    std::optional<TiledPicture<vec4>> values_;
    std::optional<LayerPainter> layers_;
};

/// The name of each camera as it can stand in a file's name. No two are alike, even where case does not count.
std::vector<std::string> cameraFileNames(const Scene& scene);

/// Warns of what a picture file of that name would need beside it to be reopened.
void warnOfRecipe(const Document& document, const Path& file, Warnings& warnings);

/// Renders the document to a file, which appears whole or not at all.
void capture(Renderer& renderer, const Document& document, const Shot& shot, const Path& file, const DataFolders& data,
             const CaptureOptions& options = {});

}  // namespace inkpass
