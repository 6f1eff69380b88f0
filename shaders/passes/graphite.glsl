// The greys of a pencil drawing: white paper in the light, rubbed tone in the shade, and less of both away from the subject.

// @range(0, 1) How dark the shade is.
uniform float shade = 0.6;
// @range(0, 1) How much a dark color counts, besides the light.
uniform float local_color = 0.75;
// @range(0, 1) How dark the shadow on the ground is.
uniform float cast_shadow = 0.5;
// @range(0, 1) A patch of tone on the background, beside the subject.
uniform float backdrop = 0.16;
// @range(0, 1) How much is left unshaded, far from the subject and towards the edges of the sheet.
uniform float unfinished = 0.85;
// @range(0, 1) How much the paper's tooth shows in the tone.
uniform float tooth = 0.55;

#include "lib/color.glsl"
#include "lib/flow.glsl"
#include "lib/noise.glsl"
#include "lib/survey.glsl"

// @step @shrink(8)
vec4 tally(ivec2 p) { return surveyTally(p * 8 + 4); }

// @step @shrink(16)
vec4 tallies(ivec2 p) { return blurredPrevious(uvOf(p, 16), 16.0); }

// @step @shrink(64) @format(rgba32f)
vec4 survey(ivec2 p) { return surveyOfTallies(p); }

// x: how finished the drawing is. y: the background's tone. z: how near the subject is.
// @step @shrink(8)
vec4 sheet(ivec2 p) {
    vec2 uv = uvOf(p, 8), page = uv * vec2(pictureSize) / pixelScale();
    float ragged = valueNoise(page / 190.0, 1) + 0.5 * valueNoise(page / 70.0, 2) - 0.75;
    vec2 off = abs(2.0 * uv - 1.0);
    float finished = 1.0 - smoothstep(0.62, 1.05, length(off * off * vec2(1.05, 0.9)) + 0.4 * ragged);
    float beside = 0.0, near = 0.0;
    for (int i = 0; i < 8; ++i) {
        vec2 tap = uv + uvSpan(turned(vec2(25.0 + 18.0 * float(i), 0.0), 2.4 * float(i)));
        beside += talliesSample(tap - uvSpan(vec2(70.0, 10.0))).w;
        near += talliesSample(tap).w;
    }
    return vec4(finished, smoothstep(0.1, 0.6, beside / 8.0 + 0.5 * ragged * min(beside, 1.0)) * smoothstep(0.25, 0.55, uv.y), min(near / 3.0, 1.0), 0.0);
}

float darknessOf(ivec2 p, vec4 measured) {
    float light = occludedIlluminationAt(p) / measured.x, skin = skinAt(p), hair = hairAt(p);
    float grey = sqrt(clamp(luminance(baseColorAt(p)), 0.0, 1.0));
    // Colours count against the subject's usual one, so that a dark model is not one black patch.
    float own = 1.0 - smoothstep(0.0, 1.1, grey / clamp(1.08 * measured.y, 0.25, 0.8));
    own = mix(own * local_color + 0.4 * (1.0 - smoothstep(0.08, 0.42, grey)), (1.0 - smoothstep(0.05, 0.8, grey)), hair);
    own = mix(own, 0.32 - 0.22 * smoothstep(0.2, 0.75, skinToneAt(p)) + 0.7 * max(1.0 - grey / max(skinToneAt(p), 0.05), 0.0), skin);
    // A form darkens as it turns away, and most in the corners.
    float turning = 1.0 - abs(dot(normalAt(p), toEye(p)));
    float shaded = shade * (1.0 - 0.35 * skin - 0.3 * faceAt(p)) * clamp(1.35 - 1.3 * light + 0.3 * turning * turning, 0.0, 1.0) + 0.4 * (1.0 - opennessAt(p)) * (1.0 - 0.5 * skin);
    shaded += 0.16 * faceAt(p) * (1.0 - smoothstep(0.1, 0.9, dot(normalAt(p), vec3(0.1, 0.45, 0.89))));
    // Even black has a sheen, where it faces the lamp.
    own *= 1.0 - (0.3 + 0.1 * hair) * smoothstep(0.8, 1.0, dot(normalAt(p), vec3(0.2, 0.5, 0.84))) * (1.0 - featureAt(p));
    float eyeWhite = faceAt(p) * smoothstep(1.1, 1.3, grey / max(skinToneAt(p), 0.05));
    return max((1.0 - (1.0 - min(own, 0.8)) * (1.0 - min(shaded, 0.75))) * (1.0 - eyeWhite), 0.8 * featureAt(p));
}

// @group(color) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 measured = surveyAt(ivec2(0));
    vec3 plan = sheetSample(uvOf(p)).xyz;
    float shadow = groundShadeAt(p), dark;
    if (isSky(p)) dark = max(cast_shadow * ((0.4 + 0.5 * plan.z) * smoothstep(0.15, 0.55, shadow) + 1.0 * smoothstep(0.5, 1.0, shadow)), backdrop * plan.y * measured.z) * mix(1.0, plan.x, unfinished);
    else dark = darknessOf(p, measured) * mix(1.0, max(plan.x * (0.25 + 0.75 * subjectAt(p)), max(faceAt(p), hairAt(p))), unfinished);
    float grain = valueNoise(mat2(0.5, -0.7, 0.4, 0.9) * samplePoint(p) / (1.7 * max(pixelScale(), 0.6)), 5) - 0.5;
    dark = clamp(dark + tooth * grain * dark * (1.0 - dark), 0.0, 0.9);
    return vec4(fromSrgb(vec3(1.0 - dark)), 1.0) * colorAt(p).a;
}
