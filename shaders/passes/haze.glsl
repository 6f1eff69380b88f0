// Fades what lies behind the subject into the air, so that the subject stands out.

// @color(#cfe0ee) The color of the air.
uniform vec3 color;
// @range(0, 1) How much of the farthest things it hides.
uniform float strength = 0.6;
// @range(0.1, 100) @log How far behind the subject it is half as thick as that, in the subject's radii.
uniform float depth = 2.0;
// @range(0, 16) @slider(0, 6) Cuts it into this many flat layers; 0 leaves it smooth.
uniform int layers = 0;
// @range(0, 1) How much it covers the sky too.
uniform float sky = 0.0;

#include "lib/color.glsl"

// @group(light) @layer(Effects) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p), ball = subjectBall();
    float behind = clamp((depthAt(p) + ball.z) / ball.w - 1.0, 0.0, 1e4);
    float air = 1.0 - exp2(-behind / depth);
    if (layers > 0) air = round(air * float(layers)) / float(layers);
    // Mixed in square roots, or the first of it would wash out the darks.
    vec3 seen = mix(sqrt(max(straight(under), 0.0)), sqrt(color), strength * (isSky(p) ? sky : air));
    return vec4(seen * seen, 1.0) * under.a;
}
