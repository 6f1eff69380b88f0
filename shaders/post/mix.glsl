// A pass's opacity, and its limit to the marked or the unmarked objects.
#include "lib/frame.glsl"

uniform float inkAmount;
uniform int inkOnly;  // all, marked, unmarked

vec4 inkMix(ivec2 p, vec4 result) {
    return mix(colorAt(p), result, inkOnly == (markedAt(p) ? 2 : 1) ? 0.0 : inkAmount);
}
