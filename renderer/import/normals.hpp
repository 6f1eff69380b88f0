#pragma once

#include <span>
#include <vector>

#include "core/progress.hpp"
#include "scene/model.hpp"

namespace inkpass {

/// Faces that meet at more than this many degrees keep a sharp edge.
constexpr float kCreaseAngle = 40;

/// Two smoothing groups with a meaning of their own. Faces that share any other are smooth at every angle.
constexpr uint32_t kFlatGroup = 0;
constexpr uint32_t kCreaseGroup = UINT32_MAX;

struct CornerNormals {
    std::vector<vec3> normals;
    std::vector<uint32_t> indices;  ///< into `normals`, by corner
};

/// Normals for triangles of three `corners` each. Equal positions count as one point. `groups` has the smoothing
/// group of each triangle, or is empty for kCreaseGroup throughout.
CornerNormals makeNormals(std::span<const vec3> positions, std::span<const uint32_t> corners,
                          std::span<const uint32_t> groups, const Progress& progress);

/// Gives a primitive normals by crease angle, splitting the vertices on sharp edges.
void addNormals(Primitive& primitive, const Progress& progress);

/// Turns round the unit normals that point out of the back of their triangles, if that is plainly a fault and not an
/// artist's choice. Returns whether it did.
bool turnReversedNormals(Primitive& primitive);

}  // namespace inkpass
