#pragma once

// The fixes for when staging has guessed wrongly. Each moves the camera, and lights the model for the new view.

#include "viewer/messages.hpp"
#include "viewer/view_state.hpp"
#include "viewer/work/work.hpp"

namespace inkpass::viewer {

/// Whether the scene is one model, whole or in parts, so that it can be staged anew.
bool canRestage(const Scene& scene);
/// Whether the scene was last staged for a view from inside.
bool isStagedInside(const Scene& scene);

void showNextView(Work& work, ViewState& view, Messages& messages);
void turnRound(Work& work, ViewState& view);
void changeSide(Work& work, ViewState& view, Messages& messages);
/// Tips the model onto the next of its six sides, the likeliest first.
void tipOver(Work& work, ViewState& view);

/// Fits a view from outside to the picture's shape, which is not known while a model loads.
void fitToPicture(Document& document, float aspect);

/// Takes a step of undo or redo. History leaves the camera alone, but one that still stands where staging put it goes
/// along.
void followStaging(Document& document, ViewState& view, const std::function<void()>& step);

}  // namespace inkpass::viewer
