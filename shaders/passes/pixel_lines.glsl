// Lines one square of the look's grid wide: dark round shapes, and light along their outward folds.

// @color(#1d1a2b) The color of the outlines.
uniform vec3 color;
// @range(0, 1) How much of the outlined surface's color is in those inside a shape.
uniform float tint = 0.15;
// @range(0.5, 32) @slider(1, 8) How many squares a surface must stand out from another to be outlined against it.
uniform float least_gap = 1.5;
// @range(0, 1) How much lighter the folds are.
uniform float highlight = 0.3;
// @range(5, 170) @slider(20, 90) The gentlest fold that is lightened, in degrees.
uniform float crease_angle = 45.0;
// @range(0, 1) How much darker the hollow folds are, and the borders between colors.
uniform float seams = 0.0;
// Things thinner than a square stay, as unbroken lines.
uniform bool thin = false;

#include "lib/color.glsl"
#include "lib/squares.glsl"

const ivec2 kWays[4] = ivec2[](ivec2(1, 0), ivec2(0, 1), ivec2(-1, 0), ivec2(0, -1));

// Whether what q shows lies well behind that depth.
bool isBehind(ivec2 q, float depth) { return depthAt(q) - depth > 2.0 * least_gap * float(gridSide()) * pixelSpan(depth); }

// Whether q is on something narrower than a square that way, which is not the corner of something broad.
bool isThin(ivec2 q, ivec2 way) {
    ivec2 by = way * gridSide(), nearer = way * (gridSide() / 2 + 1);
    float depth = depthAt(q);
    bool corner = !isBehind(q + by.yx + nearer, depth) && !isBehind(q + by.yx - nearer, depth) || !isBehind(q - by.yx + nearer, depth) && !isBehind(q - by.yx - nearer, depth);
    return depth < 1e37 && isBehind(q + by, depth) && isBehind(q - by, depth) && (isBehind(q + nearer, depth) || isBehind(q - nearer, depth)) && !corner;
}

// xy: from a square's middle to the pixel that stands for it. z: whether that is on a thin thing. One that slips between
// two middles goes to the nearer, which is Bresenham's rule and leaves no gap.
// @step @when(thin) @squares @footprint(4 * grid)
vec4 picks(ivec2 square) {
    ivec2 middle = middleOf(square);
    vec4 pick = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        ivec2 way = kWays[i], found = middle;
        int first = 0, last = 0;
        for (int away = 1; away < gridSide(); ++away) {
            if (!isBehind(middle, depthAt(middle + way * away))) continue;
            first = first == 0 ? away : first;
            last = away;
        }
        if (first + last <= gridSide() - i / 2) found += way * ((first + last) / 2);
        if (pick.z == 0.0 && isBehind(middle + way * gridSide(), depthAt(found)) && isThin(found, way)) pick = vec4(found - middle, 1.0, 0.0);
    }
    return pick;
}

// How far the third of four depths in a row lies before the second, beyond what the slopes on either side explain.
float standOut(vec4 depths) {
    depths = min(depths, 1e18);
    vec3 slopes = depths.xyz - depths.yzw;
    return slopes.y - max(max(slopes.x, slopes.z), 0.0);
}

// Whether the surface turns most between b and c, outwards, with b on the side that faces the light and the sky more.
bool isRidge(vec3 a, vec3 b, vec3 c, vec3 d, vec2 way, float lighter) {
    float turn = distance(b, c);
    bool sharpest = turn >= distance(a, b) && turn > distance(c, d) && turn > 2.0 * sin(radians(crease_angle) / 2.0);
    return sharpest && dot(c.xy - b.xy, way) > 0.0 && lighter + 0.1 * dot(b - c, vec3(-0.4, 1.0, 0.5)) > 0.0;
}

