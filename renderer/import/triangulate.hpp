#pragma once

#include <span>
#include <vector>

#include "core/math.hpp"

namespace inkpass {

/// Splits a polygon of n corners, which may be concave or not quite flat, into n - 2 triangles of the same winding.
/// `triangles` is overwritten with indices into `polygon`.
void triangulate(std::span<const dvec3> polygon, std::vector<uint32_t>& triangles);

}  // namespace inkpass
