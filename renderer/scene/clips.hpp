#pragma once

#include "scene/scene.hpp"

namespace inkpass {

/// Of the longest clip that plays, in seconds; 0 if none does.
float clipLength(const Scene& scene);

/// Whether nothing else changes with time: no object has a motion of its own, and nothing burns.
bool onlyClipsMove(const Scene& scene);

/// Makes an object play another clip of its model, or with -1 none. Its paint stays where it is on its surface.
void setClip(Scene& scene, int object, int clip);

}  // namespace inkpass
