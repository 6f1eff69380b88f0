// The mean of the samples, with straight alpha; for the screen, clamped and encoded to sRGB.
#include "lib/color.glsl"

uniform sampler2D source;

layout(location = 0) out vec4 result;

void main() {
    vec4 color = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
#ifdef OPAQUE
    result = vec4(color.rgb, 1.0);
#else
    result = color.a > 0.0 ? vec4(straight(color), min(color.a, 1.0)) : vec4(0.0);
#endif
#ifdef FOR_EYE
    result.rgb = toSrgb(min(result.rgb, 1.0));
#endif
}
