// Turns a dark drawing on white into pale lines on squared blue paper.

// @color(#0f4690) The color of the paper, which white becomes.
uniform vec3 paper;
// @color(#e8f7ff) The color of the lines, which black becomes.
uniform vec3 color;
// @range(4, 540) @slider(10, 100) The side of a small square, in pixels of a picture 1080 high.
uniform float grid = 27.0;
// @range(0, 1) How strongly the squares show.
uniform float grid_strength = 0.3;

#include "lib/color.glsl"
#include "lib/line.glsl"

// Rules one pixel of a picture 1080 high wide, `side` real pixels apart.
float rules(vec2 point, float side) {
    vec2 away = abs(fract(point / side + 0.5) - 0.5) * side;
    vec2 coverage = lineCoverage(away, vec2(0.5 * pixelScale()));
    return max(coverage.x, coverage.y);
}

// @group(page) @footprint(0)
vec4 effect(ivec2 p) {
    vec2 point = samplePoint(p) - 0.5 * vec2(pictureSize);
    float side = grid * pixelScale();
    float squares = grid_strength * max(0.3 * rules(point, side), rules(point, 5.0 * side));
    vec4 under = colorAt(p);
    vec3 seen = clamp(straight(under), 0.0, 1.0);
    float drawn = 1.0 - min(seen.r, min(seen.g, seen.b));  // so that bright paint shows too
    // Mixed in sRGB, where faint lines stay blue rather than turning grey.
    return vec4(fromSrgb(mix(toSrgb(paper), toSrgb(color), max(drawn, squares))), 1.0) * under.a;
}
