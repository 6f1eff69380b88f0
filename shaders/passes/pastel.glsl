// Repaints each surface in a flat, pale version of its own color, with tinted shadows.

// @range(0, 1) How much paper shows through the colors; at 1 nothing else does.
uniform float paleness = 0.3;
// @range(0, 4) @slider(0, 2) Below 1 colors turn grey; above it they grow richer.
uniform float saturation = 1.5;
// @range(0, 1) Brightens a picture whose colors are dark on the whole.
uniform float balance = 1.0;
// @color(#fff8ea) The color that all others fade towards.
uniform vec3 paper;
// @color What light multiplies the color by.
uniform vec3 sunlight = vec3(1.0);
// @color(#cdc8e8) What shadows multiply the color by; the deepest do so twice.
uniform vec3 shade;
// @range(0, 2) @slider(0, 1.2) Where shadow begins, as a share of the light on the picture's well-lit parts.
uniform float shadow = 0.7;
// @range(0, 2) @slider(0, 1.2) Where deep shadow begins.
uniform float deep_shadow = 0.22;
// @range(0.001, 1) @slider(0.001, 0.5) Blurs the borders of both.
uniform float softness = 0.01;
// @range(0, 1) How much the darkening in corners counts as shadow.
uniform float corners = 0.0;
// @range(0, 1) How much paper shows through the sky.
uniform float sky_paleness = 0.25;
// @color What the sky is then multiplied by.
uniform vec3 sky_tint = vec3(1.0);
// @range(0, 1) How light the darkest skin and the palest come out, where the surface has `faces`.
uniform vec2 skin_tones = vec2(0.15, 0.97);

#include "lib/color.glsl"
#include "lib/survey.glsl"

// x: the light on the well-lit parts. y: the power that raises the mean grey of the surfaces to a light one.
// A later pass may cut flat colors at a threshold that lies within the noise of this, so each sample takes its own.
// @step @shrink(64) @format(rg32f) @footprint(picture)
vec4 survey(ivec2 p) {
    const float kLightGrey = 0.62;
    vec2 sum = 1e-3 * vec2(kLightGrey, 1.0);
    for (int i = 0; i < surveyLength(p); ++i) {
        ivec2 at = surveyPoint(i);
        if (!isSky(at)) sum += vec2(sqrt(max(luminance(baseColorAt(at)), 0.0)), 1.0);
    }
    return vec4(surveyLight(p), log(kLightGrey) / log(clamp(sum.x / sum.y, 0.35, kLightGrey)), 0.0, 0.0);
}

// Skin is never paled: it takes its place between the two `skin_tones`, and its features stay dark.
vec3 skinOf(ivec2 p, vec3 own) {
    float tone = max(skinToneAt(p), 0.01);
    float gain = mix(mix(skin_tones.x, skin_tones.y, tone) / tone, 1.0, featureAt(p));
    // Brown that is only made lighter turns orange.
    return min(gain * mix(vec3(luminance(own)), own, min(saturation, 1.0) / max(gain, 1.0)), 1.0);
}

// @group(color) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p);
    bool sky = isSky(p);
    vec2 measured = surveyAt(ivec2(0)).xy;
    // Square roots stand in for sRGB, in whose even steps a mix with paper keeps its hue.
    vec3 own = sqrt(clamp(sky ? straight(color) / max(groundTintAt(p), 1e-3) : baseColorAt(p), 0.0, 1.0));
    // Paling lifts the grey in a colour and leaves its hue alone. Dull colours gain the most saturation.
    float grey = luminance(own);
    float lifted = pow(max(grey, 1e-6), sky ? 1.0 : mix(1.0, measured.y, balance));
    float fade = sky ? sky_paleness : paleness;
    vec3 hue = (own - grey) * pow(saturation, 1.0 / (1.0 + 4.0 * length(own - grey))) * (1.0 - fade * fade);
    vec3 pale = clamp(mix(vec3(lifted), sqrt(paper), fade) + hue, 0.0, 1.0);
    float skin = skinAt(p), darkHair = hairAt(p) * (1.0 - smoothstep(0.25, 0.7, grey));
    pale = mix(pale, mix(mix(vec3(grey), own, min(saturation, 1.2)), pale, 0.14 * fade), darkHair);
    if (skin > 0.0) pale = mix(pale, skinOf(p, own), skin);

    float light = sky ? 1.0 - 0.9 * groundShadeAt(p) : illuminationAt(p) * mix(1.0, opennessAt(p), corners) / measured.x;
    vec2 lit = smoothstep(-softness, softness, light - vec2(shadow, deep_shadow));
    // The ground has no edge, so whatever the thresholds, its open part is as bright as the sky.
    if (sky) lit = max(lit, 1.0 - smoothstep(0.0, 0.15, groundShadeAt(p)));
    // A face has the one shadow that it was given, and skin's is warm.
    lit = mix(lit, vec2(smoothstep(0.1, 0.4, lightAt(p)), 1.0), vec2(faceAt(p), skin));
    vec3 inShade = mix(shade, max(luminance(shade), 0.55) * mix(vec3(1.0), vec3(1.1, 0.92, 0.98), min(saturation, 1.0)), skin);
    vec3 tint = (sky ? sky_tint * mix(shade, vec3(1.0), lit.x) : mix(inShade, sunlight, lit.x)) * mix(shade, vec3(1.0), lit.y);
    return vec4(pale * pale * tint, 1.0) * color.a;
}
