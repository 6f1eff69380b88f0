// Smooth lines of any width on silhouettes, creases and borders, with nothing to tune for a scene.

// Lines where one surface passes in front of another.
uniform bool silhouettes = true;
// Lines where a surface folds.
uniform bool creases = true;
// Lines at folds that smooth normals hide, such as the bevels of a low-polygon model.
uniform bool facets = false;
// Lines between two objects.
uniform bool objects = true;
// Lines between two materials of one object.
uniform bool materials = true;
// @range(0.5, 32) @log The width of silhouettes, in pixels of a picture 1080 high.
uniform float width = 2.0;
// @range(0.05, 1) The width of creases and borders, as a share of that.
uniform float inner_width = 1.0;
// @range(0, 2) No line is thinner than this many real pixels, however small the picture.
uniform float least_pixels = 0.0;
// @range(5, 170) @slider(10, 90) The gentlest fold that gets a full line, in degrees.
uniform float crease_angle = 40.0;
// @range(1, 20) @slider(1, 8) Above 1, shallow silhouettes go undrawn, such as those of a nose or a fold of cloth.
uniform float least_gap = 1.0;
// @range(0, 2) @slider(0, 1) Thins the lines beyond the picture's typical depth; at 1 they shrink as objects do.
uniform float thinning = 0.0;
// @range(0, 16) @slider(0, 5) How far an unsteady hand strays, in pixels of a picture 1080 high.
uniform float wobble = 0.0;
// @color The color of the lines.
uniform vec3 color = vec3(0.0);
// Adds a deep shade of the outlined surface to that color.
uniform bool surface_color = false;
// @range(0, 1) How light that shade is.
uniform float surface_tone = 0.3;

#include "lib/color.glsl"
#include "lib/edges.glsl"
#include "lib/line.glsl"
#include "lib/noise.glsl"
#include "lib/survey.glsl"

// Edges are found as edgels, the boundaries between two pixels. A span search, as in morphological anti-aliasing (MLAA),
// straightens them into short strokes, and jump flooding spreads those to the line's width.

// @step @shrink(64) @format(r32f) @when(thinning)
vec4 typicalDepth(ivec2 p) {
    vec2 sum = vec2(0.0);
    for (int i = 0; i < surveyLength(p); ++i) {
        ivec2 at = surveyPoint(i);
        if (!isSky(at)) sum += vec2(log2(depthAt(at)), 1.0);
    }
    return vec4(sum.y > 0.0 ? exp2(sum.x / sum.y) : depthRange);
}

// ---- Finding edges. Each test looks at four pixels in a row, and judges the edgel between the middle two.

float creaseChord() { return 2.0 * sin(radians(crease_angle) / 2.0); }

// From 0 to 1: a fold that is found from depth alone.
// The kink is at this edgel if the surface turns both before and after it.
float kink(ivec2 p, ivec2 across, vec4 depths) {
    depths = min(depths, 1e18);
    vec3 a = viewPosition(p - across, depths.x), b = viewPosition(p, depths.y);
    vec3 c = viewPosition(p + across, depths.z), d = viewPosition(p + 2 * across, depths.w);
    vec3 before = normalize((b - a) / depths.y), at = normalize((c - b) / depths.y), after = normalize((d - c) / depths.y);
    float turn = distance(before, after);
    bool here = min(distance(before, at), distance(at, after)) > 0.02 * turn;
    // A neighbour beyond a silhouette, or the picture's border, is no part of this surface.
    bool whole = max(distance(a, b), distance(c, d)) < 4.5 * pixelSpan(depths.y) && inkClamp(p + 2 * across) - inkClamp(p - across) == 3 * across;
    return here && whole ? facetWeight(turn, creaseChord()) : 0.0;
}

