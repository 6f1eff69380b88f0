// Wet paint: colors stray and bleed, pigment pools unevenly and dries darker at the edges.

// @range(0, 32) @slider(0, 10) How far shapes stray from their outlines, in pixels of a picture 1080 high.
uniform float wander = 3.0;
// @range(0, 100) @slider(0, 40) How far color runs where the paper was wet, in the same pixels.
uniform float bleed = 16.0;
// @range(0, 4) @slider(0, 2) How much pigment gathers at the edge of a wash.
uniform float edges = 1.0;
// @range(0, 2) @slider(0, 1) How unevenly the pigment settles.
uniform float blooms = 0.8;
// @range(0, 1) How much bare paper is left between washes where it was dry.
uniform float gaps = 0.5;

#include "lib/noise.glsl"

// From -1 to 1, with bumps about `size` pixels wide and finer ones upon them. Each is turned to hide its grid.
float clouds(vec2 page, float size, int layer) {
    const mat2 kFiner = 2.3 * mat2(0.8, 0.6, -0.6, 0.8);
    vec2 at = kFiner * page / (2.3 * size);
    return 1.15 * valueNoise(at, layer) + 0.55 * valueNoise(kFiner * at, layer) +
           0.3 * valueNoise(kFiner * (kFiner * at), layer) - 1.0;
}

// xy: the way the water ran. z: how much pigment it left. w: how wet the paper was.
// @step @shrink(2)
vec4 water(ivec2 p) {
    vec2 page = uvOf(p, 2) * vec2(pictureSize) / pixelScale();
    vec2 run = vec2(clouds(page, 30.0, 1), clouds(page, 30.0, 2));
    float puddle = clouds(page + 22.0 * run, 210.0, 3);
    // A drying puddle pushes pigment outwards: pale inside, with a dark frilled rim.
    float inside = smoothstep(0.16, 0.19, puddle);
    float rim = inside * exp2(-14.0 * abs(puddle - 0.18));
    float wetness = valueNoise((page + 30.0 * run) / 130.0, 4);
    return vec4(run, 0.8 * clouds(page, 110.0, 5) - 0.7 * puddle + 0.45 * rim - 0.1 * inside, wetness);
}

// The mean colour in a disc, from taps on a Vogel disc: each a golden angle on, at a radius of sqrt(i / n).
vec4 soften(vec2 uv, float reach, int taps) {
    const mat2 kGoldenTurn = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
    vec2 way = vec2(reach * pixelScale(), 0.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < taps; ++i, way = kGoldenTurn * way)
        sum += previousSample(uv + way * sqrt((float(i) + 0.5) / float(taps)) / vec2(pictureSize));
    return sum / float(taps);
}

// @step @shrink(2)
vec4 halved(ivec2 p) {
    return colorSample(uvOf(p, 2));
}

// @step @shrink(2) @footprint(5)
vec4 surround(ivec2 p) {
    return soften(uvOf(p, 2), 5.0, 8);
}

// @step @shrink(4)
vec4 runoff(ivec2 p) {
    return soften(uvOf(p, 4), bleed, 12);
}

// How much light the pigment takes, which grows in step with its amount.
vec3 absorbance(vec4 color) { return -log2(clamp(color.rgb + 1.0 - color.a, 0.004, 1.0)); }

// @group(paint) @footprint(wander + pixel)
vec4 effect(ivec2 p) {
    // A face is painted on dry paper, with a steady hand.
    vec4 wet = mix(waterSample(uvOf(p)), vec4(0.0, 0.0, 0.25 * waterSample(uvOf(p)).z, 0.5), faceAt(p));
    vec2 run = wet.xy * pixelScale() / vec2(pictureSize);
    vec2 uv = uvOf(p) + run * wander;
    vec4 color = colorSample(uv);
    vec3 pigment = absorbance(color);
    vec3 contrast = pigment - absorbance(surroundSample(uv));

    // Wet paper draws pigment out of darker washes; dry paper holds it at their edges.
    float wetness = smoothstep(0.5, 0.8, wet.w) * min(bleed, 1.0);
    vec3 bled = absorbance(runoffSample(uv + run * bleed));
    // Lighter washes take it up to a frilled front, and only its hue: the grey in it would look like dirt.
    vec3 taken = max(bled - pigment, 0.0);
    float front = smoothstep(0.05, 0.16, length(taken) + 0.1 * wet.y);
    taken -= 0.6 * min(taken.r, min(taken.g, taken.b));
    pigment = mix(pigment, min(pigment, bled), 0.3 * wetness) + wetness * front * taken / (0.6 + length(taken));
    float edge = smoothstep(0.02, 0.45, length(contrast)) * (1.0 - wetness) * (1.0 - 0.75 * faceAt(p));
    float darker = smoothstep(-0.05, 0.05, luminance(contrast));
    float gap = (1.0 - skinAt(p)) * gaps * edge * (1.0 - darker) * smoothstep(0.0, 0.25, wet.x + 0.45 - wet.w);
    // Pigments part as they settle, which sways the hue between warm and cool.
    vec3 settled = exp2(blooms * (wet.z + vec3(0.5, 0.0, -0.5) * (wet.w - 0.5)));
    pigment *= settled * (1.0 + 0.5 * edges * edge * darker) * (1.0 - gap);
    return vec4(max(exp2(-pigment) - 1.0 + color.a, 0.0) * step(1e-4, color.a), color.a);
}
