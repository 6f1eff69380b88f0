// The finished picture in sRGB, premultiplied as a canvas wants it.
#include "lib/color.glsl"

uniform sampler2D source;

layout(location = 0) out vec4 result;

void main() {
    vec4 color = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
#ifdef OPAQUE
    result = vec4(toSrgb(min(color.rgb, 1.0)), 1.0);
#else
    result = color.a > 0.0 ? vec4(toSrgb(min(straight(color), 1.0)), 1.0) * min(color.a, 1.0) : vec4(0.0);
#endif
}
