// A pixel artist's ramp: five tones of one colour, which turn towards violet as they darken and yellow as they lighten.
// renderer/document/scene_palette.cpp compiles this file as C++, so it has no swizzles, and its numbers end in f.

const int kRampTones = 5;
const int kOwnTone = 3;  // the one that is the colour itself

vec3 rampTone(vec3 color, int tone) {
    vec3 own = sqrt(clamp(color, 0.0f, 1.0f));
    float grey = luminance(own), most = max(own.r, max(own.g, own.b));
    // Dull colours grow richer. Black is lifted and white held back, or one end of the ramp would have no room.
    own = clamp(grey + (own - grey) * (1.0f + 0.55f / (1.0f + 6.0f * length(own - grey))), 0.0f, 1.0f);
    own = own * 0.9f + vec3(0.09f, 0.09f, 0.13f) * (1.0f - most) * (1.0f - most);
    most = max(own.r, max(own.g, own.b));
    vec3 hue = own / most;
    // A gradient in a map would fill the gaps between the tones.
    own = hue * (floor(most * 7.0f + 0.6f) / 7.0f * 0.97f + 0.03f);
    vec3 darker = mix(vec3(0.7f, 0.73f, 0.85f), vec3(0.83f, 0.68f, 0.76f), clamp(3.0f * (hue.r - hue.b), 0.0f, 1.0f));
    darker *= 0.9f + 0.1f * hue;
    for (int step = tone; step < kOwnTone; ++step) own = own * darker + vec3(0.0f, 0.0f, 0.05f * most);
    if (tone > kOwnTone) own = min(own * 1.1f + vec3(0.22f, 0.2f, 0.09f) * (0.5f + 0.5f * hue), 1.0f);
    return own * own;
}