// The line on the edgel between p and p + across, as a share of `width`.
float weigh(ivec2 p, ivec2 across) {
    vec4 a = geometryAt(p - across), b = geometryAt(p), c = geometryAt(p + across), d = geometryAt(p + 2 * across);
    vec4 depths = vec4(a.w, b.w, c.w, d.w);
    float near = min(b.w, c.w);
    float gap = max(b.w, c.w) > 1e37 ? 1.0 : gapIn(depths, orthographic, pixelSpan(near), float(pictureSize.y)) / least_gap;
    bool border = objectAt(p) != objectAt(p + across) ? objects : materials && materialAt(p) != materialAt(p + across);
    float bent = foldWeight(a, b, c, d, pixelSpan(b.w), creaseChord());
    if (facets) bent = max(bent, kink(p, across, depths));
    float inner = border ? 1.0 : creases && gap <= kLeastGap ? bent : 0.0;
    float outer = silhouetteWeight(gap, inner_width);
    // Within a face only what stands well out is drawn, such as the side of a nose, and that only if there is room.
    if (min(faceAt(p), faceAt(p + across)) > 0.5) {
        float standing = abs(b.w - c.w) / (headSizeAt(p) * pixelSpan(near));
        inner = 0.0;
        outer = headSizeAt(p) > 45.0 || standing > 0.3 ? inner_width * step(0.08, standing) : 0.0;
    }
    // A silhouette is the nearer surface's. Any other line needs the consent of both sides.
    float front = b.w < c.w ? lineWidthAt(p) : lineWidthAt(p + across);
    float both = min(lineWidthAt(p), lineWidthAt(p + across));
    bool inside = !border && inkLinesAt(p) == inkLinesAt(p + across);
    float weight = silhouettes && gap > kLeastGap ? outer * front : inside && !innerLinesAt(p) ? 0.0 : inner * inner_width * both;
    return near > 1e37 ? 0.0 : weight * thinnedAt(near, typicalDepthAt(ivec2(0)).x, thinning);
}

// The weights of the edgels to the right of a pixel and above it.
// @step @format(rg32f) @footprint(2 * pixel)
vec4 edgels(ivec2 p) {
    return vec4(weigh(p, ivec2(1, 0)), weigh(p, ivec2(0, 1)), 0.0, 0.0);
}

// ---- Strokes. A stroke is one pixel long: xy is the way to its middle, z its half width, and w its heading.

const vec4 kNoStroke = vec4(1e4, 1e4, 0.0, 0.0);

float headingOf(vec2 tangent) { return (tangent.x < 0.0 ? -tangent.y : tangent.y) / (abs(tangent.x) + abs(tangent.y)); }
vec2 tangentOf(float heading) { return normalize(vec2(1.0 - abs(heading), heading)); }

bool hasEdgel(ivec2 p, ivec2 across) { return dot(edgelsAt(p).xy, vec2(across)) > 0.0; }

// The MLAA span search: follows a row of edgels both ways from p.
// xy: how far it reaches. zw: the edge's height there: a half if the row goes on one higher, minus a half if one lower.
vec4 spanAt(ivec2 p, ivec2 along, ivec2 across, bool wanted) {
    const int kLongestWalk = 12;
    vec4 span = vec4(0.5, 0.5, 0.0, 0.0);
    int side = -1;
    do {
        ivec2 end = p;
        int steps = 0;
        do {
            end += along * side;
        } while (++steps <= kLongestWalk && wanted && hasEdgel(end, across));
        float rise = 0.5 * (float(hasEdgel(end + across, across)) - float(hasEdgel(end - across, across)));
        span += side < 0 ? vec4(steps - 1, 0.0, rise, 0.0) : vec4(0.0, steps - 1, 0.0, rise);
    } while (wanted && (side += 2) < 2);
    return span;
}

