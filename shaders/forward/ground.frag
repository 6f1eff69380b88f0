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

float sunlessAt(vec3 at) {
#ifdef SHADOWS
    return 1.0 - filteredShadow(at);
#else
    return 0.0;
#endif
}

// From 0 to 1. An illustrator does not trace a shadow, but lays it in with level strokes.
float brushedShade(float sunless, float covered) {
    float row = samplePoint(inkPixel).y / (ground_brush * pixelScale());
    row += 0.3 * sin(1.3 * row) + 0.2 * sin(2.9 * row);
    vec2 luck = fract(floor(row) * vec2(0.618034, 0.414214));
    vec3 stride = dFdx(shadowPoint) * ((0.55 + 0.55 * luck.x) * ground_brush * pixelScale());
    float wet = 0.0, edge = abs(2.0 * fract(row) - 1.0);
    for (int i = 1; i <= 2; ++i) wet += (sunlessAt(shadowPoint + float(i) * stride) + sunlessAt(shadowPoint - float(i) * stride)) / 4.0;
    // Strokes only run on from the true shadow, so that of a thin thing stays whole.
    float brushed = smoothstep(-0.01, 0.01, wet + 1.3 * covered - 0.27 - 0.08 * luck.y - 0.4 * edge * edge);
    return max(brushed, smoothstep(0.4, 0.6, sunless));
}

void main() {
    float covered = textureLod(contact, contactUv, 0.0).r;
    float sunless = sunlessAt(shadowPoint);
#ifndef TRACED  // a software renderer would pay for the branch that it does not take
    if (ground_brush > 0.0) {
        sunless = brushedShade(sunless, covered);
        covered *= sunless;
    }
#endif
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
