// Limits a pass to its painted masks, and strengthens one that does not do so itself. It knows nothing of the pass but
// the colour before and after it.
#include "lib/frame.glsl"

layout(location = 0) out vec4 result;

float changeAt(ivec2 p) { return distance(previousAt(p), colorAt(p)); }

// Twice the change, with its marks dilated: a line that is solid already can only grow wider.
vec4 boosted(ivec2 p, int reach) {
    const ivec2 kAround[8] = ivec2[](ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1),
                                     ivec2(1, 1), ivec2(-1, 1), ivec2(1, -1), ivec2(-1, -1));
    ivec2 mark = p;
    float most = 1.5 * changeAt(p) + 1e-3;  // so that an even change, such as a tint, moves nothing
    for (int i = 0; i < 8 * reach; ++i) {
        // Diagonal steps are longer, and a round dot should stay round.
        ivec2 other = p + ivec2(round(normalize(vec2(kAround[i % 8])) * float(i / 8 + 1)));
        float change = changeAt(other);
        if (change > most) mark = other;
        most = max(most, change);
    }
    vec4 after = previousAt(mark);
    return clamp(2.0 * after - colorAt(mark), vec4(0.0), max(after, vec4(1.0)));
}

void main() {
    ivec2 p = inkPixel;
    vec4 after = previousAt(p);
#ifdef BOOST
    float boost = maskBoostAt(p);
    after = mix(after, boosted(p, boost > 0.0 ? wholePixels(2.0) : 0), boost);
#endif
    result = mix(colorAt(p), after, maskWeightAt(p));
}
