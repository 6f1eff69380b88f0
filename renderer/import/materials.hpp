#pragma once

// What the older formats' materials have in common.

#include "import/resolver.hpp"

namespace inkpass {

/// The factor for a colour map, given the colour that the file has beside it. Exporters leave black or their default
/// grey there and mean the map alone; any other colour tints it.
vec3 tintOfMap(vec3 color);

/// Cuts the material by `mask`: by its alpha if it has any, else by its brightness.
void applyOpacityMap(Material& material, const Map& mask, Resolver& resolver);

/// Sets alpha, and blending where that needs it.
void applyOpacity(Material& material, float opacity);

}  // namespace inkpass
