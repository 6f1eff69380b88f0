#pragma once

// Where an edit shows. It is an estimate, good enough while the user is at work; the finished picture never relies on
// it.

#include <optional>

#include "core/rect.hpp"
#include "document/document.hpp"
#include "scene/posed_scene.hpp"

namespace inkpass::plan {

/// The bounds of each object with all that rides on it.
std::vector<Box> boundsByObject(const PosedScene& posed);

/// The part of the world that differs, if all that does is some more paint or the places of some objects.
/// `bounds` are those of the objects before; `posed` is after.
std::optional<Box> damageBetween(const Document& before, const std::vector<Box>& bounds, const Document& after,
                                 const PosedScene& posed);

/// The pixels that a box may cover in a picture of that size.
Rect pixelsOf(const Box& box, const Projection& view, ivec2 size);

}  // namespace inkpass::plan
