// Bilateral upsampling of the occlusion, weighted by relative depth; then darkens the colour by it.
#include "lib/frame.glsl"

uniform sampler2D source;  // at half size: occlusion, 1 / depth
uniform vec4 sourcePixels;
uniform float occlusion;   // the look's

layout(location = 0) out vec4 result;

void main() {
    ivec2 p = inkPixel;
    vec4 color = colorAt(p);
    float nearness = 1.0 / depthAt(p);
    // Gathered texels stand on even pixels, so the two that matter lie on a diagonal through this one.
    vec2 low = inkFetch(source, sourcePixels, p >> 1).rg;
    vec2 high = inkFetch(source, sourcePixels, (p + 1) >> 1).rg;
    vec2 weight = 1.0 / (0.02 + abs(vec2(low.y, high.y) / max(nearness, 1e-30) - 1.0));
    float taken = dot(weight, vec2(low.x, high.x)) / (weight.x + weight.y);

    const float kStopsWhenBlocked = 6.5;  // so that one stop is lost where 15% of the taps are blocked
    // Exponential, so that a crease darkens firmly and nothing turns wholly black.
    float open = exp2(-kStopsWhenBlocked * occlusion * taken);
    result = nearness > 0.0 ? vec4(color.rgb * mix(1.0, open, color.a), 1.0) : color;
}
