// Shades each color with a ramp of five tones, as a pixel artist does: tops are light, and no two sides are alike.

// @range(0, 1) How wide the checkered seam between two tones is, on round things.
uniform float weave = 0.2;
// @range(0, 2) How far apart the tones of light and shade lie.
uniform float contrast = 1.0;
// @range(0, 1) Scatters short runs of a darker and a lighter tone over large flat faces, shades them towards the ground, and streaks glass.
uniform float wear = 0.5;

#include "lib/glints.glsl"
#include "lib/ramp.glsl"
#include "lib/squares.glsl"
#include "lib/surface_noise.glsl"

// @step @shrink(64) @format(r32f) @when(wear)
vec4 glazing(ivec2 p) { return vec4(surveyGlints(p)); }

// How many tones lighter the square is.
// @step @squares @format(r32f) @when(wear) @footprint(3 * grid + pixel)
vec4 marks(ivec2 square) {
    ivec2 p = middleOf(square), by = ivec2(2 * gridSide(), 0);
    float side = float(gridSide()) / pixelScale();
    float turn = distance(normalAt(p + by), normalAt(p - by)) + distance(normalAt(p + by.yx), normalAt(p - by.yx));
    if (turn > 0.05 || roleAt(p) != kRoleNone) return vec4(0.0);
    float pitch = glintPitch(p, gridSide());
    if (pitch > 0.0 && glazingAt(ivec2(0)).x > 0.5) return vec4(onGlint(p, pitch));
    float runs = surfaceNoise(p, side * vec3(7.0, 2.2, 7.0)) - 0.5, gathered = surfaceNoise(p, vec3(26.0 * side));
    float low = step(bayer(square + gridOrigin()), -5.0 * (heightOnSubject(p) + 0.75 - 0.7 * gathered)) * step(abs(worldDirection(normalAt(p)).y), 0.5);
    return vec4(low > 0.0 ? -1.0 : sign(runs) * step(0.62 - 0.4 * wear, abs(runs) + 0.45 * (gathered - 0.3)));
}

// @ramps
// @group(color) @footprint(2 * grid)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p);
    if (isSky(p)) return under;
    vec3 normal = normalAt(p), world = worldDirection(normal);
    float sun = lightAt(p), lit = smoothstep(0.04, 0.14, sun);
    float side = 0.45 * (abs(world.z) - abs(world.x)) * (1.0 - lit);
    float level = -1.3 + 0.95 * lit + 0.95 * sun + 0.55 * world.y + side - 0.7 * (1.0 - smoothstep(0.1, 0.5, normal.z)) * (1.0 - max(world.y, 0.0));
    level = 2.6 + contrast * level;

    // A seam is woven only where the surface turns slowly: a flat face would be checkered all over, and a thin limb noisy.
    float turn = distance(normalAt(p + gridSide()), normalAt(p - gridSide()));
    ivec2 square = squareOf(p) + gridOrigin();
    float seam = 2.5 * min(turn, 0.12) * step(turn, 0.3) * (1.0 - skinAt(p) - hairAt(p));
    level += weave * seam * float(2 * ((square.x ^ square.y) & 1) - 1);

    int tone = clamp(min(int(round(level)), kRampTones - 1) + int(marksAt(squareOf(p)).x), 0, kRampTones - 1);
    if (skinAt(p) > 0.5) tone = faceAt(p) > 0.5 ? kOwnTone - int(sun < 0.25) : clamp(tone, kOwnTone - 1, kOwnTone);
    if (hairAt(p) > 0.5) tone = clamp(tone - 1, 1, kOwnTone);
    return vec4(rampTone(baseColorAt(p), featureAt(p) > 0.4 ? 0 : tone), 1.0) * under.a;
}
