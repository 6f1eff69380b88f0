#pragma once

// How the window's time runs.

#include "viewer/view_state.hpp"

namespace inkpass::viewer {

/// Of the timeline; the same as a film's by default.
constexpr double kFramesPerSecond = 30;

/// The seconds after which time starts again from 0; 0 if it runs on. Unless the user has chosen, it loops over the
/// clip where nothing else would jump back with it.
double loopLength(const Scene& scene, const ViewState& view);

/// Lets that much time pass.
void play(Document& document, const ViewState& view, double seconds);

/// The frame nearest to the document's time, within the loop.
double frameShown(const Document& document, const ViewState& view);
/// Pauses on that frame. Beyond either end of the loop, it comes round.
void showFrame(Document& document, ViewState& view, double frame);

}  // namespace inkpass::viewer
