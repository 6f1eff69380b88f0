// What a watercolorist leaves unpainted: white highlights, edges that run out in dry brush, and the paper round a loose background wash.

// @range(0, 1) How much of the best lit parts is left as white paper.
uniform float highlights = 0.6;
// @range(0, 1) How often the paint stops short of an edge.
uniform float dry_edges = 0.6;
// @range(0, 1) A glaze that deepens as a form turns from the light.
uniform float modelling = 0.5;
// @range(0, 1) How much a plain pale background gives way to a wash of two colors round the subject.
uniform float backdrop = 1.0;
// @color(#8fbcd9) That wash's cool color, which the glaze leans to as well.
uniform vec3 cool;
// @color(#f2cf9b) Its warm color.
uniform vec3 warm;

#include "lib/color.glsl"
#include "lib/flow.glsl"
#include "lib/surface_noise.glsl"
#include "lib/survey.glsl"

// @step @shrink(8)
vec4 tally(ivec2 p) { return surveyTally(p * 8 + 4); }

// @step @shrink(16)
vec4 tallies(ivec2 p) { return blurredPrevious(uvOf(p, 16), 16.0); }

// @step @shrink(64) @format(rgba32f)
vec4 survey(ivec2 p) { return surveyOfTallies(p); }

// x: above 0 where the background is washed. y: how warm the wash is. z: how strong. w: how dry the brush is.
// @step @shrink(6)
vec4 sheet(ivec2 p) {
    vec2 uv = uvOf(p, 6), page = uv * vec2(pictureSize) / pixelScale(), swept = mat2(0.5, -0.6, 0.22, 1.4) * page;
    float near = 0.0;
    for (int i = 0; i < 12; ++i) near += talliesSample(uv + uvSpan(turned(vec2(40.0 + 22.0 * float(i), 0.0), 2.4 * float(i)) * vec2(1.2, 0.7))).w / 12.0;
    float large = valueNoise(swept / 210.0, 1) - 0.5, small = valueNoise(swept / 60.0, 2) - 0.5;
    float reach = 0.36 - length((uv - 0.5) * vec2(1.4, 1.25)) + 0.75 * sqrt(near) + 0.4 * large + 0.16 * small;
    reach -= 2.0 * max(abs(uv.x - 0.5) - 0.36, 0.0);  // so that the margin does not cut it off
    float warmth = smoothstep(0.25, 0.75, 0.95 - uv.y + 0.9 * (valueNoise(page / 300.0, 3) - 0.5) + 0.2 * small);
    return vec4(reach, warmth, 0.45 + 0.9 * near + 0.7 * large, valueNoise(page / 150.0, 4));
}

// x: how near an edge is. y: how far the light is above the usual. zw: slow noise that stays with the surface, and streaks.
// @step @shrink(3)
vec4 bareness(ivec2 cell) {
    ivec2 p = cell * 3 + 1;
    vec4 here = geometryAt(p);
    if (here.w > 1e37) return vec4(0.0, -0.3, 0.5, 0.5);
    float edge = 0.0, span = pixelSpan(here.w) * pixelScale();
    for (int i = 0; i < 6; ++i) edge += step(60.0 * span, depthAt(p + ivec2(turned(vec2(4.0 + 2.0 * float(i), 0.0), 2.4 * float(i)) * pixelScale())) - here.w);
    float gleam = dot(here.xyz, vec3(0.25, 0.62, 0.74)) - 1.0 + 0.5 * min(occludedIlluminationAt(p) / surveyAt(ivec2(0)).x - 0.95, 0.1);
    return vec4(edge / 3.0, gleam, surfaceNoise(p, vec3(150.0)), surfaceNoise(p, vec3(75.0, 34.0, 75.0)));
}

