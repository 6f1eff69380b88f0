// Averages four neighbours in a row, which is one period of the gathering pattern, but not across a jump in depth.
#include "lib/frame.glsl"

uniform sampler2D source;  // occlusion, 1 / depth
uniform vec4 sourcePixels;
uniform ivec2 direction;

layout(location = 0) out vec4 result;

// The occlusion there and its weight.
vec2 neighbour(ivec2 p, float nearness) {
    vec2 other = inkFetch(source, sourcePixels, p).rg;
    return vec2(other.x, 1.0) * step(abs(other.y - nearness), 0.05 * nearness);
}

void main() {
    ivec2 p = inkPixel;
    vec2 center = inkFetch(source, sourcePixels, p).rg;
    vec2 sum = vec2(center.x, 1.0) + neighbour(p - 2 * direction, center.y) + neighbour(p - direction, center.y) +
               neighbour(p + direction, center.y);
    result = vec4(sum.x / sum.y, center.y, 0.0, 0.0);
}
