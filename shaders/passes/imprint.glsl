// Darkens everything but a soft ball round each marked object.

// @range(0, 1) How dark the rest of the picture gets.
uniform float blend = 1.0;
#include "post/mask_shape.glsl"

vec4 effect(ivec2 p) {
    vec4 color = colorAt(p);
    return vec4(color.rgb * mix(1.0, imprintAt(p), blend), color.a);
}
