#pragma once

#include "kit/scene.hpp"

namespace inkpass::modeller::glade {

/// A storybook clearing: a thatched hut, a pond and a camp below the terraces that lead to a dungeon's gate.
Scene build();

}  // namespace inkpass::modeller::glade
