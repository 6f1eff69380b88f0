#pragma once

// Changes to a scene that must keep several of its parts in step.

#include "scene/scene.hpp"

namespace inkpass {

/// Removes an object and all that rides on it.
void removeObject(Scene& scene, int object);
/// False if nothing would be left.
bool canRemoveObject(const Scene& scene, int object);
void removeLight(Scene& scene, int light);

/// Copies an object and all that rides on it, without paint or keys. Returns the copy's index.
int duplicateObject(Scene& scene, int object, vec3 offset);

/// Lays a model that is a unit square under the scene, in place of its unseen ground. Returns its index.
int addFloor(Scene& scene, const std::shared_ptr<const Model>& square);

/// Adds a model, upright and whole, standing on `spot`. One that would dwarf the scene or vanish in it is scaled.
/// Returns its index.
int addModel(Scene& scene, const std::shared_ptr<const Model>& model, UpAxis up, vec3 spot);

/// Moves an object so that the middle of its base is at `spot`, taking its paint along.
void standObjectOn(Scene& scene, int object, vec3 spot);

/// Gives objects that all have one placement a new rotation. Paint, lights and cameras go round with them.
void turnWholeScene(Scene& scene, vec3 rotation);

/// Swaps in a newer version of a model. Objects keep their settings; parts and clips are matched by name.
/// The object of a part that is gone stays, showing nothing, if the user has hidden, marked or restyled it.
void replaceModel(Scene& scene, const Model* old, const std::shared_ptr<const Model>& fresh);

/// Where a model has lost a part that an object names, gives an object to each part that none places: it may be the
/// same under another name.
void placeRenamedParts(std::vector<Object>& objects);

/// Fires a trigger at `time`, or if it has fired, takes that back.
void toggleTrigger(Scene& scene, const std::string& name, double time);

}  // namespace inkpass
