// Lays paint on the surfaces' own colour, or on their lit one.
#include "lib/frame.glsl"

uniform sampler2D paint;  // premultiplied

layout(location = 0) out vec4 result;

void main() {
    ivec2 p = inkPixel;
    vec4 laid = inkRead(paint, p);
#ifdef SHADING
    result = inkRead(inkShading, p);
    float light = 1.0;
#else
    result = inkRead(inkLit, p);
    // A black surface does not show how much light it had.
    float light = mix(0.5 + 0.6 * lightAt(p), min(illuminationAt(p), 4.0), smoothstep(0.002, 0.01, luminance(baseColorAt(p))));
#endif
    result.rgb = result.rgb * (1.0 - laid.a) + laid.rgb * light;
}
