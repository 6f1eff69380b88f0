// Draws in black and white squares: solid darks, a pattern that lies on each material, and lines that turn white on black.

// @range(0, 64) @slider(1, 8) The side of a square, in pixels of a picture 1080 high. 0: the picture's own.
uniform float size = 3.0;
// @range(0, 1) Tones below this are solid black.
uniform float black = 0.24;
// @range(0, 1) Tones above this are bare white.
uniform float white = 0.8;
// @range(0, 1) How much surfaces darken as they turn from the light.
uniform float modeling = 0.3;
// @range(0, 1) How much lighter things grow away from the subject.
uniform float falloff = 0.35;
// Lines along silhouettes, folds and borders.
uniform bool lines = true;
// @if(lines) @range(5, 170) @slider(10, 90) The gentlest fold that gets a line, in degrees.
uniform float crease_angle = 38.0;
// @if(lines) A bolder line round all that stands before the sky and round the subject, with a clear margin beyond it.
uniform bool contour = true;

#include "lib/color.glsl"
#include "lib/edges.glsl"
#include "lib/flow.glsl"
#include "lib/noise.glsl"
#include "lib/squares.glsl"

const float kTones = 5.0;  // black, black with a pattern, checkers, a close pattern, an open one; then white

// @step @shrink(4) @format(r32f)
vec4 edges(ivec2 p) {
    ivec2 at = 4 * p + 2, by = ivec2(wholePixels(4.0), 0);
    return vec4(step(0.6, distance(normalAt(at + by), normalAt(at - by)) + distance(normalAt(at + by.yx), normalAt(at - by.yx))));
}

// @step @shrink(8) @format(r32f)
vec4 nearby(ivec2 p) { return blurredPrevious(uvOf(p, 8), 5.0); }

// The share of the neighbourhood that lies on edges. Where they crowd, patterns and lesser lines would be only noise.
// @step @shrink(8) @format(r32f)
vec4 crowding(ivec2 p) { return blurredPrevious(uvOf(p, 8), 13.0); }

// The shorter of the steps to the two neighbouring squares, which is the one that stays on this surface.
vec3 stepOver(ivec2 p, ivec2 way) {
    vec3 ahead = surfacePositionAt(p + way) - surfacePositionAt(p), behind = surfacePositionAt(p) - surfacePositionAt(p - way);
    return behind == vec3(0.0) || ahead != vec3(0.0) && dot(ahead, ahead) < dot(behind, behind) ? ahead : behind;
}

// Patterns lie on the multiples of a power of two in the surface's own coordinates, as in Johansen's surface-stable
// dithering, so a dot or a rule never slides. Each is then drawn exactly one square wide.
bool onPattern(ivec2 p, int motif, float pitch, float gaps) {
    vec3 facing = abs(surfaceNormalAt(p)) * vec3(0.93, 0.8, 1.0);
    mat3x2 flatten = facing.y > max(facing.x, facing.z) ? mat3x2(1, 0, 0, 0, 0, 1) : facing.x > facing.z ? mat3x2(0, 0, 0, 1, 1, 0) : mat3x2(1, 0, 0, 1, 0, 0);
    if (motif == 3) flatten = mat2(0.7, 0.7, -0.7, 0.7) * flatten;
    vec2 at = flatten * surfacePositionAt(p);
    mat2 perSquare = mat2(flatten * stepOver(p, ivec2(gridSide(), 0)), flatten * stepOver(p, ivec2(0, gridSide())));
    vec2 span = max(max(abs(perSquare[0]), abs(perSquare[1])), 1e-18);
    vec2 period = exp2(round(log2(span * pitch)));
    if (motif == 0) at.x += 0.5 * period.x * mod(round(at.y / period.y), 2.0);
    vec2 index = round(at / period), away = at - period * index;
    bvec2 ruled = lessThan(abs(away), 0.5 * span);
    // A hand lays a pattern in patches, and breaks its rules.
    float kept = valueNoise(at / period * (motif == 0 ? 0.3 : 0.45)) - gaps;
    if (motif == 0) return kept > 0.0 && abs(determinant(perSquare)) > 0.0 && all(lessThan(abs(inverse(perSquare) * away), vec2(0.5)));
    vec2 rule = motif == 2 ? vec2(index.x, at.y / period.y) : vec2(index.y, at.x / period.x);
    return (motif == 2 ? ruled.x : ruled.y) && 0.6 * kept + 0.4 * (valueNoise(rule * vec2(1.0, 0.6), 1) - gaps) > 0.0;
}

// 0: dots, for greys and yellows. 1: level rules, for blues. 2: upright ones, for reds and hair. 3: slanting ones, for greens.
int motifAt(ivec2 p) {
    vec3 own = sqrt(max(baseColorAt(p), 0.0));
    if (hairAt(p) > 0.5) return 2;
    if (length(own - luminance(own)) < 0.09) return 0;
    if (own.b > own.r && own.b > own.g) return 1;
    if (own.g > own.r) return 3;
    return own.g - own.b > 0.35 * (own.r - own.b) ? 0 : 2;
}

