// Adjusts hue, saturation and levels, and can map the tones to a gradient or to the colors of a picture.

// @range(-180, 180) Turns every hue, in degrees.
uniform float hue = 0.0;
// @range(0, 4) @slider(0, 2) Below 1 colors turn grey; above it they grow richer.
uniform float saturation = 1.0;
// @range(0, 1) Levels: the tone that becomes black.
uniform float black = 0.0;
// @range(0, 1) Levels: the tone that becomes white.
uniform float white = 1.0;
// @range(0.2, 5) @log Levels: above 1 the middle tones grow lighter.
uniform float gamma = 1.0;
// @range(0, 1) How much color and contrast fall away from the subject.
uniform float falloff = 0.0;
// @range(0, 1) How much each tone takes its color from the gradient.
uniform float gradient = 0.0;
// @color(#1d1a3f) The gradient's darkest color.
uniform vec3 shadows;
// @color(#d2605a) Its middle one.
uniform vec3 midtones;
// @color(#fff3d0) Its lightest.
uniform vec3 highlights;
// A picture whose colors, from its darkest to its lightest, take the place of the gradient.
uniform sampler2D picture;

#include "lib/color.glsl"

const int kSwatches = 24;  // along each side of the picture

vec4 swatch(int index) {
    vec4 texel = textureLod(picture, (vec2(index % kSwatches, index / kSwatches) + 0.5) / float(kSwatches), 0.0);
    return vec4(toSrgb(texel.rgb), texel.a);
}

// The picture's mean colour at each of its tones, along the bottom row. Alpha is 0 where it has only one tone, or is missing.
// @step @shrink(8)
vec4 ramp(ivec2 p) {
    int count = p.y == 0 ? kSwatches * kSwatches : 0;
    vec2 range = vec2(1.0, 0.0);
    for (int i = 0; i < count; ++i) {
        vec4 one = swatch(i);
        if (one.a > 0.5) range = vec2(min(range.x, luminance(one.rgb)), max(range.y, luminance(one.rgb)));
    }
    float wanted = mix(range.x, range.y, uvOf(p, 8).x);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < count; ++i) {
        vec4 one = swatch(i);
        float away = luminance(one.rgb) - wanted;
        // Vivid colours count for more, since a plain mean of many hues is grey.
        float vivid = 0.02 + dot(one.rgb - luminance(one.rgb), one.rgb - luminance(one.rgb));
        sum += vec4(one.rgb, 1.0) * step(0.5, one.a) * vivid / ((0.002 + away * away) * (0.002 + away * away));
    }
    return vec4(sum.rgb / max(sum.a, 1e-6), float(range.y > range.x + 0.01));
}

vec3 gradientAt(float tone) {
    vec4 given = rampSample(vec2(tone, 0.0));
    vec3 own = mix(toSrgb(midtones), toSrgb(tone < 0.5 ? shadows : highlights), abs(2.0 * tone - 1.0));
    return mix(own, given.rgb, given.a);
}

// @group(light) @layer(Effects) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p);
    vec3 seen = toSrgb(straight(color));
    seen = pow(clamp((seen - black) / max(white - black, 1e-3), 0.0, 1.0), vec3(1.0 / gamma));

    // Rodrigues's rotation about the grey axis, after which the tone is put back.
    const vec3 kGrey = vec3(0.57735027);
    float tone = luminance(seen);
    vec3 turned = seen * cos(radians(hue)) + cross(kGrey, seen) * sin(radians(hue));
    seen = clamp(tone + saturation * (turned - luminance(turned)), 0.0, 1.0);
    if (gradient > 0.0) seen = mix(seen, gradientAt(tone), gradient);

    float away = isSky(p) ? 0.0 : falloff * (1.0 - subjectAt(p));
    seen = mix(seen, vec3(mix(luminance(seen), 0.7, 0.6)), away);
    return vec4(fromSrgb(seen), 1.0) * color.a;
}
