#pragma once

// The measurements of `inkpass bench`. Things that are compared take turns, so that a busy machine slows both alike.

#include "cli/headless.hpp"
#include "cli/json.hpp"

namespace inkpass::cli {

/// The document at one frame of a camera that sways round its target, as under a hand. Time stands still.
Document swayed(Document document, int frame);

/// Many small imprints against a few large ones that cover the same area.
Json measureImprints(Headless& job, int repeats);
/// Painting against orbiting, the first dab against loading, and many strokes against few.
Json measurePaint(Headless& job, const Options& options);
/// Ten times the triangles, the objects and the pixels.
Json measureGrowth(Headless& job, int repeats);

}  // namespace inkpass::cli