// A slanted edge is a staircase of edgels. The true edge passes through the middle of each crossing edgel, so finding
// both ends of a span places it to a fraction of a pixel.
// @step @footprint(14 * pixel)
vec4 strokes(ivec2 p) {
    vec2 weights = edgelsAt(p).xy;
    bool upright = weights.x > 0.0 && (weights.y == 0.0 || hasEdgel(p - ivec2(0, 1), ivec2(1, 0)));
    float weight = upright ? weights.x : weights.y;
    ivec2 across = upright ? ivec2(1, 0) : ivec2(0, 1);
    ivec2 along = across.yx;

    vec4 span;
    for (int attempt = 0; attempt < 2; ++attempt) {
        span = spanAt(p, along, across, weight > 0.0);
        if (weight == 0.0 || span.x + span.y > 1.0 || abs(span.w - span.z) < 1.0) break;
        along += across * int(span.w - span.z);  // near 45 degrees, the spans run diagonally
    }
    float run = span.x + span.y;
    float climb = span.w - span.z;
    float offset = 0.5 + dot(span.zw, max(1.0 - 2.0 * span.xy / run, 0.0));
    // A lone edgel is itself the crossing edgel of an edge that runs the other way.
    vec2 tangent = mat2(along, across) * (run > 1.0 ? vec2(run, climb) : vec2(climb, 1.0));
    float radius = 0.5 * max(weight * width * pixelScale(), least_pixels);
    return weight > 0.0 ? vec4(vec2(across) * offset, radius, headingOf(tangent)) : kNoStroke;
}

// Of the strokes known to the first `count` pixels round p, the one whose ink comes closest to p + shift.
vec4 closestStroke(ivec2 p, vec2 shift, int spacing, int count) {
    const ivec2 kAround[9] = ivec2[](ivec2(0, 0), ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1),
                                     ivec2(1, 1), ivec2(-1, 1), ivec2(1, -1), ivec2(-1, -1));
    vec4 closest = kNoStroke;
    float least = 1e3;
    for (int i = 0; i < count; ++i) {
        ivec2 other = clamp(p + kAround[i] * spacing, ivec2(0), pictureSize - 1);
        vec4 stroke = previousAt(other) + vec4(vec2(other - p) - shift, 0.0, 0.0);
        float away = length(stroke.xy) - stroke.z;
        if (away < least) closest = stroke;
        least = min(least, away);
    }
    return closest;
}

// @step @flood(width, 0.5) @footprint(width + pixel)
vec4 spread(ivec2 p) {
    return closestStroke(p, vec2(0.0), stride, 9);
}

// ---- Drawing

// The colour of a stroke, which is for the nearer of the two surfaces that it divides to choose.
vec3 strokeColor(vec2 middle, vec2 tangent) {
    vec2 side = vec2(-tangent.y, tangent.x);
    ivec2 left = ivec2(middle + side), right = ivec2(middle - side);
    ivec2 owner = depthAt(left) < depthAt(right) ? left : right;
    vec3 surface = min(straight(colorAt(owner)), 1.0);
    return lineColorAt(owner, surface_color ? color + surface_tone * surface * sqrt(surface) : color);
}

// @pen(silhouettes, creases, facets, objects, materials, width, inner_width, least_pixels, crease_angle, least_gap,
//      thinning, color, surface_color, surface_tone)
// @reach(width, wobble)
// @group(lines) @layer(Lines) @footprint(wobble + 0.5 * width + 4 * pixel)
vec4 effect(ivec2 p) {
    vec2 page = samplePoint(p) / (34.0 * pixelScale());
    vec2 tremor = 2.0 * vec2(valueNoise(page, 1), valueNoise(page + 0.5, 2)) - 1.0;
    vec2 point = vec2(p) + 0.5 + tremor * wobble * pixelScale();
    vec4 stroke = closestStroke(ivec2(floor(point)), fract(point) - 0.5, 1, 5);

    vec2 tangent = tangentOf(stroke.w);
    float halfLength = 0.5 / max(tangent.x, abs(tangent.y));
    float away = distance(stroke.xy, tangent * clamp(dot(stroke.xy, tangent), -halfLength, halfLength));
    // A hand that strays also presses unevenly.
    float radius = stroke.z * (1.0 - 0.4 * min(wobble, 1.0) * abs(tremor.x - tremor.y));
    float coverage = lineCoverage(away, radius);
    return inkOver(colorAt(p), strokeColor(point + stroke.xy, tangent), coverage);
}
