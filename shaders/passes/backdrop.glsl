// Puts a color and a shape behind a lone model, chosen to set it off. A scene's own sky is left alone.

// @choice(none, disc, swash, burst, lines, night) What stands behind the subject: a sun, broad brush strokes, a flash, focus lines, or a moon over firs.
uniform int shape = 1;
// @range(0.2, 4) @slider(0.5, 2) The size of that shape, in the subject's radii.
uniform float size = 1.0;
// @range(0, 1) How far the color is chosen against the subject's hue and tone; 0 takes the next as it is.
uniform float contrast = 1.0;
// @color(#7cc4c8) The color, where it is not chosen.
uniform vec3 color;
// @range(0, 1) How much paper shows through the color.
uniform float paleness = 0.2;
// @color(#fff6e0) The color of the bare page.
uniform vec3 paper;
// @color(#ffe9a0) The color of the sun or the flash.
uniform vec3 accent;
// @choice(plain, any) Which sky it replaces: only the plain grey that a model opens with, or any.
uniform int replaces = 0;

#include "lib/color.glsl"
#include "lib/horizon.glsl"
#include "lib/noise.glsl"
#include "lib/survey.glsl"

const float kTurn = 6.2831853;

// Blue behind warm things, gold behind blue and dark ones, and coral behind green and pale ones. The way between them
// is through lilac, so that the colour neither jumps nor turns to mud as a film shows the subject's other sides.
vec3 colorAgainst(vec3 subject) {
    const vec3 kBlue = vec3(0.22, 0.68, 0.85), kLilac = vec3(0.6, 0.52, 0.95), kCoral = vec3(0.97, 0.47, 0.38), kGold = vec3(0.99, 0.7, 0.24);
    float warm = subject.r - 0.3 * subject.g - 0.7 * subject.b, green = subject.g - max(subject.r, subject.b), tone = luminance(subject);
    vec3 hot = mix(kGold, kCoral, max(smoothstep(-0.02, 0.08, green), smoothstep(0.45, 0.9, tone)));
    // A many-coloured subject averages near grey from every side, so the turn to blue lies well away from there.
    float chill = 3.0 * smoothstep(0.12, 0.22, warm - 2.5 * max(green, 0.0));
    vec3 chosen = mix(mix(mix(hot, kCoral, min(chill, 1.0)), kLilac, clamp(chill - 1.0, 0.0, 1.0)), kBlue, max(chill - 2.0, 0.0));
    return mix(chosen, vec3(1.0), 0.15 * (1.0 - smoothstep(0.2, 0.5, tone)));
}

// The colour's square root, and the strength of the accent, which gives way to a yellow subject; 0 if the sky is to stay.
// @step @shrink(64)
vec4 survey(ivec2 p) {
    vec4 subject = vec4(0.5, 0.5, 0.5, 1.0) * 1e-3;
    for (int i = 0; i < surveyLength(p); ++i) {
        ivec2 at = surveyPoint(i);
        if (!isSky(at)) subject += vec4(sqrt(max(baseColorAt(at), 0.0)), 1.0);
    }
    vec3 mean = subject.rgb / subject.a, chosen = mix(toSrgb(color), colorAgainst(mean), contrast);
    float accented = 1.0 - 0.75 * contrast * smoothstep(0.15, 0.35, min(mean.r, mean.g) - mean.b);
    return vec4(sqrt(fromSrgb(mix(chosen, toSrgb(paper), paleness))), replaces == 1 || surveyPlainSky(p) ? accented : 0.0);
}

// What earlier passes have made of the plain sky, where no shadow lies on it.
// @step @shrink(64)
vec4 plainSky(ivec2 p) {
    vec4 lightest = vec4(0.0);
    for (int i = 0; i < surveyLength(p); i += 4) {
        ivec2 at = surveyPoint(i);
        if (isPlainSky(at)) lightest = max(lightest, colorAt(at));
    }
    return lightest.a > 0.0 ? lightest / lightest.a : vec4(kPlainSky, 1.0);
}

// Each shape gives how much of the colour, the accent and ink lies on the paper, at a place measured in its radii. `pixel` is one's size there.

vec2 disc(vec2 at, float pixel) {
    float outside = clamp(0.5 + (length(at - vec2(0.0, 0.1)) - 0.8 + 0.012 * valueNoise(2.5 * at, 1)) / pixel, 0.0, 1.0);
    return vec2(outside * (0.85 + 0.25 * clamp(at.y, -1.0, 1.0)), 1.0 - outside);
}

