#pragma once

#include "staging/analysis.hpp"

namespace inkpass::staging {

/// Views at eye height from places on its floors, towards what is in it; the best first. None if it has no floor.
std::vector<Viewpoint> interiorViews(const Analysis& analysis, const Lens& lens);

/// A ball round the most interesting spot near the middle of a view.
Focus focusOfView(const Analysis& analysis, const Camera& camera, float aspect);

}  // namespace inkpass::staging
