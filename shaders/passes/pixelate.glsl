// Coarse square pixels, each of one color and either there or not. An orthographic camera moves by whole ones.

// @range(0, 128) @slider(1, 16) Their side, in pixels of a picture 1080 high. 0: the picture's own, with a free camera.
uniform float size = 6.0;

#include "lib/color.glsl"

// @grid(size)
vec4 effect(ivec2 p) {
    int side = wholePixels(size);
    vec4 color = colorAt(ivec2((vec2(p) + 0.5) / float(side)) * side + side / 2);
    return color.a < 0.5 ? vec4(0.0) : vec4(straight(color), 1.0);
}