// Whether the darker of two squares on one surface is this one, at a border between two colours, in a hollow or at the foot of a step.
bool isSeam(ivec2 middle, ivec2 next, vec3 bend, vec2 way) {
    vec3 own = sqrt(max(baseColorAt(middle), 0.0)), other = sqrt(max(baseColorAt(next), 0.0));
    // A mark one square wide keeps its colour.
    bool broad = distance(own, sqrt(max(baseColorAt(2 * middle - next), 0.0))) < 0.1 && distance(other, sqrt(max(baseColorAt(2 * next - middle), 0.0))) < 0.1;
    if (stepUp(middle, next) > 0.3) return true;
    if (distance(own, other) > 0.2) return broad && luminance(own) < luminance(other);
    return dot(bend.xy, way) < -0.55 && luminance(colorAt(middle).rgb) + 1e-3 * (way.x + way.y) < luminance(colorAt(next).rgb);
}

// Only the four squares that share a side are asked, so that no line has a doubled corner.
// xy: from the middle to the pixel whose outline lies here. z: how many sides are walled in. w: 1 on a ridge, -1 on a seam.
// @step @squares @footprint(3 * grid)
vec4 findings(ivec2 square) {
    int side = gridSide();
    ivec2 middle = middleOf(square), owner = middle;
    vec4 own = geometryAt(middle);
    float nearest = own.w;
    bool ridge = false, seam = false;
    int walls = 0;
    for (int i = 0; i < 4; ++i) {
        ivec2 next = middle + kWays[i] * side;
        vec4 behind = geometryAt(2 * middle - next), beside = geometryAt(next), beyond = geometryAt(2 * next - middle);
        vec4 depths = vec4(behind.w, own.w, beside.w, beyond.w);
        float least = least_gap * float(side) * pixelSpan(min(min(own.w, beside.w), 1e18));
        if (min(faceAt(middle), faceAt(next)) > 0.5) least = max(least, 0.4 * headSizeAt(middle) * pixelSpan(own.w));
        // A thin thing is its own line.
        bool outlined = lineWidthAt(next) > 0.0 && picksAt(heldSquare(square + kWays[i])).z == 0.0;
        if ((isSky(middle) || standOut(depths) > least) && beside.w < nearest && outlined) {
            owner = next;
            nearest = beside.w;
        }
        walls += int(!isSky(next) && own.w - beside.w > least);
        bool joined = !isSky(next) && standOut(depths.wzyx) < least;
        ridge = ridge || (joined && isRidge(behind.xyz, own.xyz, beside.xyz, beyond.xyz, vec2(kWays[i]), lightAt(middle) - lightAt(next)));
        // The light catches the top of a shape, just inside its outline.
        ridge = ridge || seams > 0.0 && i == 1 && !joined && lightAt(middle) > 0.1 && abs(behind.w - own.w) < 2.0 * least;
        seam = seam || seams > 0.0 && joined && isSeam(middle, next, beside.xyz - own.xyz, vec2(kWays[i]));
    }
    bool drawn = !isSky(middle) && skinAt(middle) + hairAt(middle) < 0.5 && innerLinesAt(middle) && lineWidthAt(middle) > 0.0;
    return vec4(owner - middle, walls, !drawn ? 0.0 : seam ? -1.0 : float(ridge));
}

// @pen(color, least_gap, crease_angle) @fine(thin)
// @group(lines) @layer(Lines) @footprint(3 * grid)
vec4 effect(ivec2 p) {
    ivec2 square = squareOf(p), middle = middleOf(square);
    vec4 found = findingsAt(square), pick = picksAt(square), under = colorAt(p);
    ivec2 owner = middle + ivec2(pick.z > 0.0 ? pick.xy : found.xy);
    if (found.z == 4.0 && owner != middle) return colorAt(owner);  // a pinhole, which would only flicker
    if (owner != middle || pick.z > 0.0) {
        vec3 surface = toSrgb(min(straight(colorAt(owner)), 1.0));
        float share = pick.z > 0.0 ? 0.5 + 0.5 * tint : isSky(middle) ? 0.0 : tint;
        return vec4(lineColorAt(owner, share == 0.0 ? color : fromSrgb(mix(toSrgb(color), surface, share))), 1.0);
    }
    vec3 encoded = toSrgb(under.rgb);
    if (found.w < 0.0) return vec4(fromSrgb(mix(encoded, toSrgb(color), seams)), under.a);
    return found.w > 0.0 ? vec4(fromSrgb(min(encoded * (1.0 + 0.6 * highlight) + 0.15 * highlight, 1.0)), under.a) : under;
}
