// A painter's colors: warm lights, cool shadows, real pigments, and a toned background in place of a plain one.

// @color(#fff0d2) What the lights are multiplied by.
uniform vec3 sunlight;
// @color(#9c9fd6) What the shadows are multiplied by.
uniform vec3 shade;
// @color(#f0b07c) The same for those that face down, into light from the ground.
uniform vec3 bounce;
// @range(0, 2) @slider(0, 1) Deepens the shade, so that forms turn.
uniform float modelling = 0.6;
// @range(0, 1) Darkens what lies just behind an edge, and the shaded side of an outline.
uniform float accents = 0.75;
// @range(0, 1) How much a plain pale background gives way to a toned one.
uniform float backdrop = 1.0;
// @color(#35565e) That background's cool color.
uniform vec3 cool;
// @color(#c59a62) Its warm color.
uniform vec3 warm;
// @range(0, 1) How much what is far from the subject fades into the air.
uniform float air = 0.22;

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

// The nearness of the surfaces, and the share that they cover. Its blur is Luft, Colditz and Deussen's unsharp mask of depth.
// @step @shrink(4) @format(rg32f)
vec4 nearness(ivec2 p) {
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 8; ++i) {
        float depth = depthAt(p * 4 + 2 + ivec2(turned(vec2(i % 2 == 0 ? 9.0 : 4.5, 0.0), 0.785 * float(i)) * pixelScale()));
        sum += depth > 1e37 ? vec2(0.0) : vec2(depth, 1.0);
    }
    return vec4(sum / 8.0, 0.0, 0.0);
}

// Patches of the two colors: a wall that is dark behind a light subject, over a warmer floor.
// @step @shrink(8) @when(backdrop)
vec4 toned(ivec2 p) {
    vec2 uv = uvOf(p, 8);
    vec3 way = worldDirection(normalize(vec3((uv - 0.5) * vec2(pictureSize) / float(pictureSize.y), -1.7)));
    float large = valueNoise(5.0 * way + 9.0) - 0.5, small = valueNoise(13.0 * way + 20.0) - 0.5;
    float floorward = 1.0 - smoothstep(0.1, 0.62, uv.y + 0.35 * large + 0.2 * small);
    float pale = 1.0 - smoothstep(0.38, 0.58, surveyAt(ivec2(0)).y);
    vec3 wall = mix(sqrt(cool), mix(sqrt(cool), sqrt(sunlight), 0.72), clamp(pale + 0.75 * (0.55 - uv.x) + 0.55 * small, 0.0, 1.2));
    vec3 ground = mix(sqrt(warm) * mix(0.86, 1.0, pale), sqrt(sunlight), 0.4 * pale + 0.2 * small + 0.05);
    vec3 mixed = mix(wall, ground, clamp(0.85 * floorward + 0.8 * large * (1.0 - floorward) + 0.08, 0.0, 1.0));
    return vec4(mixed * mixed, 1.0);
}

// How much warmer and how much lighter each part of a plane is than the rest, from -1 to 1.
// @step @shrink(6)
vec4 drift(ivec2 p) {
    ivec2 at = 6 * p + 3;
    float height = heightOnSubject(at);
    return vec4(3.0 * surfaceNoise(at, vec3(170.0)) - 1.5 - 0.3 * height, 2.2 * surfaceNoise(at, vec3(90.0)) - 1.1 + 0.6 * height, 0.0, 0.0);
}

float chromaOf(vec3 rgb) { return max(rgb.r, max(rgb.g, rgb.b)) - min(rgb.r, min(rgb.g, rgb.b)); }

vec3 skyOf(ivec2 p, vec3 seen, float lone) {
    vec3 own = seen / max(groundTintAt(p), 1e-3);
    float plain = (1.0 - smoothstep(0.14, 0.3, chromaOf(own))) * smoothstep(0.15, 0.35, luminance(own)) * lone;
    vec3 sky = mix(own * mix(vec3(1.0), sunlight, 0.6), tonedSample(uvOf(p)).rgb, backdrop * plain);
    float shadow = groundShadeAt(p);
    return sky * mix(vec3(1.0), 0.8 * shade, smoothstep(0.0, 0.6, shadow)) * (1.0 - 0.7 * smoothstep(0.5, 1.0, shadow));
}

