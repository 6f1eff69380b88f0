#pragma once

#include "staging/analysis.hpp"

namespace inkpass::staging {

/// Views of the subject from outside, the best first. `outline` is a sample of its points, wherever its clip takes
/// them.
std::vector<Viewpoint> exteriorViews(const Analysis& analysis, std::span<const vec3> outline, const Lens& lens);

/// The view from one direction.
Viewpoint exteriorView(const Analysis& analysis, std::span<const vec3> outline, vec3 direction, const Lens& lens);

}  // namespace inkpass::staging
