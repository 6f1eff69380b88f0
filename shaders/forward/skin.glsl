// Judging and toning the colours of skin. Whoever includes this provides luminance().
// renderer/scene/face/skin.cpp compiles it as C++, so it has no swizzles, and its numbers end in f.

// Below 1 for two colours that one person's skin may have, with the light and the blush that are painted into it.
float skinDistance(vec3 color, vec3 skin) {
    const float kNoise = 0.004f;  // under which a texel has no hue to speak of
    const float kHueSpread = 0.055f, kStopsSpread = 1.9f;
    vec3 a = sqrt(color + kNoise), b = sqrt(skin + kNoise);
    float hue = distance(a / (a.r + a.g + a.b), b / (b.r + b.g + b.b));
    float stops = log2((luminance(color) + kNoise) / (luminance(skin) + kNoise));
    return length(vec2(hue / kHueSpread, stops / kStopsSpread));
}

// What multiplies a skin's colours in place of the scene's exposure. The darkest skin comes out with a luminance of
// `darkest`, so that there is room under it for a shadow and for features; none is above `palest`.
float skinGain(vec3 skin, float darkest, float palest) {
    float own = max(luminance(skin), 0.004f);
    float toned = min(length(vec2(pow(own, 0.9f), darkest)), palest);
    return min(toned / own, 0.98f / max(skin.r, max(max(skin.g, skin.b), 0.004f)));
}

// Blood shows through skin, so its shade is warm whatever the look's `tint` is, and never so deep as to hide features.
vec3 skinInShade(vec3 skin, vec3 tint) { return skin * vec3(1.12f, 0.9f, 0.92f) * max(luminance(tint), 0.5f); }
