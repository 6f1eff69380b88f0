#pragma once

// Moving the camera. Angles are radians; a drag is given in heights of the picture, with y up.

#include "scene/geometry/raycast.hpp"

namespace inkpass::viewer {

/// Swings the eye round the target, stopping short of the poles.
void orbit(Camera& camera, vec2 angles);
/// Turns the view about the eye.
void lookAround(Camera& camera, vec2 angles);
/// Slides the camera so that what lies at `depth` follows the drag.
void pan(Camera& camera, vec2 drag, float depth);
/// Scales the distance to `point`, which stays where it is in the picture. `sceneSize` limits how far.
void zoomTowards(Camera& camera, vec3 point, float factor, float sceneSize);
/// `step` is to the right, up and forward.
void fly(Camera& camera, vec3 step);

/// What counts as a metre for a walker: one unit, unless the scene is too small or too large to be a place.
float walkerScale(const Box& bounds);

/// Walks to the right and forward, sliding along what is solid and keeping the eye at its height above the ground.
void walk(Camera& camera, vec2 step, Raycaster& raycaster, float scale);
/// Puts the eye at a walker's height: where it is if there is ground below, else above the target.
void standUp(Camera& camera, Raycaster& raycaster, float scale);

}  // namespace inkpass::viewer
