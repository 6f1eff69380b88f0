// Cuts brightness into a few flat bands of one tint.

// @range(0, 1000) @slider(0, 2) Multiplies the light before it is cut.
uniform float exposure = 1.0;
// @range(0.01, 100) @slider(0.1, 2) Below 1, more of the bands fall in the shadows.
uniform float gamma = 0.5;
// @range(1, 1024) @slider(2, 32) The number of bands from black to a brightness of 1.
uniform int steps = 10;
// @range(0.01, 1024) @slider(1, 32) The band that comes out white.
uniform float white = 6.0;
// @color The color of the white band.
uniform vec3 tint = vec3(1.0);

#include "lib/color.glsl"

// @group(paint) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p);
    float brightness = exposure * luminance(straight(color));
    float band = brightness > 0.0 ? floor(pow(brightness, gamma) * float(steps)) : 0.0;
    return vec4(min(tint * min(band / white, 6e4), 6e4), 1.0) * color.a;  // capped at what a half float holds
}
