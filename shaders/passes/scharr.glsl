// Clean lines from the Scharr gradient of smoothed depth and of the bend between normals.

// @range(0, 1000000) @slider(0, 5) How steep the depth must be, for its distance, to make a line.
uniform float depth_threshold = 1.0;
// @range(0, 1000000) @slider(0, 8) How sharply the surface must bend to make a line.
uniform float normal_threshold = 0.12;
// @range(0, 1000000) @slider(0, 200) Higher values smooth the depth only across smaller steps.
uniform float falloff = 40.0;
// Draws no line on a surface that is only steep, such as a floor seen from low down.
uniform bool ignore_slopes = true;
// @range(0, 64) @slider(1, 8) How far apart the samples are, in pixels of a picture 1080 high.
uniform float width = 1.0;
// @label(Thin when small) @rare Fades and blends the lines so that they look the same in a picture of any size, in place of whole pixels.
uniform bool any_size = true;
// @color The color of the lines.
uniform vec3 color = vec3(0.0);

#include "lib/line_style.glsl"

float cappedDepth(ivec2 p) { return min(depthAt(p), depthRange); }

// The eight neighbours, right first and anticlockwise.
const ivec2 kAround[8] = ivec2[](ivec2(1, 0), ivec2(1, 1), ivec2(0, 1), ivec2(-1, 1), ivec2(-1, 0), ivec2(-1, -1),
                                 ivec2(0, -1), ivec2(1, -1));

// The normal is carried along, so that the second step reads each neighbour once.
// @step @format(rgba32f) @footprint(width + 2 * pixel)
vec4 smoothed(ivec2 p) {
    int d = any_size ? int(lineReach(width).x) : wholePixels(width);
    float center = cappedDepth(p);
    vec2 sum = 0.204 * vec2(center, 1.0);
    for (int i = 0; i < 8; ++i) {
        float depth = cappedDepth(p + kAround[i] * d);
        sum += 0.123 * exp(-falloff * abs(depth - center)) * vec2(depth, 1.0);
    }
    return vec4(normalAt(p), sum.x / sum.y);
}

// 1 / z, or z if orthographic, is linear across a plane. At a jump its second difference is as large as its first.
bool isSlope(ivec2 p, int d) {
    vec4 around = vec4(depthAt(p + ivec2(d, 0)), depthAt(p + ivec2(0, d)), depthAt(p - ivec2(d, 0)), depthAt(p - ivec2(0, d)));
    vec4 linear = orthographic ? min(around / depthAt(p), 1e9) : depthAt(p) / around;
    return length(linear.xy + linear.zw - 2.0) < 0.6 * length(linear.xy - linear.zw);
}

// @pen(width, color) @reach(width)
// @group(lines) @layer(Lines) @footprint(width + 2 * pixel)
vec4 effect(ivec2 p) {
    LineStyle style = lineStyleNear(p, width, any_size, color);
    int d = style.reach;
    vec4 center = geometryAt(p);
    vec2 across = vec2(0.0);  // of the smoothed depth, and of the bend
    vec2 up = vec2(0.0);
    for (int i = 0; i < 8; ++i) {
        vec4 other = smoothedAt(p + kAround[i] * d);
        vec2 value = vec2(other.w, 1.0 - clamp(dot(center.xyz, other.xyz), 0.0, 1.0));
        vec2 weight = vec2(kAround[i]) * (i % 2 == 0 ? 10.0 : 3.0);
        across += weight.x * value;
        up += weight.y * value;
    }
    vec2 gradient = sqrt(across * across + up * up);
    bool steep = gradient.x / min(center.w, depthRange) >= depth_threshold * style.stretch;
    bool edge = steep && !(ignore_slopes && center.w < 1e37 && isSlope(p, d)) || gradient.y >= normal_threshold;
    return inkOver(colorAt(p), style.color, float(edge) * style.cover);
}