// Slanting strokes of a wide brush, side by side, whose bristles run dry at the ends.
float swash(vec2 at, float pixel) {
    const float kWidth = 0.245;
    vec2 turned = mat2(0.94, -0.34, 0.34, 0.94) * at;
    turned.y += 0.035 * turned.x * turned.x;
    float amount = 0.0, tooth = valueNoise(turned * vec2(70.0, 170.0), 8) - 0.5;
    for (int i = 0; i < 2; ++i) {
        float row = floor(turned.y / kWidth) + float(i), luck = random(ivec2(row, 5));
        float across = turned.y / kWidth - row + (luck - 0.5) * 0.16 * turned.x;
        float bristles = 0.55 * valueNoise(vec2(7.0 * across, 0.9 * turned.x), int(row)) + 0.45 * valueNoise(vec2(29.0 * across, 2.0 * turned.x), 9);
        float reach = 1.42 - 0.06 * row * row + 0.24 * luck - 0.35 * across * across;
        float left = reach - abs(turned.x - 0.085 * row - 0.3 * (fract(luck * 37.0) - 0.5));
        float inside = min(0.1 * (0.85 * min(left, 0.4 + 0.35 * left) - bristles + 0.36) + 0.022 * tooth, kWidth * (0.54 + 0.12 * bristles - abs(across)) + 0.006 * tooth);
        float cover = abs(row) > 3.0 ? 0.0 : clamp(0.5 + inside / pixel, 0.0, 1.0);
        amount += cover * (0.86 + 0.12 * luck + 0.12 * bristles) * (1.0 - 0.9 * amount);
    }
    return amount;
}

// How far inside a star a place lies. Its points have straight sides, and each its own length.
float inStar(vec2 at, float points, float inner, float spikes, int seed) {
    float around = (atan(at.y, at.x + 1e-6) / kTurn + 0.5) * points, point = floor(around);
    vec2 luck = vec2(random(ivec2(point, seed)), random(ivec2(point, seed + 1)));
    float tip = 0.3 + 0.4 * luck.y, side = step(tip, fract(around));
    float notch = inner * (0.9 + 0.2 * random(ivec2(mod(point + side, points), seed + 2)));
    vec2 angles = ((point + vec2(tip, side)) / points - 0.5) * kTurn;
    vec2 from = (inner + spikes * (0.3 + 0.7 * luck.x) * (0.6 + 0.6 * mod(point, 2.0))) * vec2(cos(angles.x), sin(angles.x));
    vec2 edge = normalize(notch * vec2(cos(angles.y), sin(angles.y)) - from);
    return (2.0 * side - 1.0) * (edge.x * (at.y - from.y) - edge.y * (at.x - from.x));
}

// An inked flash with a paper-white heart, in a field that deepens outwards.
vec3 burst(vec2 at, float pixel) {
    at.x *= 0.85;
    float inside = inStar(at, 26.0, 0.86, 0.85, 2), flash = clamp(0.5 + inside / pixel, 0.0, 1.0), away = length(at);
    float line = clamp(0.5 + (0.001 + 0.0065 * valueNoise(4.0 * at, 6) - abs(inside - 0.006)) / pixel, 0.0, 1.0);
    return vec3((1.0 - flash) * (0.5 + 0.32 * away), flash * smoothstep(0.1, 1.0, away), line);
}

// Ruled lines in bunches, which taper towards the subject.
float focusLines(vec2 at, float pixel) {
    const float kLines = 300.0;
    float away = length(at * vec2(0.82, 1.0)), around = (atan(at.y, at.x + 1e-6) / kTurn + 0.5) * kLines;
    float luck = random(ivec2(floor(around), 3)), bunch = valueNoise(vec2(floor(around) / 4.0, 0.0), 4);
    float start = 0.85 + 0.75 * bunch * bunch + 0.4 * luck, pitch = length(at) * kTurn / kLines;
    float radius = min(0.42 * (away - start) * (0.25 + fract(luck * 53.0)), 0.36) * pitch / pixel;
    float off = abs(fract(around) - 0.4 - 0.2 * fract(luck * 19.0)) * pitch / pixel;
    return clamp(radius + 0.5 - off, 0.0, clamp(2.0 * radius, 0.0, 1.0));
}

// Whether a place, counted from the horizon, is in a row of firs. They stand tallest at the sides.
bool inFirs(vec2 at, float pitch, float height, int layer) {
    bool inside = false;
    for (int i = -1; i <= 1; ++i) {
        float place = floor(at.x / pitch) + float(i);
        vec4 luck = randoms(int(place), layer);
        float trunk = (place + luck.x) * pitch, down = height * (0.45 + 0.55 * luck.y) * (0.15 + 1.2 * trunk * trunk) - at.y;
        inside = inside || abs(at.x - trunk) < down * (0.17 + 0.13 * fract(down / (0.4 * pitch) + luck.z));
    }
    return inside;
}

// Banks of cloud, in three tones by how near their moonlit tops a place is. Negative outside them.
float nightClouds(vec2 at) {
    float tone = -1.0;
    for (int bank = 0; bank < 2; ++bank) {
        float top = (0.3 - 0.14 * float(bank)) * smoothstep(0.15, 0.8, abs(at.x + 0.06)) * (1.0 + 0.3 * sign(at.x)) + 0.01;
        float deep = top + 0.085 * (puffs(at * vec2(8.0, 9.0), bank) - 0.7) + 0.025 * (puffs(23.0 * at, 2) - 0.7) - at.y;
        if (deep > 0.0) tone = deep < 0.012 ? 0.0 : deep < 0.04 ? 0.5 : 0.66;
    }
    return tone;
}

