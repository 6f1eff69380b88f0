// Prints the colors as a four-color press does: screens of cyan, magenta, yellow and black dots, out of register. Fine lines stay whole.

// @range(2, 200) @slider(4, 32) The distance between dots, in pixels of a picture 1080 high.
uniform float spacing = 7.0;
// @range(1, 4) How many times coarser the screens are in the sky.
uniform float sky_spacing = 2.0;
// @range(0, 32) @slider(0, 10) How far the colored plates miss the black one, in pixels of a picture 1080 high.
uniform float misregister = 3.5;
// @range(0, 1) From smooth tints to dots of full-strength ink.
uniform float strength = 0.7;
// @range(0, 0.45) Drops an ink that is fainter than this and prints solid one that is as nearly full, for purer colors.
uniform float purity = 0.12;
// @range(0, 1) How unevenly the paper takes the ink.
uniform float wear = 0.4;
// @color(#0b9fd8) The ink of the screen at 15 degrees.
uniform vec3 cyan;
// @color(#ea2f6e) That at 75 degrees.
uniform vec3 magenta;
// @color(#ffe226) That at 0 degrees.
uniform vec3 yellow;
// @color(#1b1720) That at 45 degrees.
uniform vec3 black;
// @color(#fbf0d9) The color of the paper.
uniform vec3 paper;

#include "lib/color.glsl"
#include "lib/noise.glsl"

// As seen on white, in square roots.
vec3 seenAt(ivec2 p) {
    vec4 color = colorAt(p);
    return sqrt(clamp(color.rgb + 1.0 - color.a, 0.0, 1.0));
}

float valueOf(vec3 seen) { return max(seen.r, max(seen.g, seen.b)) + 1e-3; }

// How much of the pixel is left bare by a fine dark line, which belongs on the black plate and is not screened.
float bareAt(ivec2 p) {
    ivec2 by = ivec2(wholePixels(2.0) + 1, 0);
    float around = max(min(valueOf(seenAt(p - by)), valueOf(seenAt(p + by))), min(valueOf(seenAt(p - by.yx)), valueOf(seenAt(p + by.yx))));
    return min(valueOf(seenAt(p)) / around, 1.0);
}

// How much of each ink a colour needs. Black takes over the grey in it only as it grows dark.
vec4 separated(vec3 seen, float pure) {
    float most = valueOf(seen), key = smoothstep(0.0, 1.0, (0.76 - most) / 0.66);
    seen = min(seen / max(1.0 - 0.86 * key, most), 1.0);
    // Each ink also stops some of the light that the next is for.
    float c = 1.0 - seen.r, m = clamp((1.0 - seen.g / (1.0 - 0.38 * c)) / 0.8, 0.0, 1.0);
    float y = (1.0 - seen.b / ((1.0 - 0.15 * c) * (1.0 - 0.55 * m))) / 0.85;
    // This magenta is nearly red, so a violet needs more cyan than its share.
    c *= 1.0 + 0.6 * m * clamp(1.0 - 2.0 * y, 0.0, 1.0);
    return clamp((vec4(c, m, y, key) - pure) / (1.0 - 2.0 * pure), 0.0, 1.0);
}

// The inks of a plate that has slipped. Colour runs on under the black, so a line casts no pale ghost.
vec4 slipped(ivec2 p, vec2 by, vec3 own, float pure) {
    vec3 there = seenAt(p + ivec2(round(by)));
    return separated(mix(own, there, smoothstep(0.45, 0.8, valueOf(there) / valueOf(own))), pure);
}

// The share of ink at which each screen covers the pixel. Dots grow round, meet as a chequer, and leave round holes.
vec4 thresholds(vec2 point, float pitch) {
    const vec4 kAngles = radians(vec4(15.0, 75.0, 0.0, 45.0));
    vec4 u = (point.x * cos(kAngles) + point.y * sin(kAngles)) / pitch, v = (point.y * cos(kAngles) - point.x * sin(kAngles)) / pitch;
    u = smoothstep(0.0, 1.0, abs(2.0 * fract(u) - 1.0));
    v = smoothstep(0.0, 1.0, abs(2.0 * fract(v) - 1.0));
    return 0.5 * (u + v);
}

// x: the paper's fibres. y: the press's slow changes of pressure.
// @step
vec4 stock(ivec2 p) {
    vec2 page = (vec2(p) + 0.5) / max(pixelScale(), 0.6);
    return vec4(valueNoise(page / 2.2, 1), 0.6 * valueNoise(page / 90.0, 2) + 0.4 * valueNoise(page / 17.0, 3), 0.0, 0.0) - 0.5;
}

// @group(screens) @footprint(1.1 * misregister + 2 + 2 * pixel)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p);
    // Skin is printed truer and smoother than the rest, or its dots would outweigh a face's features.
    float face = faceAt(p), slip = misregister * pixelScale() * (1.0 - 0.7 * face);
    float bare = bareAt(p), pure = purity * (1.0 - 0.8 * skinAt(p));
    vec3 own = seenAt(p) / bare;
    vec4 inks = separated(own, pure);
    inks.x = slipped(p, slip * vec2(0.9, 0.5), own, pure).x;
    inks.y = slipped(p, slip * vec2(-0.9, 0.6), own, pure).y;
    inks.z = slipped(p, slip * vec2(-0.3, -1.0), own, pure).z;

    // Dots closer than this would beat against the pixels.
    float pitch = max(spacing * pixelScale(), 3.5) * (isSky(p) ? sky_spacing : 1.0), blur = 1.5 / pitch;
    vec2 grain = wear * stockAt(p).xy;
    vec4 dots = clamp((inks * (1.0 + blur) * (1.0 + 0.2 * grain.y) - thresholds(samplePoint(p), pitch) + 0.25 * grain.x * inks * (1.0 - inks)) / blur, 0.0, 1.0);
    vec4 cover = mix(inks, dots, (isSky(p) ? sqrt(strength) : strength) * (1.0 - 0.35 * skinAt(p) - 0.2 * face) * vec4(1.0, 1.0, 1.0, 0.7));
    cover *= 1.0 - 0.12 * wear + 0.14 * grain.y + 0.2 * grain.x;

    vec3 printed = sqrt(paper) * (1.0 + 0.05 * grain.x + 0.03 * grain.y);
    printed *= mix(vec3(1.0), sqrt(cyan), cover.x) * mix(vec3(1.0), sqrt(magenta), cover.y) * mix(vec3(1.0), sqrt(yellow), cover.z);
    printed = mix(printed, sqrt(black), max(min(1.05 * cover.w, 1.0), 1.0 - smoothstep(0.15, 0.92, bare * bare)));
    return vec4(printed * printed, 1.0) * color.a;
}
