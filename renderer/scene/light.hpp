#pragma once

#include "core/math.hpp"

namespace inkpass {

/// A white surface that faces a light of intensity 1 shows that light's colour.
struct Light {
    enum class Kind { Sun, Point };

    Kind kind = Kind::Sun;
    vec3 direction{-1, -2, -1};  ///< the way a sun's light travels
    vec3 position{0};
    vec3 color{1};
    float intensity = 1;
    float range = 8;  ///< a point light fades as (1 - (d / range)^2)^2
    /// A spot light is a point light with a cone about `direction`: full within the inner angle from its axis, and none
    /// beyond the outer. At 180 it shines every way.
    float innerAngle = 180;
    float outerAngle = 180;

    bool operator==(const Light&) const = default;
};

}  // namespace inkpass
