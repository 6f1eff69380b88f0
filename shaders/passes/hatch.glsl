// Pen strokes that stay on the surface, and thicken into cross-hatching as the tone darkens.

// @choice(brightness, light) What is shaded: all that is dark, or only what gets less light than the rest.
uniform int tone = 0;
// @range(0, 1) The tone below which strokes begin.
uniform float start = 0.8;
// @range(0, 1) The tone at which every layer is complete.
uniform float full = 0.1;
// @range(1, 4) @slider(1, 4) How many layers of strokes cross in the darkest parts.
uniform int layers = 3;
// @range(2, 200) @slider(4, 32) The distance between strokes, in pixels of a picture 1080 high.
uniform float spacing = 9.0;
// @range(0.01, 0.6) The width of a stroke, as a share of that distance.
uniform float thickness = 0.22;
// @range(-180, 180) The slant of the first layer, in degrees.
uniform float angle = 50.0;
// @range(0, 1) From ruled lines to loose, broken strokes.
uniform float roughness = 0.6;
// @range(0, 1) Scatters patches of strokes over lit surfaces too, as an inker suggests their texture.
uniform float patches = 0.0;
// @color The color of the strokes.
uniform vec3 color = vec3(0.0);

#include "lib/color.glsl"
#include "lib/line.glsl"
#include "lib/surface_noise.glsl"
#include "lib/survey.glsl"

// What all pixels share. x: the light on the well-lit parts. yz: the direction of the first layer.
// @step @shrink(64) @format(rgba32f)
vec4 survey(ivec2 p) {
    return vec4(tone == 0 ? 1.0 : surveyLight(p), cos(radians(angle)), sin(radians(angle)), 0.0);
}

// They gather low down, and where a surface turns away.
// @step @shrink(4) @format(r32f) @when(patches)
vec4 scuffs(ivec2 p) {
    ivec2 at = 4 * p + 2;
    float noise = 0.55 * surfaceNoise(at, vec3(130.0)) + 0.45 * surfaceNoise(at, vec3(34.0)) - 0.06 * heightOnSubject(at) + 0.12 * (0.6 - normalAt(at).z);
    return vec4(subjectAt(at) * smoothstep(0.0, 0.14, noise - mix(0.72, 0.46, patches)));
}

// Strokes lie on the whole multiples of a power of two, in the surface's own coordinates. As the surface recedes,
// every other stroke tapers away, and those left are the multiples of the next power: none ever moves or pops.

// The shorter of the steps to the two neighbours, which is the one that stays on this surface.
vec3 surfaceStep(ivec2 p, ivec2 way) {
    vec3 ahead = surfacePositionAt(p + way) - surfacePositionAt(p);
    vec3 behind = surfacePositionAt(p) - surfacePositionAt(p - way);
    // At the picture's border one neighbour is the pixel itself.
    bool useAhead = behind == vec3(0.0) || ahead != vec3(0.0) && dot(ahead, ahead) < dot(behind, behind);
    return useAhead ? ahead : behind;
}

// Drops the axis that the surface faces most. The odd weights keep a face at 45 degrees from wavering between two.
mat3x2 flattening(vec3 normal) {
    vec3 facing = abs(normal) * vec3(0.93, 0.87, 1.0);
    if (facing.y > max(facing.x, facing.z)) return mat3x2(1, 0, 0, 0, 0, -1);
    return facing.x > facing.z ? mat3x2(0, 0, 0, 1, -1, 0) : mat3x2(1, 0, 0, 1, 0, 0);
}

// A smooth wave from -1 to 1 with a period of 1.
vec2 wave(vec2 at) { return 2.0 * smoothstep(0.0, 1.0, abs(2.0 * fract(at) - 1.0)) - 1.0; }

// The ink of one layer. `at` is across the strokes and along them, and `span` is a pixel's extent across them.
// Each vec2 below holds the two strokes that the pixel lies between.
float layerInk(vec2 at, float span, float weight) {
    float pitch = max(spacing * pixelScale(), 4.0);  // any closer, and strokes would beat against the pixels
    float level = log2(pitch * span);
    float period = exp2(floor(level));
    float receded = fract(level);

    vec2 index = floor(at.x / period) + vec2(0.0, 1.0);
    ivec2 name = floatBitsToInt(index * period + 0.0);  // the same at every level
    vec2 luck = vec2(random(ivec2(name.x, 1)), random(ivec2(name.y, 1)));
    vec2 along = at.y / period * (0.035 + 0.03 * fract(luck * 61.0));
    vec2 pressure = mix(wave(along + luck * 17.0), wave(along / 2.0 + luck * 17.0), receded);
    vec2 sway = mix(wave(along + luck * 43.0), wave(along / 2.0 + luck * 43.0), receded);

    vec2 isOdd = 2.0 * fract(index / 2.0);
    vec2 leaving = isOdd * smoothstep(0.0, 0.7, receded - 0.3 * luck);
    vec2 grip = clamp(weight * (1.0 + roughness) - roughness * (0.5 - 0.5 * pressure) * (2.6 - weight), 0.0, 1.0);
    vec2 radius = 0.5 * thickness * pitch * grip * (1.0 - leaving);
    vec2 away = abs((index * period - at.x) / span + 0.1 * roughness * pitch * sway);
    vec2 coverage = lineCoverage(away, radius);
    return min(coverage.x + coverage.y, 1.0);
}

// @group(shading) @layer(Hatching) @footprint(pixel)
vec4 effect(ivec2 p) {
    const vec4 kTurns = radians(vec4(0.0, 80.0, 35.0, 125.0));
    const vec4 kCosines = cos(kTurns), kSines = sin(kTurns);
    vec4 under = colorAt(p);
    vec3 measured = surveyAt(ivec2(0)).xyz;
    float brightness = tone == 0 ? toSrgb(vec3(luminance(straight(under)))).x : occludedIlluminationAt(p) / measured.x;
    float onGround = groundShadeAt(p);
    if (isSky(p)) brightness = 1.0 - 0.9 * onGround;
    float depthOfShade = isSky(p) && onGround < 0.15 ? 0.0 : float(layers) * min((start - brightness) / max(start - full, 1e-4), 1.0);
    if (patches > 0.0 && !isSky(p)) depthOfShade = max(depthOfShade, 0.9 * scuffsSample(uvOf(p)).x);
    if (skinAt(p) + hairAt(p) > 0.5) depthOfShade = 0.0;
    if (!isSky(p)) depthOfShade = min(max(depthOfShade, 0.0) + 2.0 * maskBoostAt(p), 4.0);

    mat3x2 flatten = flattening(surfaceNormalAt(p));
    vec2 at = flatten * surfacePositionAt(p);
    mat2 perPixel = mat2(flatten * surfaceStep(p, ivec2(1, 0)), flatten * surfaceStep(p, ivec2(0, 1)));
    float bare = 1.0;
    int layer = 0;
    do {
        vec2 along = measured.yz * kCosines[layer] + vec2(-measured.z, measured.y) * kSines[layer];
        vec2 across = vec2(-along.y, along.x);
        float span = max(length(across * perPixel), 1e-18);
        bare *= 1.0 - layerInk(vec2(dot(at, across), dot(at, along)), span, min(depthOfShade - float(layer), 1.0));
    } while (float(++layer) < depthOfShade);
    return inkOver(under, color, depthOfShade > 0.0 ? 1.0 - bare : 0.0);
}
