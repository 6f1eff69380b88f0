// Prints the picture in one ink: bare paper, solid ink, and screens of dots between. Fine lines stay whole.

// @range(2, 200) @slider(4, 32) The distance between dots, in pixels of a picture 1080 high.
uniform float spacing = 5.5;
// @range(-180, 180) @slider(0, 90) The slant of the rows of dots, in degrees.
uniform float angle = 45.0;
// @range(0, 64) @slider(0, 8) The number of screens between paper and solid ink; 0 lets the dots swell smoothly.
uniform int screens = 3;
// @range(0, 1) Tones below this are solid ink.
uniform float black = 0.2;
// @range(0, 1) Tones above this are bare paper.
uniform float white = 0.85;
// @range(0.05, 1) The share of the paper that the darkest dots cover.
uniform float heaviest = 0.7;
// @range(0, 1) Prints vivid colors darker, so that bright paint does not vanish into white.
uniform float color_weight = 0.5;
// Keeps dots off the soft edges of solid ink, which they would fray.
uniform bool clean_edges = false;
// @color(#111114) The color of the ink.
uniform vec3 color;
// @color(#ffffff) The color of the paper.
uniform vec3 paper;

#include "lib/print.glsl"

// Round dots that cover `share` of the paper. Past a half they give way to round holes, so that neither ever touch.
float dots(vec2 point, float share, float apart) {
    const float kPi = 3.14159265;
    // Closer than this, dots would beat against the pixels.
    float pitch = max(apart * pixelScale(), 2.0 * sqrt(2.0));
    // Whole pixels from dot to dot give every dot the same pixels, and so no moire.
    vec2 row = round(pitch * vec2(cos(radians(angle)), sin(radians(angle))));
    vec2 cell = vec2(dot(point, row), dot(point, vec2(-row.y, row.x))) / dot(row, row);
    bool holes = share > 0.5;
    float away = length(fract(cell + (holes ? 0.0 : 0.5)) - 0.5) * length(row);
    float radius = sqrt(max(holes ? 1.0 - share : share, 0.0) / kPi) * length(row);
    float inside = clamp(radius - away + 0.5, 0.0, min(2.0 * radius, 1.0));
    return holes ? 1.0 - inside : inside;
}

float featureNear(ivec2 p, int reach) {
    vec4 around = vec4(featureAt(p + ivec2(reach, 0)), featureAt(p - ivec2(reach, 0)), featureAt(p + ivec2(0, reach)), featureAt(p - ivec2(0, reach)));
    return smoothstep(0.2, 0.7, max(max(around.x, around.y), max(around.z, around.w)));
}

// The tone on the far side of a pixel from solid ink; 0 if there is none beside it.
float toneBeyondInk(ivec2 p, ivec2 by) {
    float one = toneAt(p - by, color_weight), other = toneAt(p + by, color_weight);
    return min(one, other) < 0.3 * black * black ? max(one, other) : 0.0;
}

// @group(screens) @footprint(2 + 2 * pixel)
vec4 effect(ivec2 p) {
    float ground = groundAt(p, wholePixels(2.0) + 1, color_weight);
    if (clean_edges) ground = max(ground, max(toneBeyondInk(p, ivec2(1, 0)), toneBeyondInk(p, ivec2(0, 1))));
    float darkness = 1.0 - stretch(ground, black, white) * (1.0 - 0.6 * maskBoostAt(p));
    float stepped = screens > 0 ? ceil(darkness * float(screens)) / float(screens) : darkness;
    // Each skin has a screen of its own, which is neither bare nor solid. Its features and the whites of its eyes are.
    float skin = toSrgb(vec3(ground)).x;
    if (skinAt(p) > 0.5 && featureAt(p) < 0.5 && skin > 0.5 * black && skin < max(white, 0.9))
        stepped = darkness = clamp(darkness, 0.22, 0.99);
    // No dot touches a feature, which on a small face is no larger than one.
    if (faceAt(p) > 0.5 && darkness < 1.0) stepped *= 1.0 - featureNear(p, wholePixels(1.5));
    // A face takes a finer screen.
    float screen = darkness >= 1.0 ? 1.0 : dots(vec2(p), heaviest * stepped * sqrt(stepped), faceAt(p) > 0.5 ? 0.65 * spacing : spacing);
    float bare = (1.0 - screen) * smoothstep(0.15, 0.95, (toneAt(p, color_weight) + 1e-4) / (ground + 1e-4));
    if (toneAt(p, color_weight) < 0.25) bare *= 1.0 - smoothstep(0.2, 0.55, featureAt(p));
    // What is not opaque was judged on white; that white is taken out again.
    float alpha = colorAt(p).a;
    return vec4(mix(color * alpha, paper * alpha, clamp((bare - 1.0) / max(alpha, 1e-4) + 1.0, 0.0, 1.0)), alpha);
}
