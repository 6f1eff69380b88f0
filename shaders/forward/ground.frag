// A shadow catcher. It is blended over the sky; the other two outputs are clear before it.
#include "forward/sun_shadow.glsl"
#include "forward/surface.glsl"
#include "lib/frame.glsl"
#include "forward/tones.glsl"

uniform sampler2D contact;
uniform vec3 backdrop;  // the sky's colour, from which the shade takes its tint

in vec3 worldPoint;
in vec3 shadowPoint;
in vec2 contactUv;

layout(location = 0) out vec4 outColor;
layout(location = 1) out vec4 outGround;
layout(location = 2) out vec4 outSurface;

void main() {
#ifdef SHADOWS
    float sunless = 1.0 - filteredShadow(shadowPoint);
#else
    float sunless = 0.0;
#endif
    float covered = textureLod(contact, contactUv, 0.0).r;
#ifdef TOON
    float depth = kSunShare * max(sunless, smoothstep(0.5, 0.52, covered));
#else
    float depth = 1.0 - (1.0 - kSunShare * sunless) * (1.0 - covered);
#endif
    vec3 taken = depth * (1.0 - ground_shade);
    float alpha = max(taken.r, max(taken.g, taken.b));
    outColor = vec4(backdrop * (alpha - taken), alpha);
    outGround = vec4(taken, depth);
    outSurface = vec4(worldPoint, inkPackDirection(vec3(0.0, 1.0, 0.0)));
}
