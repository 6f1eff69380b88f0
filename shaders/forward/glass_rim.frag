// Keeps the pixels of glass that have a neighbour without it, and gives them a normal that points that way.
#include "lib/frame.glsl"

uniform sampler2D nearness;

layout(location = 0) out vec4 geometry;

// 1 if the glass of that nearness ends before this pixel, or drops by a twentieth of its distance.
float isBeyond(ivec2 p, float own) { return float(inkRead(nearness, p).g < 0.95 * own); }

void main() {
    ivec2 p = inkPixel;
    float own = inkRead(nearness, p).r;
    vec2 outwards = vec2(isBeyond(p + ivec2(1, 0), own) - isBeyond(p - ivec2(1, 0), own),
                         isBeyond(p + ivec2(0, 1), own) - isBeyond(p - ivec2(0, 1), own));
    if (outwards == vec2(0.0)) discard;
    geometry = vec4(normalize(outwards), 0.0, 1.0 / own);
}
