#pragma once

#include "plan/plan.hpp"

namespace inkpass::plan {

/// Tiles for a picture whose plan would take more than `budget` bytes, or targets wider than `longestSide`: in rows
/// from the top, each from the left. None if it fits, or if one of its passes must be drawn whole.
/// Where the margins are wide, a tile takes more than the budget rather than be mostly margin.
std::vector<Tile> tilesOf(const Plan& whole, size_t budget, int longestSide);

}  // namespace inkpass::plan
