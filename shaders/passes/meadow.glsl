// Paints land for a lone model to stand on: far hills, a line of trees, grass and a patch of bare earth. A scene's own sky is left alone.

// @range(0, 2) @slider(0, 1.5) The size of the bare patch.
uniform float clearing = 1.0;
// Uses only the colors below, on the look's grid.
uniform bool banded = false;
// @color(#7fb2d2) The far hills.
uniform vec3 hills;
// @color(#2f7466) The trees, and grass in shadow.
uniform vec3 trees;
// @color(#5ea84e) The grass.
uniform vec3 grass;
// @color(#a9d45c) The grass in full sun.
uniform vec3 sunlit;
// @color(#ecd9a4) The earth, and flowers.
uniform vec3 earth;
// @color(#c9ae86) Stones and ruts.
uniform vec3 stones;
// @color(#85799a) The shadow on the earth.
uniform vec3 shadow;

#include "lib/color.glsl"
#include "lib/horizon.glsl"
#include "lib/noise.glsl"
#include "lib/squares.glsl"
#include "lib/survey.glsl"

// Places are in heights of the picture, from the middle of its foot. Colours are square roots.

// @step @shrink(64) @format(r32f)
vec4 survey(ivec2 p) { return vec4(float(surveyPlainSky(p))); }

vec2 placeOf(ivec2 square) { return (vec2(middleOf(square)) + 0.5 - vec2(0.5 * float(pictureSize.x), 0.0)) / float(pictureSize.y); }

// From how far inside a shape a place is.
float cover(float inside) { return banded ? step(0.0, inside) : clamp(0.5 + inside * float(pictureSize.y), 0.0, 1.0); }

// How high the blades stand at a place, in tufts. An edge that is looked up that much lower is fringed with them.
float blades(vec2 at, float near) {
    float row = (at.x + 0.25 * at.y) * (banded ? 52.0 : 95.0), luck = random(ivec2(floor(row), 1));
    return (1.0 - abs(2.0 * fract(row) - 1.0)) * (0.3 + 0.7 * luck) * (0.004 + 0.042 * near) * smoothstep(0.25, 0.7, valueNoise(at * vec2(16.0, 22.0), 2));
}

// The place on the land, which is foreshortened towards the horizon.
vec2 onLand(vec2 at) { return vec2(at.x, 1.7) / (max(1.0 - at.y / paintedHorizon(), 0.0) + 0.3); }

// The nearness of the nearest of scattered ovals, each in one of `share` of the cells: 0 at its edge, and 1 in its middle.
float scattered(vec2 at, float share, int layer) {
    vec4 luck = randoms(int(floor(at.x)) * 977 + int(floor(at.y)), layer);
    return luck.w < share ? 1.0 - length(fract(at) - 0.3 - 0.4 * luck.xy) / (0.12 + 0.16 * luck.z) : -1.0;
}

vec4 distantLand(vec2 at, float height) {
    float ridge = 0.015 + 0.075 * valueNoise(vec2(2.6 * at.x, 0.5), 3) + 0.018 * valueNoise(vec2(11.0 * at.x, 0.5), 4) - height;
    vec3 color = sqrt(hills);
    if (!banded) color *= 1.08 + 2.0 * ridge - 0.12 * smoothstep(0.48, 0.52, valueNoise(vec2(15.0 * at.x + 30.0 * height, 22.0 * height), 5));
    vec2 crowns = at * vec2(30.0, 36.0);
    float heads = puffs(crowns, 6), wood = 0.075 * smoothstep(0.3, 0.9, valueNoise(vec2(3.4 * at.x, 0.5), 7)) * abs(at.x) + 0.026 * heads - 0.014 - height;
    vec3 far = banded ? vec3(0.0) : 0.3 * (sqrt(hills) - sqrt(trees));
    vec3 leaves = mix(sqrt(trees), sqrt(grass), cover(0.02 * (heads - puffs(crowns + vec2(-0.2, 0.3), 6) - 0.14))) + far;
    return vec4(mix(color, leaves, cover(wood)), max(cover(ridge), cover(wood)));
}

// rgb: the colour. a: 0 in the sky, 1 on grass and beyond it, and 2 on the earth.
// @step @squares
vec4 land(ivec2 square) {
    vec2 at = placeOf(square);
    float horizon = paintedHorizon(), near = clamp(1.0 - at.y / horizon, 0.0, 1.0);
    float height = at.y - horizon + 0.03 * valueNoise(vec2(1.7 * at.x, 0.5), 8);
    vec2 rooted = at - vec2(0.0, blades(at, near)), place = onLand(rooted);
    float patches = 0.6 * valueNoise(place * 1.9, 9) + 0.4 * valueNoise(place * vec2(5.0, 6.5), 10) + 0.45 * (0.45 - near) - 0.1 * abs(at.x);
    vec3 color = mix(sqrt(grass), sqrt(sunlit), banded ? step(0.5, patches) : 0.55 * smoothstep(0.495, 0.505, patches) + 0.45 * smoothstep(0.2, 0.8, patches));
    color = mix(color, sqrt(trees), banded ? step(patches, 0.17) : 0.3 * (1.0 - smoothstep(0.29, 0.3, patches)) + 0.4 * (1.0 - smoothstep(0.13, 0.14, patches)));
    float flower = scattered(at * (banded ? 30.0 : 46.0), 0.55 * smoothstep(0.6, 0.8, valueNoise(at * 7.0, 11)) * step(0.4, near), 12);
    color = mix(color, sqrt(earth) * (banded ? 1.0 : 1.08), cover(0.004 * flower));

    float oval = clearing - length((rooted - vec2(0.02, 0.42 * horizon)) / vec2(0.6, 0.34 * horizon)) + 0.4 * (valueNoise(place * 3.0, 13) - 0.5);
    float bare = cover(0.1 * oval) * step(1e-3, clearing), ruts = valueNoise(onLand(at) * vec2(5.0, 16.0), 14) - 0.35 * oval;
    float pebble = scattered(at * vec2(21.0, 42.0), 0.16, 15), lit = scattered(at * vec2(21.0, 42.0) + vec2(0.05, -0.11), 0.16, 15);
    vec3 soil = mix(sqrt(earth), sqrt(stones), max((banded ? 1.0 : 0.55) * cover(0.05 * (ruts - 0.6)), cover(0.005 * min(pebble, banded ? 1.0 : -lit))));
    vec4 beyond = distantLand(at, height);
    return mix(vec4(mix(color, soil, bare), 1.0 + bare), beyond, cover(height));
}

// @group(backdrop) @scenery() @footprint(grid)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p), painted = landAt(squareOf(p));
    if (!isSky(p) || surveyAt(ivec2(0)).x == 0.0) return under;
    float bare = max(painted.a - 1.0, 0.0), shade = banded ? step(0.3, groundShadeAt(p)) : smoothstep(0.27, 0.33, groundShadeAt(p));
    vec3 color = mix(painted.rgb, sqrt(mix(trees, shadow, bare)), shade * (banded ? 1.0 : 0.85));
    // Glass before the land keeps its tint.
    vec3 before = straight(sceneColorAt(p)) / max(groundTintAt(p) * kPlainSky, 1e-3);
    return mix(under, vec4(color * color * before, 1.0) * under.a, min(painted.a, 1.0));
}
