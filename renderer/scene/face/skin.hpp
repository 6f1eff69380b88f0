#pragma once

// The functions of shaders/forward/skin.glsl. Colours are linear.

#include "core/math.hpp"

namespace inkpass::face {

float luminance(vec3 color);
float skinDistance(vec3 color, vec3 skin);
float skinGain(vec3 skin, float darkest, float palest);

/// From pink through tan to the deepest brown.
bool hasSkinHue(vec3 color);
/// Black, brown, red or blond.
bool hasHairHue(vec3 color);

}  // namespace inkpass::face
