// Hard lines where the normal or the depth jumps, found by the Roberts cross.

// @range(0, 1000000) @slider(0, 2) How much two normals must differ to make a line.
uniform float normal_threshold = 0.7;
// @range(0, 1000000) @slider(0, 0.5) How much two depths must differ to make a line.
uniform float depth_threshold = 0.101;
// @range(0, 1000000) @slider(0, 20) Multiplies the depth threshold.
uniform float distance_modulation = 6.85;
// @range(0, 1000000) @slider(0, 20) Raises the depth threshold on surfaces seen edge-on.
uniform float grazing_power = 5.3;
// Also draws folds that smooth normals hide, such as the bevels of a low-polygon model.
uniform bool facets = false;
// @range(0, 64) @slider(1, 8) How far apart the samples are, in pixels of a picture 1080 high.
uniform float width = 1.0;
// @label(Thin when small) @rare Fades and blends the lines so that they look the same in a picture of any size, in place of whole pixels.
uniform bool any_size = true;
// @color The color of the lines.
uniform vec3 color = vec3(0.0);

#include "lib/line_style.glsl"

// The normal and q = 1 / z, which is 0 where nothing was drawn.
vec4 source(ivec2 p) {
    vec4 geometry = geometryAt(p);
    return vec4(geometry.xyz, 1.0 / geometry.w);
}

// From 0 to 1 as the surface bends by 27 to 39 degrees between the pixels on either side of this one, by depth alone.
float kink(ivec2 p, ivec2 way) {
    vec3 depths = min(vec3(depthAt(p - way), depthAt(p), depthAt(p + way)), 1e18);
    vec3 middle = viewPosition(p, depths.y);
    vec3 before = (middle - viewPosition(p - way, depths.x)) / depths.y, after = (viewPosition(p + way, depths.z) - middle) / depths.y;
    bool inside = inkClamp(p + way) - inkClamp(p - way) == 2 * way;
    float turn = distance(normalize(before), normalize(after));  // twice the sine of half the angle
    return inside && depths.y < 1e18 ? smoothstep(0.47, 0.67, turn) : 0.0;
}

// @pen(facets, width, color) @reach(width)
// @group(lines) @layer(Lines) @footprint(width + 2 * pixel)
vec4 effect(ivec2 p) {
    LineStyle style = lineStyleNear(p, width, any_size, color);
    int d = style.reach;
    vec4 rising = source(p + ivec2(-d, -d)) - source(p + ivec2(d, d));
    vec4 falling = source(p + ivec2(d, -d)) - source(p + ivec2(-d, d));
    vec4 squares = rising * rising + falling * falling;

    vec4 center = source(p);
    float slack = max(1.0 - depth_threshold, 1e-6);
    float grazing = clamp((1.0 - dot(center.xyz, toEye(p)) - depth_threshold) / slack, 0.0, 1.0);
    bool edge = sqrt(squares.x + squares.y + squares.z) > normal_threshold ||
                sqrt(squares.w) > depth_threshold * style.stretch * distance_modulation * center.w * (1.0 + grazing_power * grazing);
    // These are lighter, or fine modelling would clot.
    float inner = facets && faceAt(p) < 0.5 ? 0.7 * max(kink(p, ivec2(d, d)), kink(p, ivec2(d, -d))) : 0.0;
    return inkOver(colorAt(p), style.color, max(float(edge), inner) * style.cover);
}
