// For passes that turn tones into patterns, and must not break up the lines already drawn.
#include "lib/color.glsl"

// On white, where the picture is transparent.
float toneAt(ivec2 p) {
    vec4 color = colorAt(p);
    return clamp(luminance(color.rgb) + 1.0 - color.a, 0.0, 1.0);
}

// The tone that a pixel would have without the dark lines up to `reach` pixels wide.
float groundAt(ivec2 p, int reach) {
    float across = min(toneAt(p - ivec2(reach, 0)), toneAt(p + ivec2(reach, 0)));
    float up = min(toneAt(p - ivec2(0, reach)), toneAt(p + ivec2(0, reach)));
    return max(toneAt(p), max(across, up));
}

// From 0 at the tone `black` to 1 at `white`, all three in sRGB's even steps.
float stretch(float tone, float black, float white) {
    return clamp((toSrgb(vec3(tone)).x - black) / max(white - black, 1e-4), 0.0, 1.0);
}
