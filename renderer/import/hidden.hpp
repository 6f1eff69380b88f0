#pragma once

#include "import/formats.hpp"

namespace inkpass {

/// Marks the nodes that are not meant to be seen: coarser levels of detail and collision meshes, by the names that game
/// engines ask for, and the descendants of any hidden node. A model that would be left with nothing shows everything.
void hideHelperNodes(Model& model, const ImportJob& job);

}  // namespace inkpass
