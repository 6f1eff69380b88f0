#pragma once

// A document's lines as curves, found without OpenGL. docs/lines.md describes them.

#include "core/progress.hpp"
#include "document/document.hpp"
#include "export/lines/curves.hpp"

namespace inkpass::lines {

struct DrawnLine {
    LineKind kind = LineKind::Silhouette;
    std::string part;  ///< the name of what it outlines
    Curve curve;
    float width = 1;  ///< in pixels
    vec3 color{0};
};

struct Drawing {
    ivec2 size{0};
    float opacity = 1;
    std::vector<DrawnLine> lines;
};

/// `shaders` is the root of the built-in ones.
Drawing drawLines(const Document& document, ivec2 size, bool withHidden, const Path& shaders,
                  const Progress& progress = {});

/// With a layer for each kind of line, over one for the picture if there is any.
std::string encodeSvg(const Drawing& drawing, const std::optional<Image>& picture);

}  // namespace inkpass::lines
