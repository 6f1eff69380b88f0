// How much of a line lies between two pixels. Each test looks at four in a row, and judges between the middle two.
// renderer/export/lines/edgels.cpp compiles this file as C++, so it has no swizzles, and its numbers end in f.

const float kLeastGap = 0.006f;   // from which there is a silhouette
const float kRoundedFrom = 0.7f;  // the share of the crease angle at which the line on a rounded fold begins

// 1 / z, or z if orthographic, is linear across a plane. Over a fold, its slope in the middle lies between the slopes
// on either side; only a gap takes it outside them, whatever the angle of view. Gives it as a share of the distance.
// `span` is that of a pixel at the nearer of the middle depths, and `rows` the picture's height.
float gapIn(vec4 depths, bool ortho, float span, float rows) {
    const float kSnapping = 0.05f;  // of the slope: vertices snap to a grid, so a plane's triangles differ slightly
    float nearest = min(depths.y, depths.z);
    vec4 linear = ortho ? min(depths / nearest, 1e9f) : nearest / depths;
    vec3 slopes = vec3(linear.y, linear.z, linear.w) - vec3(linear);
    float gap = abs(slopes.y - clamp(slopes.y, min(slopes.x, slopes.z), max(slopes.x, slopes.z)));
    // A long lens stands far back, so there the height of the view is the better measure of distance.
    float lens = min(1.0f, 1.5f * span * rows / nearest);
    return (gap - kSnapping * min(abs(slopes.x), abs(slopes.z))) / lens;
}

// From `least` to 1. Silhouettes gain weight gradually, or shallow ones would be beaded.
float silhouetteWeight(float gap, float least) { return mix(least, 1.0f, smoothstep(kLeastGap, 0.03f, gap)); }

// From 0 to 1, of four normals with their depths. `chord` lies between two unit normals the crease angle apart.
// A tightly rounded edge counts as one fold, where it turns most. Lines taper as a fold flattens, since a hard limit
// would break them into dashes.
float foldWeight(vec4 a, vec4 b, vec4 c, vec4 d, float span, float chord) {
    vec3 turns = vec3(distance(vec3(a), vec3(b)), distance(vec3(b), vec3(c)), distance(vec3(c), vec3(d)));
    // Any round thing seems to turn fast at its rim, where a pixel spans much of the surface.
    bool compact = abs(a.w - b.w - c.w + d.w) < 3.0f * span || min(turns.x, turns.z) < 0.02f;
    bool sharpest = compact && turns.y >= turns.x && turns.y > turns.z;
    float turn = sharpest ? max(turns.y, distance(vec3(a), vec3(d))) : turns.y;
    return smoothstep(sharpest ? kRoundedFrom : 0.99f, 1.0f, turn / chord);
}

// The same for the turn between two faces; a little stricter, so that the facets of a round thing stay undrawn.
float facetWeight(float turn, float chord) { return smoothstep(1.05f, 1.3f, turn / chord); }

// The factor on the width of a line that lies beyond the picture's typical depth.
float thinnedAt(float depth, float typical, float amount) {
    return max(pow(clamp(typical / depth, 1e-3f, 1.0f), amount), 0.25f);
}
