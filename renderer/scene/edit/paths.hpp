#pragma once

// Drawing an object's path over the ground, and walking a figure along it.

#include "scene/scene.hpp"

namespace inkpass {

/// Leads the path of an object that rides on nothing on to `spot`. A new path begins where the object stands, and turns
/// a figure to face along it.
void extendPath(Scene& scene, int object, vec3 spot);

/// How fast the ground passes under a figure that plays that clip, in the scene's units. 0 unless it walks or runs on
/// the spot.
float gaitSpeed(const Object& object, const Clip& clip);

/// Makes a figure that has a path play a gait, the present one or else a walk, and go at the speed at which its feet do
/// not slide. Returns false if it has no such clip.
bool walkAlongPath(Scene& scene, int object);

}  // namespace inkpass
