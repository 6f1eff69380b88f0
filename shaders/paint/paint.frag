#include "lib/frame.glsl"
#include "paint/paint.glsl"

uniform sampler2D paint;  // premultiplied
uniform sampler2D shielded;
uniform int object;

in vec2 texel;
in vec3 rest;
in float depth;

layout(location = 0) out vec4 result;

// Two numbers from -1 to 1 that wander every few texels. Crossed waves whose periods never line up.
vec2 wander(vec3 at) {
    vec3 bend = sin(at.yzx * vec3(0.61, 0.73, 0.53) + at.zxy * vec3(0.37, -0.29, 0.43));
    vec3 waves = sin(at * vec3(1.13, 1.31, 1.21) + 2.4 * bend + 1.7 * bend.yzx);
    return vec2(dot(waves, vec3(0.4, -0.3, 0.3)), dot(waves * bend.zxy, vec3(0.3, 0.4, 0.3)));
}

void main() {
    ivec2 p = inkPixel;
    // These are pieces of the scene's triangles, cut another way, so their depth is the same only but for rounding.
    float slack = 2e-4 * depth + 0.25 * fwidth(depth);
#ifdef SEE_THROUGH
    bool visible = depth <= depthAt(p) + slack;
#else
    bool visible = objectAt(p) == object && abs(depth - depthAt(p)) <= slack;
#endif
    // At most 2.5 texels, which the charts' padding allows for.
    vec2 toUv = 1.0 / vec2(textureSize(paint, 0));
    vec2 shift = 2.5 * distortion * wander(rest);
    float calm = max(textureLod(shielded, texel * toUv, 0.0).r, textureLod(shielded, (texel + shift) * toUv, 0.0).r);
    result = visible ? textureLod(paint, (texel + (calm > 0.0 ? vec2(0.0) : shift)) * toUv, 0.0) : vec4(0.0);
}
