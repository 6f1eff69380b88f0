// Tints the picture.

// @color(#ff8000) The tint.
uniform vec3 tint;
// @range(0, 1) How much.
uniform float amount = 0.5;

// @step @shrink(2)
vec4 halved(ivec2 p) { return colorAt(p * 2); }

vec4 effect(ivec2 p) { return halvedAt(p / 2) * vec4(mix(vec3(1.0), tint, amount), 1.0); }
