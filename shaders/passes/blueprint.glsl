// Turns a dark drawing on white into pale lines on squared blue paper.

// @color(#14468c) The colour of the paper, which white becomes.
uniform vec3 paper;
// @color(#eef6ff) The colour of the lines, which black becomes.
uniform vec3 color;
// @range(4, 540) @slider(10, 100) The side of a small square, in pixels of a picture 1080 high.
uniform float grid = 27.0;
// @range(0, 1) How strongly the squares show.
uniform float grid_strength = 0.3;

#include "lib/color.glsl"

// Rules one pixel of a picture 1080 high wide, `side` real pixels apart.
float rules(vec2 point, float side) {
    vec2 away = abs(fract(point / side + 0.5) - 0.5) * side;
    float radius = 0.5 * pixelScale();
    vec2 coverage = max(min(away + radius, 0.5) - max(away - radius, -0.5), 0.0);
    return max(coverage.x, coverage.y);
}

vec4 effect(ivec2 p) {
    vec2 point = samplePoint(p) - 0.5 * vec2(pictureSize);
    float side = grid * pixelScale();
    float squares = grid_strength * max(0.3 * rules(point, side), rules(point, 5.0 * side));
    vec4 under = colorAt(p);
    // Squared, since a pale tint shows far more on dark paper than a dark one does on white.
    float drawn = 1.0 - clamp(luminance(straight(under)), 0.0, 1.0);
    return vec4(mix(paper, color, max(drawn * drawn, 0.5 * squares)), 1.0) * under.a;
}
