// Two colors and nothing between: tones become patterns of square pixels. Fine lines stay whole.

// @choice(bayer, scatter, lines) Woven crosses, an even grain, or horizontal rules.
uniform int pattern = 0;
// @range(1, 64) @slider(1, 8) The side of a square, in pixels of a picture 1080 high.
uniform float size = 2.0;
// @range(0, 1) Tones below this are all dark.
uniform float black = 0.1;
// @range(0, 1) Tones above this are all light.
uniform float white = 0.9;
// @range(2, 65) @slider(2, 33) The number of different patterns, the two plain ones included.
uniform int levels = 17;
// @range(0, 1) Prints vivid colors darker, so that bright paint does not vanish into white.
uniform float color_weight = 0.5;
// @color(#000000) The dark color.
uniform vec3 dark;
// @color(#ffffff) The light color.
uniform vec3 light;

#include "lib/print.glsl"

// From 0 to 1: the tone above which a square is light.
float threshold(ivec2 square) {
    if (pattern == 1) return fract(dot(vec2(square & 1023), vec2(0.7548777, 0.5698403)) + 0.5);  // the R2 sequence
    if (pattern == 2) return (float((square.y & 1) * 8 + (square.y & 2) * 2 + (square.x & 1) * 2) + 1.0) / 16.0;
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit) rank = rank * 4 + ((square.x ^ square.y) >> bit & 1) * 2 + (square.y >> bit & 1);
    return (float(rank) + 0.5) / 64.0;
}

// Skin is never plain dark or plain light. A feature is solid, with a clear margin that parts it from the pattern.
float toneOfSkin(ivec2 p, int side, float ground, float tone) {
    float beside = max(max(featureAt(p + ivec2(side, 0)), featureAt(p - ivec2(side, 0))),
                       max(featureAt(p + ivec2(0, side)), featureAt(p - ivec2(0, side))));
    float grey = toSrgb(vec3(ground)).x;
    if (featureAt(p) > 0.45) return 0.0;
    if (grey < black + 0.05 || grey > max(white, 0.9)) return tone;
    return beside > 0.45 ? 1.0 : clamp(tone, 0.25, 0.9375);
}

// @aliased
// @group(screens) @footprint(3 * size + 4 * pixel)
vec4 effect(ivec2 p) {
    int side = wholePixels(size);
    ivec2 square = ivec2((vec2(p) + 0.5) / float(side));
    ivec2 middle = square * side + side / 2;
    float ground = groundAt(middle, 2 * side, color_weight);
    float tone = round(stretch(ground, black, white) * float(levels - 1)) / float(levels - 1);
    if (skinAt(middle) > 0.5) tone = toneOfSkin(middle, side, ground, tone);
    // A line thinner than a square may miss its middle, but then it meets the corner.
    bool onLine = min(toneAt(middle, color_weight), toneAt(square * side, color_weight)) < 0.52 * ground;
    return vec4(tone > threshold(square) && !onLine ? light : dark, 1.0) * step(0.5, colorAt(middle).a);
}
