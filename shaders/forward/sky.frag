#include "lib/frame.glsl"

uniform vec3 zenith;
uniform vec3 horizon;

layout(location = 0) out vec4 result;

void main() {
    float up = worldDirection(-toEye(inkPixel)).y;
    // Most of the change happens low in the sky, which is the part that a level camera sees.
    float low = 1.0 - clamp(up * 1.6, 0.0, 1.0);
    result = vec4(mix(zenith, horizon, low * low * low), 1.0);
}
