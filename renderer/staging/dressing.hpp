#pragma once

// What goes with a view: its light, its exposure and the ground under it.

#include "staging/analysis.hpp"

namespace inkpass::staging {

/// Puts the key light over the camera's shoulder, lets it past ceilings and domes, and sets the exposure by the colours
/// in view. A sun that the model's file has keeps its direction.
void lightView(Scene& scene, const Analysis& analysis, const Viewpoint& view, const Box& reach, float aspect);

/// Whether the subject stands on a floor or a wide base of its own.
bool hasOwnFloor(const Analysis& analysis);

}  // namespace inkpass::staging
