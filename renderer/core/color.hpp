#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/math.hpp"

namespace inkpass {

float srgbToLinear(float encoded);
float linearToSrgb(float linear);
vec3 srgbToLinear(vec3 encoded);
vec3 linearToSrgb(vec3 linear);

/// The linear colour of sRGB 0xRRGGBB.
vec3 colorFromHex(uint32_t rgb);

constexpr double kBrightestColor = 1000;

/// Three numbers typed after a flag are linear, or sRGB from 0 to 255 as a colour picker shows them; the largest tells
/// which. Nothing for small whole numbers such as 5, 5, 5, which could be nearly black or brighter than white.
std::optional<vec3> colorFromNumbers(dvec3 numbers);

/// Three numbers between commas or spaces, perhaps in brackets.
std::optional<dvec3> parseColorNumbers(std::string_view typed);

/// The linear colour of a CSS name, of three or six hexadecimal digits with or without "#", of "rgb(...)" or
/// "color(srgb-linear ...)", or of three numbers.
std::optional<vec3> parseColor(std::string_view typed);

/// Those of CSS.
std::vector<std::string> colorNames();

/// The nearest "#rrggbb".
std::string formatColor(vec3 linear);

}  // namespace inkpass
