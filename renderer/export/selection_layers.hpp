#pragma once

#include "core/progress.hpp"
#include "document/document.hpp"
#include "image/layers.hpp"

namespace inkpass {

/// Hidden layers to select by: a flat colour for each part, one for each material, and depth from white to black.
std::vector<Layer> selectionLayers(const Document& document, ivec2 size, const Progress& progress);

}  // namespace inkpass