// @group(paint) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p), measured = surveyAt(ivec2(0)), plan = sheetSample(uvOf(p));
    vec3 rgb = clamp(straight(color), 0.002, 1.0);
    // A dry brush leaves paper where the tooth is higher than its pressure, as in Montesdeoca's MNPR.
    float tooth = valueNoise(mat2(0.5, -0.45, 0.25, 0.9) * samplePoint(p) / (3.6 * pixelScale()), 5) - 0.5;
    if (isSky(p)) {
        float shadow = groundShadeAt(p), chroma = max(rgb.r, max(rgb.g, rgb.b)) - min(rgb.r, min(rgb.g, rgb.b));
        float plain = backdrop * measured.z * max(1.0 - smoothstep(0.14, 0.3, chroma), smoothstep(0.0, 0.1, shadow)) * smoothstep(0.1, 0.2, luminance(rgb));
        float washed = smoothstep(0.0, 0.012 + 0.3 * smoothstep(0.55, 0.9, plan.w), plan.x + 0.22 * tooth * (1.0 - smoothstep(0.25, 0.6, plan.w)));
        vec3 pigment = mix(log2(cool + 1e-4), log2(warm + 1e-4), plan.y) * washed * plan.z * 0.7;
        pigment += log2(cool * vec3(0.95, 0.66, 0.85) + 1e-4) * (0.62 * smoothstep(0.3, 0.36, shadow + 0.14 * tooth) * (0.6 + 0.7 * plan.w) + 0.9 * smoothstep(0.55, 1.0, shadow));
        return vec4(mix(rgb, exp2(pigment), plain), 1.0) * color.a;
    }
    vec4 bare = barenessSample(uvOf(p));
    float careful = max(skinAt(p), 0.6 * hairAt(p)), light = occludedIlluminationAt(p) / measured.x;
    float turning = clamp(1.05 - light, 0.0, 0.8) * (1.0 - 0.6 * faceAt(p)) + 0.45 * faceAt(p) * (0.75 - dot(normalAt(p), vec3(0.1, 0.45, 0.89)));
    vec3 glaze = mix(cool * vec3(1.0, 0.78, 0.85), warm * vec3(0.8, 0.7, 0.8), max(smoothstep(0.35, 0.8, bare.z - 0.4 * normalAt(p).y), skinAt(p)));
    // A painter lays two or three glazes over one another, each with a dried edge.
    float layers = 3.2 * turning + (1.0 - careful) * (1.7 * (bare.w - 0.5) - 0.45 * heightOnSubject(p) + 0.12 * tooth) + 0.55;
    float dried = floor(layers) + smoothstep(0.0, 0.03 + 0.6 * smoothstep(0.55, 0.8, bare.z), fract(layers));
    vec3 pigment = log2(rgb) + log2(glaze + 1e-4) * modelling * max(0.5 * mix(dried, layers + 0.5, 0.2 + 0.6 * faceAt(p)) - 0.3, 0.0);
    // No grey is mixed so well that its blue and its sienna do not part.
    float neutral = 1.0 - smoothstep(0.03, 0.2, max(rgb.r, max(rgb.g, rgb.b)) - min(rgb.r, min(rgb.g, rgb.b)));
    vec3 parted = log2(mix(cool * vec3(1.0, 0.85, 1.0), warm, smoothstep(0.3, 0.7, bare.z + 0.5 * (light - 0.85))) + 1e-4);
    pigment = pigment * (1.0 - 0.25 * neutral * (1.0 - careful)) + 0.3 * parted * neutral * (1.0 - careful);
    pigment *= mix(0.65 + 0.65 * bare.z, 1.0, careful);  // a wash is graded, never flat
    // Pale colours give way to the paper sooner than dark ones, which keep a stain.
    float gleam = smoothstep(0.0, 0.02, bare.y + highlights * (0.2 * luminance(rgb) + 0.32 * (bare.z - 0.6)) - 0.03 + 0.035 * tooth);
    float dry = smoothstep(0.0, 0.15, min(bare.x, 1.0) * smoothstep(0.4, 0.7, bare.z) * 1.6 * dry_edges * (0.55 + 0.45 * measured.z) - 0.45 + 0.7 * tooth);
    pigment *= 1.0 - highlights * smoothstep(-0.4, 0.05, bare.y) * (0.6 - 0.15 * careful);
    pigment *= 1.0 - max(gleam * min(2.0 * highlights, 1.0) * (0.55 + 0.45 * sqrt(luminance(rgb))), dry * smoothstep(0.25, 0.55, luminance(rgb))) * (1.0 - careful);
    return vec4(exp2(pigment), 1.0) * color.a;
}