// x: the tone, from 0 to kTones. y: whether the square is light. z: its grey.
// @step @squares @footprint(2 * grid)
vec4 fills(ivec2 square) {
    ivec2 p = middleOf(square), counted = square + gridOrigin();
    float grey = toSrgb(vec3(luminance(straight(colorAt(p))))).x;
    if (!isSky(p)) grey = mix(grey, 1.0, falloff * (1.0 - subjectAt(p)));
    float share = (grey * (1.0 - modeling * (1.0 - smoothstep(0.1, 0.6, lightAt(p)))) - black) / max(white - black, 1e-3);
    float tone = clamp(floor(share * (kTones - 1.0) + 1.0), 0.0, kTones);
    if (crowdingSample(uvOf(p)).x > 0.5 && roleAt(p) == kRoleNone) tone = tone > 1.0 ? kTones : 0.0;
    int motif = motifAt(p);
    bool marked = onPattern(p, motif, motif == 0 ? 3.6 : 4.6, tone == 4.0 ? 0.62 : 0.36);
    if (tone == 3.0 && motif == 0) marked = onPattern(p, 0, 3.6, 0.0);
    if (tone == 4.0 && motif == 0 || crowdingSample(uvOf(p)).x > 0.4) marked = false;
    bool light = tone <= 2.0 ? tone > 0.0 && ((counted.x - counted.y) & (tone == 1.0 ? 3 : 1)) == 0 : !marked || tone == kTones;
    return vec4(tone, float(light), grey, 0.0);
}

// Whether a line lies on this square for its border with the next. A silhouette goes to the farther of the two.
bool isSeam(ivec2 square, ivec2 way) {
    ivec2 p = middleOf(square), by = way * gridSide(), q = p + by;
    vec4 a = geometryAt(p - by), b = geometryAt(p), c = geometryAt(q), d = geometryAt(q + by);
    if (c.w > 1e37) return false;
    float span = pixelSpan(min(b.w, c.w)) * float(gridSide());
    float gap = b.w > 1e37 ? 1.0 : gapIn(vec4(a.w, b.w, c.w, d.w), orthographic, span, float(pictureSize.y / gridSide()));
    if (min(faceAt(p), faceAt(q)) > 0.5) return b.w - c.w > 0.25 * headSizeAt(p) * pixelSpan(c.w);
    float crowded = smoothstep(0.4, 0.65, crowdingSample(uvOf(p)).x);
    if (gap > (1.5 + crowded) * kLeastGap) return c.w < b.w && lineWidthAt(q) > 0.0;
    if (crowded > 0.9) return false;
    if (stepUp(p, q) > 0.35 && innerLinesAt(q)) return true;
    if (way.x + way.y < 0 || min(lineWidthAt(p), lineWidthAt(q)) == 0.0) return false;
    bool marking = distance(sqrt(baseColorAt(p)), sqrt(baseColorAt(q))) > 0.2 && min(fillsAt(square).x, fillsAt(heldSquare(square + way)).x) > 1.0;
    bool border = objectAt(p) != objectAt(q) || materialAt(p) != materialAt(q) || (skinAt(p) > 0.5) != (skinAt(q) > 0.5);
    return border || innerLinesAt(p) && (marking || foldWeight(a, b, c, d, span, 2.0 * sin(radians(crease_angle) / 2.0)) > 0.5);
}

// The grey of each square. Skin and the sky keep theirs, for a later dither.
// @step @squares @footprint(4 * grid)
vec4 drawn(ivec2 square) {
    const ivec2 kWays[4] = ivec2[](ivec2(1, 0), ivec2(0, 1), ivec2(-1, 0), ivec2(0, -1));
    ivec2 p = middleOf(square);
    vec4 fill = fillsAt(square);
    bool seam = false, sky = isSky(p);
    float lightest = fill.x, grey = sky || skinAt(p) > 0.5 ? fill.z : fill.y, away = 4.0, palest = 0.0;
    for (int i = 0; i < 4 && lines; ++i) {
        ivec2 by = kWays[i] * gridSide();
        seam = seam || isSeam(square, kWays[i]);
        lightest = max(lightest, fillsAt(heldSquare(square + kWays[i])).x);
        for (int ring = 3; ring > 1 && contour; --ring) {
            bool before = depthAt(p + ring * by) < 0.8 * min(depthAt(p), 1e30) && lineWidthAt(p + ring * by) > 0.0;
            if (!before || !sky && subjectAt(p + ring * by) <= 0.9) continue;
            away = min(away, float(ring));
            palest = max(palest, fillsAt(heldSquare(square + ring * kWays[i])).x);
        }
    }
    // Against a dark sky only a dark thing needs that margin.
    bool parted = sky && fill.z < 0.2 && away == 3.0 && palest > 1.0;
    if (away < 4.0 && !parted && (sky ? groundShadeAt(p) < 0.3 : lightest > 1.0)) grey = away - 2.0;
    return vec4(seam ? float(lightest < 2.0 && !sky && skinAt(p) < 0.5) : grey, float(seam || away == 2.0), 0.0, 0.0);
}

// @grid(size) @pen(crease_angle) @reach(width = 6)
// @group(shading) @layer(Lines, lines) @footprint(grid)
vec4 effect(ivec2 p) {
    vec2 square = drawnAt(squareOf(p)).xy;
    return vec4(fromSrgb(square.xxx), 1.0) * max(square.y, step(0.5, colorAt(middleOf(squareOf(p))).a));
}
