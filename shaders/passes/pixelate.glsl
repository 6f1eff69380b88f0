// Coarse square pixels, each of one color and either there or not. An orthographic camera moves by whole ones.

// @range(0, 128) @slider(1, 16) Their side, in pixels of a picture 1080 high. 0: the picture's own, with a free camera.
uniform float size = 6.0;
// A square takes the commonest color of its surface in place of the middle one, but keeps a small dark mark such as an eye.
uniform bool vote = false;

#include "lib/color.glsl"

// A feature that covers a fifth of a square takes all of it, wherever in the square it lies.
ivec2 placedFeature(ivec2 middle, int side) {
    ivec2 darkest = middle, lightest = middle;
    float sum = 0.0;
    for (int i = 0; i < 16; ++i) {
        ivec2 at = middle - side / 2 + (2 * ivec2(i & 3, i >> 2) + 1) * side / 8;
        sum += featureAt(at);
        if (featureAt(at) > featureAt(darkest)) darkest = at;
        if (featureAt(at) < featureAt(lightest) && faceAt(at) > 0.5) lightest = at;
    }
    return sum > 3.2 ? darkest : lightest;
}

// Of nine pixels on the middle one's surface, the nearest to their mean; or the darkest, if a third are far darker than all round.
ivec2 elected(ivec2 middle, int side) {
    const int kVoters = 9;
    float depth = min(depthAt(middle), 1e30), darkest = 1e9, least = 1e9, around = 1e9, dark = 0.0;
    vec4 sum = vec4(0.0);
    ivec2 chosen = middle, mark = middle;
    for (int i = 0; i < 2 * kVoters; ++i) {
        ivec2 way = ivec2(i % 3, i / 3 % 3) - 1, at = middle + way * (side / 3);
        vec3 color = sqrt(max(colorAt(at).rgb, 0.0));
        bool counts = abs(depthAt(at) - depth) < 3.0 * float(side) * pixelSpan(depth);
        if (i < kVoters) {
            sum += vec4(color, 1.0) * float(counts);
            if (i % 2 == 1) around = min(around, luminance(baseColorAt(middle + 2 * way * side)));
        } else if (counts) {
            float away = distance(color, sum.rgb / sum.a), tone = luminance(baseColorAt(at));
            if (away < least) chosen = at;
            if (tone < darkest) mark = at;
            least = min(least, away);
            darkest = min(darkest, tone);
            dark += float(tone < 0.3 * around);
        }
    }
    return dark > 2.5 ? mark : chosen;
}

// A sprite sheet gives a size below 0.
int squareSide() { return size < 0.0 ? gridSide() : wholePixels(size); }

// The way from a square's middle to the pixel that it shows.
// @step @squares(size) @footprint(3 * size + 3 * grid)
vec4 choices(ivec2 square) {
    int side = squareSide();
    ivec2 middle = square * side + side / 2;
    ivec2 chosen = faceAt(middle) > 0.5 ? placedFeature(middle, side) : vote ? elected(middle, side) : middle;
    return vec4(chosen - middle, 0.0, 0.0);
}

// @grid(size)
// @group(screens) @footprint(2 * size + 2 * grid)
vec4 effect(ivec2 p) {
    int side = squareSide();
    ivec2 square = ivec2((vec2(p) + 0.5) / float(side));
    vec4 color = colorAt(square * side + side / 2 + ivec2(choicesAt(square).xy));
    return color.a < 0.5 ? vec4(0.0) : vec4(straight(color), 1.0);
}
