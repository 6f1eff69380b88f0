// At half size: how much of the space over each point is taken by its neighbours. Writes that and 1 / depth.
#include "lib/frame.glsl"

uniform float inkOcclusionRadius;  // world units
uniform sampler2D tapped;          // the geometry of the first sample, whole; of a large picture, smaller
uniform vec2 tappedShift;          // of this sample from that one

layout(location = 0) out vec4 result;

const int kTaps = 8;
const float kGoldenAngle = 2.39996323;

// The point that was drawn nearest to a pixel, in view space.
vec3 pointNear(ivec2 p) {
#ifdef INK_TILED
    vec2 texels = vec2(textureSize(tapped, 0)), pixelsEach = vec2(pictureSize) / texels;
    vec2 middle = (floor((vec2(p) + 0.5) / pixelsEach) + 0.5) * pixelsEach;
#else
    vec2 middle = vec2(p) + 0.5;
#endif
    float depth = min(textureLod(tapped, middle * (1.0 / vec2(pictureSize)), 0.0).w, 1e18);
    vec2 across = (middle - 0.5 + tappedShift) * inkPixelToView.xy + inkPixelToView.zw;
    return vec3(across * (orthographic ? 1.0 : depth), -depth);
}

void main() {
    ivec2 cell = inkPixel;
    ivec2 p = cell * 2;
    float radius = inkOcclusionRadius;
    vec4 geometry = geometryAt(p);
    float depth = min(geometry.w, 1e18);
    vec3 center = viewPosition(p, depth);
    float reach = min(radius / pixelSpan(depth), 0.3 * float(pictureSize.y));

    // Each pixel of a 4x4 block takes its own part of one spiral (interleaved sampling); the blur puts them together.
    int turn = (cell.x & 3) * 4 + (cell.y & 3);
    float angle = float(turn) * (6.2831853 / 16.0);
    vec2 direction = vec2(cos(angle), sin(angle));
    float start = (float(turn * 7 & 15) + 0.5) / 16.0;
    const mat2 kNext = mat2(cos(kGoldenAngle), sin(kGoldenAngle), -sin(kGoldenAngle), cos(kGoldenAngle));

    float taken = 0.0;
    for (int i = 0; i < kTaps; ++i) {
        float share = (float(i) + start) / float(kTaps);
        ivec2 q = inkClamp(p + ivec2(direction * (1.5 + reach * share * (0.35 + 0.65 * share))));
        vec3 offset = (pointNear(q) - center) * (1.0 / radius);
        float distance2 = clamp(dot(offset, offset), 1e-12, 1.0);
        // The margin keeps the facets under smooth normals from darkening each other.
        float rise = dot(offset, geometry.xyz) * inversesqrt(distance2) - 0.12;
        taken += clamp(rise, 0.0, 1.0) * (1.0 - distance2);
        direction = kNext * direction;
    }
    result = vec4(taken / float(kTaps), 1.0 / depth, 0.0, 0.0);
}
