// For passes that find lines by comparing pixels some way apart, and draw them as parts and materials ask.

struct LineStyle {
    int reach;    // how many pixels apart to compare
    float cover;  // multiplies the line's coverage: below 1 for one thinner than a pixel, and 0 for none
    vec3 color;
    float stretch;  // how much further than the pass's own that reach is; a mere slope changes that much more over it
};

const ivec2 kLineWays[4] = ivec2[](ivec2(1, 0), ivec2(0, 1), ivec2(1, 1), ivec2(1, -1));

// A pixel of the surface whose line may lie on p. A line straddles its silhouette, so that is the nearest surface
// whose own width reaches so far.
ivec2 lineOwner(ivec2 p, float pixels) {
    ivec2 owner = p;
#ifndef INK_NO_LINES
    const int kWidestLine = 8;
    float nearest = depthAt(p);
    for (int ring = 1; ring <= kWidestLine && float(ring - 1) < inkWidestLine; ++ring) {
        int away = int(ceil(float(ring) * pixels));
        for (int i = 0; i < 8; ++i) {
            ivec2 q = p + kLineWays[i & 3] * (i < 4 ? away : -away);
            float depth = depthAt(q);
            // The margin keeps a slope from being taken for a surface in front.
            if ((ring == 1 || lineWidthAt(q) > float(ring - 1)) && depth + 3.0 * float(away) * pixelSpan(depth) < nearest) {
                owner = q;
                nearest = depth;
            }
        }
    }
#endif
    return owner;
}

// Whether the depth jumps within `reach` pixels of p, or a surface with other settings begins.
bool isOutlineNear(ivec2 p, int reach) {
    const float kLeastJump = 8.0;  // in widths of the reach; the floor of a right-angled groove makes about 3
    float depth = min(depthAt(p), 1e18);
    bool found = false;
    for (int i = 0; i < 4; ++i) {
        ivec2 a = p + kLineWays[i] * reach, b = p - kLineWays[i] * reach;
        vec2 beside = min(vec2(depthAt(a), depthAt(b)), 1e18);
        bool jumps = abs(beside.x + beside.y - 2.0 * depth) > kLeastJump * float(reach) * pixelSpan(min(depth, min(beside.x, beside.y)));
        found = found || jumps || inkLinesAt(a) != inkLinesAt(b);
    }
    return found;
}

// `width` and `color` are the pass's own. Unless `anySize`, a line of that very width is whole pixels wide.
LineStyle lineStyleNear(ivec2 p, float width, bool anySize, vec3 color) {
    ivec2 owner = lineOwner(p, max(width * pixelScale(), 1.0));
    float factor = lineWidthAt(owner);
    vec2 reach = anySize ? lineReach(width * factor) : vec2(wholePixels(width), 1.0);
    if (!anySize && factor != 1.0) reach = lineReach(reach.x * factor / pixelScale());
    bool drawn = factor > 0.0 && (innerLinesAt(owner) || isOutlineNear(p, int(reach.x)));
    return LineStyle(int(reach.x), drawn ? reach.y : 0.0, lineColorAt(owner, color), max(factor, 1.0));
}
