#pragma once

#include "scene/posed_scene.hpp"

namespace inkpass {

/// For each triangle of each instance: how far it is to the nearest one over or under it that faces the same way, as a
/// decal does on its wall, an eye on a face or a coat on a body. It is `reach` if none is nearer.
std::vector<std::vector<float>> clearances(const PosedScene& posed, float reach);

}  // namespace inkpass
