// A pass's opacity, and its limit to the marked or the unmarked objects.
#include "lib/frame.glsl"

uniform vec2 inkOpacity;  // on the unmarked, on the marked

vec4 inkMix(ivec2 p, vec4 result) {
    return mix(colorAt(p), result, markedAt(p) ? inkOpacity.y : inkOpacity.x);
}
