// For each cell of 4x4 pixels and the ring round it: how far its colours range, and its nearest and farthest depth.
#include "lib/frame.glsl"

layout(location = 0) out vec4 result;

void main() {
    ivec2 corner = 4 * inkPixel - 1;
    vec4 low = vec4(6e4), high = vec4(0.0);
    vec2 depths = vec2(1e30, 0.0);
    for (int y = 0; y < 6; ++y) {
        for (int x = 0; x < 6; ++x) {
            vec4 color = colorAt(corner + ivec2(x, y));
            low = min(low, color);
            high = max(high, color);
        }
    }
    for (int i = 0; i < 4; ++i) {
        float depth = min(depthAt(corner + 1 + 3 * ivec2(i & 1, i >> 1)), 1e30);
        depths = vec2(min(depths.x, depth), max(depths.y, depth));
    }
    // Square roots stand in for sRGB's even steps.
    vec4 range = sqrt(high) - sqrt(max(low, 0.0));
    result = vec4(max(max(range.r, range.g), max(range.b, range.a)), depths, 0.0);
}
