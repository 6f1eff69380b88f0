// Says "</script>", """, \, `${1}` and [b], and leans on desktop GLSL: whole numbers for floats, and initialisers.

// @range(0, 4) <b>Help</b> with """ and `${1}`, for 窓.
uniform float gain = 1;
// @choice(warm, cold) Which way it tints.
uniform int cast_ = 0;
// @range(1, 4) How often it smears.
uniform int rounds = 2;
// @image(pencil.png) Its grain.
uniform sampler2D grain;

// @step @shrink(2) @format(rgba32f) @repeat(rounds)
vec4 smeared(ivec2 p) {
    vec2 buffer = uvOf(p, 2);
    return (previousSample(buffer + vec2(0.01, 0)) + previousSample(buffer - vec2(0.01, 0))) / 2;
}

vec4 effect(ivec2 p) {
    vec3 tint = cast_ == 0 ? vec3(1, 0.8, 0.6) : vec3(0.6, 0.8, 1);
    return vec4(smearedSample(uvOf(p)).rgb * tint * gain * textureLod(grain, uvOf(p) / 4, 0).r, 1);
}
