// For passes that turn tones into patterns, and must not break up the lines already drawn.
#include "lib/color.glsl"

// As seen on white, where the picture is transparent. At a `colorWeight` of 1, pure red, green and blue count as black.
float toneAt(ivec2 p, float colorWeight) {
    vec4 color = colorAt(p);
    float least = min(color.r, min(color.g, color.b));
    float middle = clamp(color.b, min(color.r, color.g), max(color.r, color.g));  // keeps flames lighter than paint
    float tone = mix(luminance(color.rgb), mix(least, middle, 0.35), colorWeight);
    return clamp(tone + 1.0 - color.a, 0.0, 1.0);
}

// The tone that a pixel would have without the dark lines up to `reach` pixels wide.
float groundAt(ivec2 p, int reach, float colorWeight) {
    float across = min(toneAt(p - ivec2(reach, 0), colorWeight), toneAt(p + ivec2(reach, 0), colorWeight));
    float up = min(toneAt(p - ivec2(0, reach), colorWeight), toneAt(p + ivec2(0, reach), colorWeight));
    return max(toneAt(p, colorWeight), max(across, up));
}

// From 0 at the tone `black` to 1 at `white`, all three in sRGB's even steps.
float stretch(float tone, float black, float white) {
    return clamp((toSrgb(vec3(tone)).x - black) / max(white - black, 1e-4), 0.0, 1.0);
}
