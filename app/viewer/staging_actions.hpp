#pragma once

// The mends for when staging has guessed wrongly. Each moves the camera, and lights the model for the new view.

#include "viewer/studio.hpp"

namespace inkpass::viewer {

/// Whether the scene is one model, whole or in parts, so that it can be staged anew.
bool canRestage(const Studio& studio);
/// Whether the scene was last staged for a view from inside.
bool isStagedInside(const Studio& studio);

void showNextView(Studio& studio);
void turnRound(Studio& studio);
void changeSide(Studio& studio);
/// Tips the model onto the next of its six sides, the likeliest first.
void tipOver(Studio& studio);

/// Fits a view from outside to the picture's shape, which is not known while a model loads.
void fitToPicture(Studio& studio);

}  // namespace inkpass::viewer
