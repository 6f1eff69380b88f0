#pragma once

#include "export/sprites/sprite_plan.hpp"

namespace inkpass::sprites {

/// Throws Error for a clip that the scene does not have, or that has too many frames.
std::vector<Take> takesOf(const Document& document, const SpriteOptions& options);

/// Sets each frame's `travel`.
void findTravel(Take& take);

}  // namespace inkpass::sprites