// A cratered moon, stars and clouds in the colour, over dark firs and pale ground. `at` is in heights of the picture, from the middle of its foot.
vec3 night(vec2 at) {
    float horizon = paintedHorizon(), height = at.y - horizon + 0.03 * valueNoise(vec2(3.0 * at.x, 0.5), 1);
    vec2 onMoon = (at - vec2(-0.35 * float(pictureSize.x) / float(pictureSize.y), mix(horizon, 1.0, 0.68))) / (0.085 * size);
    vec4 luck = randoms(int(floor(at.x * 13.0)) * 977 + int(floor(at.y * 13.0)), 3);
    vec2 off = abs(fract(at * 13.0) - 0.2 - 0.6 * luck.xy) / 13.0;
    float sky = 1.0 - step(luck.z, 0.4) * step(min(off.x, off.y), 0.0016) * step(max(off.x, off.y), luck.w > 0.8 ? 0.011 : 0.0016);
    if (length(onMoon) < 1.0) sky = 0.5 * step(0.62, valueNoise(3.0 * onMoon, 6) + 0.3 * dot(onMoon, vec2(0.7, -0.7)));
    if (height > 0.0) {
        float cloud = nightClouds(vec2(at.x, height) / (1.4 - horizon));
        return vec3(inFirs(vec2(at.x, height), 0.055, 0.3, 4) ? 1.0 : cloud < 0.0 ? sky : cloud, 0.0, 0.0);
    }
    // Blades fringe the far edge of the ground and stand in tufts on it.
    float near = -height / horizon, blade = abs(2.0 * fract(at.x * 60.0) - 1.0) * random(ivec2(floor(at.x * 60.0 + 0.5), 1));
    float shade = valueNoise(vec2(2.5 * at.x / (near + 0.4), 9.0 * (height - 0.016 * blade)), 7) + 0.55 * at.x * at.x - 0.9 * near * (1.0 - near);
    vec2 cell = at * vec2(9.0, 16.0) + vec2(0.37 * floor(at.y * 16.0), 0.0);
    luck = randoms(int(floor(cell.x)) * 977 + int(floor(cell.y)), 5);
    vec2 root = (fract(cell) - vec2(0.25 + 0.5 * luck.x, 0.3 * luck.y)) / vec2(9.0, 16.0);
    float stem = min(abs(root.x), abs(abs(root.x) - 0.008 - 0.6 * root.y));
    bool tuft = luck.z < 0.4 && root.y > 0.0 && length(root) < 0.012 + 0.016 * near && stem < 0.0021;
    return vec3(height > -0.006 - 0.014 * blade ? 1.0 : shade > 0.72 ? 0.5 : shade > 0.56 ? 0.25 : 0.0, 0.0, float(tuft));
}

// The shape hangs on the ball round the subject, and not on its outline, so it keeps still while the subject moves.
// @step @once
vec4 sheet(ivec2 p) {
    vec3 circle = subjectCircle();
    vec2 picture = vec2(pictureSize);
    // From close by, as in a portrait, the ball's middle is out of sight.
    circle.xy = mix(circle.xy, 0.5 * picture, smoothstep(0.7, 1.2, circle.z / picture.y));
    float radius = size * clamp(circle.z, 0.1 * picture.y, 0.5 * picture.y), pixel = 1.0 / radius;
    vec2 at = (vec2(p) + 0.5 - clamp(circle.xy, -picture, 2.0 * picture)) * pixel;
    if (shape == 1) return vec4(disc(at, pixel), 0.0, 0.0);
    if (shape == 5) return vec4(night((vec2(p) + 0.5 - vec2(0.5 * picture.x, 0.0)) / picture.y), 0.0);
    if (shape == 3) return vec4(burst(at, pixel), 0.0);
    return vec4(shape == 0 ? 1.0 : shape == 2 ? swash(at, pixel) : focusLines(at, pixel), 0.0, 0.0, 0.0);
}

// @group(backdrop) @scenery(replaces) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p), chosen = surveyAt(ivec2(0));
    if (!isSky(p) || chosen.a == 0.0) return under;
    vec3 amounts = sheetAt(p).xyz;
    vec3 painted = max(mix(mix(sqrt(paper), sqrt(accent), amounts.y * chosen.a), chosen.rgb, amounts.x), 0.0) * (1.0 - 0.9 * amounts.z);
    // Multiplied in, so that the ground's shade and any glass before it stay.
    vec3 before = replaces == 1 ? groundTintAt(p) : straight(under) / max(plainSkyAt(ivec2(0)).rgb, 1e-3);
    return vec4(painted * painted * before, 1.0) * under.a;
}
