#pragma once

// A wheel of ten sides stands for a circle, and an artist would draw the circle.

#include "scene/model.hpp"

namespace inkpass {

/// The model with more triangles, curved: all over a creature, and on a made thing where its edges describe arcs.
/// No surface passes through one that lies close on it. Null if nothing would change.
std::shared_ptr<const Model> withCurvedFacets(const Model& model);

}  // namespace inkpass
