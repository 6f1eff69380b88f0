#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/math.hpp"

namespace inkpass {

float srgbToLinear(float encoded);
float linearToSrgb(float linear);
vec3 srgbToLinear(vec3 encoded);
vec3 linearToSrgb(vec3 linear);

/// The linear colour of sRGB 0xRRGGBB.
vec3 colorFromHex(uint32_t rgb);

/// The linear colour of "#rrggbb" or "#rgb".
std::optional<vec3> parseColor(std::string_view text);

/// The nearest "#rrggbb".
std::string formatColor(vec3 linear);

}  // namespace inkpass
