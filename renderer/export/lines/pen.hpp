#pragma once

#include "document/document.hpp"

namespace inkpass::lines {

/// Which lines are drawn, and how. Widths are in pixels of the picture.
struct Pen {
    bool silhouettes = true;
    bool creases = true;
    bool facets = false;
    bool objects = true;
    bool materials = true;
    float width = 1;
    float innerWidth = 1;
    float leastPixels = 0;
    float creaseChord = 1;  ///< between two unit normals that lie the crease angle apart
    float leastGap = 1;
    float thinning = 0;
    vec3 color{0};
    float surfaceTone = 0;  ///< 0 if the surface adds nothing to the colour
    float opacity = 1;
    Entry::Only only = Entry::Only::All;
};

/// From the look's first pass that is a pen; the role's defaults if there is none.
Pen penOf(const Look& look, const Path& shaders, int pictureHeight);

/// With its look's pens switched off.
Document withoutLines(Document document, const Path& shaders);

/// With the width of each pen multiplied, as far as its range allows.
Look withWiderLines(Look look, float factor, const Path& shaders);

}  // namespace inkpass::lines
