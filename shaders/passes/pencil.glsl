// Pencil strokes laid over the picture, heavier where it is dark.

// @name(texture) @image(pencil.png) A repeating image of dark strokes on white.
uniform sampler2D strokes;
// @range(0, 10) @slider(0, 1) How dark the strokes get.
uniform float strength = 0.5;
// @range(0.001, 1000) @slider(1, 50) How many times the image fits across the picture.
uniform float tiling = 25.0;
// @range(0, 1) @slider(0, 0.01) How far the strokes drag the color, as a share of the picture.
uniform float smudge = 0.001;
// @range(0, 3600) @slider(0, 2) Seconds in which the strokes jump and jump back; 0 holds them still.
uniform float cycle = 0.5;
// @range(0, 1000000) @slider(0, 1) No strokes beyond this share of the scene's depth range.
uniform float depth_threshold = 0.99;
// @range(0, 1) The share of the strokes that falls on faces, where the surface has `faces`.
uniform float on_faces = 1.0;

#include "lib/color.glsl"

// Images are stored top row first, so y is turned to show them upright.
vec3 strokesAt(vec2 at) { return texture(strokes, vec2(at.x, -at.y)).rgb; }

vec4 sheet(ivec2 p, float shift) {
    vec2 at = (uvOf(p) * tiling + shift) * vec2(1.0, float(pictureSize.y) / float(pictureSize.x));
    return vec4((strokesAt(at) + strokesAt(at / 3.0)) / 2.0, 1.0);
}

// These two read nothing of the scene, so they are not drawn again as it moves.
// @step
vec4 resting(ivec2 p) { return sheet(p, 0.0); }
// @step
vec4 jumped(ivec2 p) { return sheet(p, 0.5); }

// @group(shading) @layer(Hatching) @footprint(smudge * picture + pixel)
vec4 effect(ivec2 p) {
    vec3 stroke = (cycle > 0.0 && fract(time / cycle) < 0.5 ? jumpedAt(p) : restingAt(p)).rgb;
    float share = mix(1.0, on_faces, faceAt(p));
    vec4 color = colorSample(uvOf(p) + stroke.xy * smudge * share);
    float darkness = 1.0 - dot(straight(color), vec3(0.3, 0.59, 0.11));
    float amount = depthAt(p) / depthRange < depth_threshold ? darkness * strength : 2.0 * strength * groundShadeAt(p);
    return vec4(mix(color.rgb, color.rgb * stroke, amount * share), color.a);
}
