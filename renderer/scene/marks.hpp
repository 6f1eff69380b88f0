#pragma once

#include "scene/raycast.hpp"

namespace inkpass {

/// The visible objects that are marked. If none is, the one at the centre of the scene's opening view stands in,
/// so that a look built on marks never shows nothing.
std::vector<int> markedObjects(const Scene& scene, const Stage& stage);

}  // namespace inkpass
