#pragma once

#include "document/document.hpp"

namespace inkpass::lines {

/// Which lines are drawn, and how. Widths are in pixels of the picture.
struct Pen {
    bool silhouettes = true;
    bool creases = true;
    bool facets = false;
    bool steps = false;  ///< between two parallel faces, too low for a silhouette; they count as creases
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
    float forms = 0;
    float markings = 0;

    /// Less what only changes how the lines are drawn.
    [[nodiscard]] Pen forFinding() const;
    bool operator==(const Pen&) const = default;
};

/// Of a look's first pass that is a pen; if there is none, of a pass that has every role's defaults.
Entry penEntryOf(const Look& look, const Path& shaders);

/// `markScale` is the number of pixels to a unit of its widths.
Pen penOf(const Entry& own, float markScale);

/// With its look's pens switched off.
Document withoutLines(Document document, const Path& shaders);

/// With the width of each pen multiplied, as far as its range allows.
Look withWiderLines(Look look, float factor, const Path& shaders);

}  // namespace inkpass::lines
