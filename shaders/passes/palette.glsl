// Gives each square of the look's grid the nearest color of a palette.

// @range(2, 128) The most colors that a palette made for the scene has.
uniform int count = 32;
// @palette(count) Your own: a picture of its colors, or a .hex, .gpl, .pal or .txt. With none, one is made for the scene.
uniform sampler2D colors;
// @range(0, 1) Weaves two colors together where the right one lies between them.
uniform float dither = 0.0;
// @range(0, 1) @slider(0, 0.4) Without dither: a lone square takes the color round it, unless it differs by more than this.
uniform float tidy = 0.16;

#include "lib/color.glsl"
#include "lib/squares.glsl"

// Ottosson's Oklab, as look/palette.cpp has it, with hue and chroma counting for more than lightness.
vec3 perceived(vec3 rgb) {
    const mat3 kToCones = mat3(0.4122215, 0.2119035, 0.0883025, 0.5363325, 0.6806995, 0.2817188, 0.0514460, 0.1073970, 0.6299787);
    const mat3 kToLab = mat3(0.2104543, 1.9779985, 0.0259040, 0.7936178, -2.4285922, 0.7827718, -0.0040720, 0.4505937, -0.8086758);
    return kToLab * pow(max(kToCones * rgb, 1e-9), vec3(1.0 / 3.0)) * vec3(1.0, 1.6, 1.6);
}

vec3 entry(int index) { return texelFetch(colors, ivec2(index, 0), 0).rgb; }

int nearestOf(int entries, vec3 wanted, int except) {
    int nearest = 0;
    float least = 1e9;
    for (int i = 0; i < entries; ++i) {
        float away = distance(perceived(entry(i)), wanted);
        if (away < least && i != except) {
            nearest = i;
            least = away;
        }
    }
    return nearest;
}

// @step @squares @footprint(grid)
vec4 squares(ivec2 p) {
    const float kFarApart = 0.3;  // a weave of colours more unlike than this is noise
    int side = gridSide();
    int entries = textureSize(colors, 0).x;
    vec3 wanted = perceived(min(straight(colorAt(p * side + side / 2)), 1.0));
    int first = nearestOf(entries, wanted, -1);
    if (dither == 0.0) return vec4(entry(first), 1.0);
    vec3 from = perceived(entry(first));
    int second = nearestOf(entries, 2.0 * wanted - from, first);
    vec3 way = perceived(entry(second)) - from;
    float share = length(way) < kFarApart ? dot(wanted - from, way) / max(dot(way, way), 1e-9) : 0.0;
    // Both ends of a gradient count from the same colour, or the weave would break in its middle.
    float limit = bayer(p + gridOrigin());
    limit = 0.5 + dither * (first < second ? limit - 0.5 : 0.5 - limit);
    return vec4(entry(share > limit ? second : first), 1.0);
}

// A square is lone if none of the eight round it has its colour. It takes the nearest of those that share a side with it.
vec3 tidied(ivec2 square, vec3 own) {
    vec3 nearest = own;
    float least = tidy;
    bool lone = true;
    for (int i = 0; i < 9; ++i) {
        vec3 other = squaresAt(min(square + ivec2(i % 3, i / 3) - 1, (pictureSize - 1) / gridSide())).rgb;
        lone = lone && (i == 4 || other != own);
        float away = distance(sqrt(other), sqrt(own)) * 0.6;
        if (i % 2 == 1 && away < least) {
            nearest = other;
            least = away;
        }
    }
    return lone ? nearest : own;
}

// @step @squares @footprint(2 * grid)
vec4 tidiedSquares(ivec2 square) {
    vec3 own = squaresAt(square).rgb;
    return vec4(dither == 0.0 && tidy > 0.0 && faceAt(middleOf(square)) < 0.5 ? tidied(square, own) : own, 1.0);
}

// @aliased
// @group(screens) @footprint(grid)
vec4 effect(ivec2 p) { return tidiedSquaresAt(squareOf(p)) * colorAt(p).a; }
