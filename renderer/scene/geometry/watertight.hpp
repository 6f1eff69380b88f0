#pragma once

#include "scene/model.hpp"

namespace inkpass {

/// Whether the triangles are the whole skin of one or more solids: closed, and all facing outwards.
/// From outside, the fronts of such a surface hide its backs. Vertices in one place count as one.
bool isWatertight(const Primitive& primitive);

/// Whether a box lies wholly beyond the near plane, so that the view cuts nothing in it open.
bool liesBeyondNearPlane(const Box& box, const mat4& worldToClip);

}  // namespace inkpass
