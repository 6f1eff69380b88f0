// Soft lines where color, depth or normal changes, each with its own strength.

// @range(0, 1000000) @slider(0, 1) How much the color must change to make a line.
uniform float color_sensitivity = 0.1;
// @range(0, 1) How dark those lines are.
uniform float color_strength = 0.5;
// @range(0, 1000000) @slider(0, 0.1) How much the depth must change, as a share of the scene's depth range.
uniform float depth_sensitivity = 0.01;
// @range(0, 1) How dark those lines are.
uniform float depth_strength = 0.75;
// @range(0, 1000000) @slider(0, 1) How much the normal must change to make a line.
uniform float normal_sensitivity = 0.1;
// @range(0, 1) How dark those lines are.
uniform float normal_strength = 0.75;
// @range(0, 64) @slider(1, 8) How far apart the samples are, in pixels of a picture 1080 high.
uniform float width = 1.0;
// @label(Thin when small) @rare Fades and blends the lines so that they look the same in a picture of any size, in place of whole pixels.
uniform bool any_size = true;
// @color The color of the lines.
uniform vec3 color = vec3(0.0);

#include "lib/line_style.glsl"

// The normal as Unity packs it, a stereographic projection scaled by 0.5 / (16 / 9); then the depth.
vec3 shape(ivec2 p) {
    vec4 geometry = geometryAt(p);
    return vec3(0.28125 * geometry.xy / max(geometry.z + 1.0, 1e-6), min(geometry.w / depthRange, 1.0));
}

// @pen(width, color) @reach(width)
// @group(lines) @layer(Lines) @footprint(width + 2 * pixel)
vec4 effect(ivec2 p) {
    LineStyle style = lineStyleNear(p, width, any_size, color);
    ivec2 right = ivec2(style.reach, 0);
    ivec2 up = right.yx;
    vec3 colorAcross = colorAt(p + right).rgb - colorAt(p - right).rgb;
    vec3 colorUp = colorAt(p + up).rgb - colorAt(p - up).rgb;
    vec3 shapeAcross = shape(p + right) - shape(p - right);
    vec3 shapeUp = shape(p + up) - shape(p - up);
    vec3 squares = shapeAcross * shapeAcross + shapeUp * shapeUp;

    vec3 change = sqrt(vec3(dot(colorAcross, colorAcross) + dot(colorUp, colorUp), squares.z, squares.x + squares.y));
    vec3 edges = vec3(greaterThan(change, vec3(color_sensitivity, depth_sensitivity * style.stretch, normal_sensitivity))) *
                 vec3(color_strength, depth_strength, normal_strength);
    return inkOver(colorAt(p), style.color, max(edges.x, max(edges.y, edges.z)) * style.cover);
}
