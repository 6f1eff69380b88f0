#pragma once

// Scenes of flat facets and balls, whose true edges are found by casting rays on the CPU.

#include "document/document.hpp"

namespace inkpass::test {

/// A rectangle that faces along right x up. Both reach from its centre to a side.
struct Facet {
    vec3 center{0};
    vec3 right{1, 0, 0};
    vec3 up{0, 1, 0};
    int cuts = 1;  ///< it is drawn as this many squares each way
};

struct Ball {
    vec3 center{0};
    float radius = 1;
};

/// Drawn as one white mesh of one material on white, so that shape alone can give an edge away.
struct Figure {
    std::vector<Facet> facets;
    std::vector<Ball> balls;
    Camera camera;
};

/// Shallow steps, a floor and a wall seen almost edge-on, gentle folds, and boxes and balls both near and far.
Figure hardFigure();

/// The document that shows a figure, with every length multiplied by `scale`.
Document documentShowing(const Figure& figure, float scale = 1);

/// Not zero at both pixels of each pair of neighbours that show different facets, balls, or the sky.
Raster<uint8_t> trueEdges(const Figure& figure, ivec2 size);

struct EdgeScore {
    int edges = 0;
    int missed = 0;    ///< edge pixels with no ink within one pixel
    int spurious = 0;  ///< inked pixels with no edge within one pixel
    Image marked;      ///< the drawing, with the missed in red and the spurious in blue
};

/// A pixel counts as inked if it is at least a quarter dark.
EdgeScore scoreEdges(const FloatImage& drawing, const Raster<uint8_t>& truth);

}  // namespace inkpass::test
