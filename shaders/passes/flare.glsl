// Lays warm light over one corner and a cool shade over the opposite one, as an animated film's camera department does.

// @range(-180, 180) Where the light comes from, in degrees clockwise from above.
uniform float angle = -40.0;
// @range(0, 1) How much of it is screened over the picture.
uniform float strength = 0.35;
// @range(0, 1) How much it parts into shafts.
uniform float shafts = 0.5;
// @color(#ffe2b0) Its color.
uniform vec3 light;
// @color(#b4b4e8) What the far corner is multiplied by.
uniform vec3 shade;

#include "lib/noise.glsl"

// x: the light. y: the shade.
// @step @shrink(4)
vec4 gradients(ivec2 p) {
    vec2 shape = vec2(float(pictureSize.x) / float(pictureSize.y), 1.0), way = vec2(sin(radians(angle)), cos(radians(angle)));
    vec2 from = (uvOf(p, 4) - 0.5 - 0.85 * way) * shape;
    float turn = dot(from, vec2(-way.y, way.x)) / max(length(from), 1e-3), away = length(from) / length(shape);
    float rays = smoothstep(0.3, 0.9, 0.65 * valueNoise(vec2(9.0 * turn, 0.0), 1) + 0.35 * valueNoise(vec2(31.0 * turn, 0.0), 2));
    return vec4(exp(-7.0 * away * away) + 0.55 * shafts * rays * exp(-3.5 * away * away), smoothstep(0.45, 1.15, away), 0.0, 0.0);
}

// @group(light) @layer(Effects) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p);
    vec2 amounts = gradientsSample(uvOf(p)).xy;
    vec3 seen = sqrt(max(under.rgb / max(under.a, 1e-6), 0.0) * mix(vec3(1.0), shade, amounts.y));
    // Lines and dark hair take little of it.
    seen += max(1.0 - seen, 0.0) * sqrt(light) * min(strength * amounts.x, 1.0) * min(0.25 + 1.8 * luminance(seen), 1.0);
    return vec4(seen * seen, 1.0) * under.a;
}