vec3 surfaceOf(ivec2 p, vec3 seen, vec4 measured) {
    vec4 geometry = geometryAt(p);
    int role = roleAt(p);
    float skin = float(role != kRoleNone && role != kRoleHair), light = occludedIlluminationAt(p) / measured.x;
    float lit = smoothstep(0.5, 0.95, light);
    // A subject that is dark all over is painted lighter, and a grey one lighter still, to stand out from the background.
    float grey = measured.z * (1.0 - smoothstep(0.1, 0.4, chromaOf(seen) / (luminance(seen) + 0.02)));
    float gain = role != kRoleNone ? 1.15 : clamp(pow(mix(0.62, 0.84, grey) / measured.y, 1.4), 1.0, 2.4);
    vec3 rgb = seen * gain / (1.0 + (gain - 1.0) * min(luminance(seen), 1.0));
    rgb *= mix(1.0, clamp(light, 0.25, 1.25), modelling * (1.0 - 0.5 * skin));
    vec3 inShade = mix(shade, bounce, clamp(0.2 - 0.9 * geometry.y + 0.6 * skin + 1.2 * (1.0 - opennessAt(p)), 0.0, 0.9));
    vec3 tint = mix(inShade / sqrt(luminance(inShade)), sunlight * 1.16, lit);
    // A touch of the light itself, where a form faces it.
    rgb += 0.14 * modelling * sunlight * lit * smoothstep(0.8, 1.0, dot(geometry.xyz, vec3(0.2, 0.58, 0.79))) * float(role == kRoleNone);
    // Each plane has a temperature of its own, and the half tones are cooler than the light.
    rgb *= mix(vec3(1.0), vec3(0.84, 0.98, 1.0), 4.0 * lit * (1.0 - lit) * (1.0 - 0.6 * skin));
    rgb *= tint * exp2(0.26 * (1.0 - 0.7 * skin) * vec3(geometry.x, 0.15 * geometry.x, -geometry.x));
    vec2 strayed = modelling * driftSample(uvOf(p)).xy * (role == kRoleNone ? 1.0 : 0.25);
    rgb *= exp2(strayed.x * vec3(0.55, 0.1, -0.55) + 0.62 * strayed.y);

    // Dark hair, brows and lips stay dark under gloss and exposure, and a face under a hat keeps some light.
    float dark = role == kRoleHair ? 1.0 : role == kRoleNone ? 0.0 : featureAt(p);
    rgb *= mix(1.0, pow(clamp(1.5 * luminance(rgb), 0.08, 0.5), 0.75), dark);
    if (role == kRoleFace) rgb *= clamp(0.75 / max(light, 0.1), 1.0, 1.5);
    // A face is flat until it is modelled: paler at the brow, and redder where it turns away.
    rgb *= exp2(faceAt(p) * modelling * vec3(1.3, 1.9, 2.0) * (dot(geometry.xyz, vec3(0.15, 0.45, 0.88)) - 0.75));

    vec2 near = nearnessSample(uvOf(p)).xy;
    float behind = smoothstep(1.5, 12.0, (geometry.w * near.y - near.x) / (pixelSpan(geometry.w) * pixelScale()));
    behind = max(behind, 1.6 * (1.0 - near.y) * (1.0 - 0.75 * lit));
    rgb *= mix(vec3(1.0), 0.5 * bounce * sqrt(shade), accents * min(behind, 1.0) * (1.0 - 0.6 * skin));
    return mix(rgb, 0.6 * sqrt(shade * sunlight), air * (1.0 - subjectAt(p)));
}

// @group(color) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p), measured = surveyAt(ivec2(0));
    vec3 rgb = isSky(p) ? skyOf(p, straight(color), measured.z) : surfaceOf(p, straight(color), measured);
    // No tube holds a pure primary, or a true black.
    vec3 even = sqrt(clamp(rgb, 0.0, 1.0));
    even = mix(even, vec3(luminance(even)), 0.14 * smoothstep(0.35, 0.9, chromaOf(even)));
    even = mix(vec3(0.06, 0.04, 0.08), vec3(0.98), even);
    return vec4(even * even, 1.0) * color.a;
}
