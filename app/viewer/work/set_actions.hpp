#pragma once

// Dressing the set: what is added, copied, removed or sent along a path.

#include "io/data_folders.hpp"
#include "viewer/tools/toolbox.hpp"

namespace inkpass::viewer {

bool canRemove(const Selection& selection, const Scene& scene);
/// Of a part or a material, the object goes. These two do nothing if they cannot.
void removeSelection(Selection& selection, Scene& scene);
/// The copy stands to the right of it as `camera` sees it, and is selected.
void duplicateSelection(Selection& selection, Scene& scene, const PosedScene& posed, const Camera& camera);

/// These return what they have added.
Selection addFloor(Scene& scene, const DataFolders& data);
/// The sun if there is none, and else a lamp between the camera and what it looks at.
Selection addLight(Scene& scene, const Camera& camera);

/// Gives a figure the built-in walk, unless it has a gait of its own.
void ensureGait(Scene& scene, int object, const DataFolders& data);

/// What the addresses of its values begin with.
std::string ownerOf(const Selection& selection, const Scene& scene);

}  // namespace inkpass::viewer
