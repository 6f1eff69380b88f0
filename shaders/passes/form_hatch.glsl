// Shading by hand: bundles of short strokes with two ends, which wrap round the form and cross in the darks.

// @choice(pen, pencil) What the strokes are drawn with.
uniform int tool = 0;
// @choice(brightness, light) What is shaded: all that is dark, or only what gets less light than the rest.
uniform int tone = 1;
// @range(0, 1) The tone below which strokes begin.
uniform float start = 0.75;
// @range(0, 1) The tone at which every layer is complete.
uniform float full = 0.1;
// @range(1, 4) @slider(1, 4) How many layers of strokes cross in the darkest parts.
uniform int layers = 2;
// @range(8, 96) @slider(14, 48) The distance between bundles, in pixels of a picture 1080 high. Strokes are about three times as long.
uniform float bundle = 26.0;
// @range(2, 32) @slider(4, 14) The distance between the strokes of a bundle, in the same pixels.
uniform float spacing = 8.0;
// @range(0.05, 0.8) The width of a stroke, as a share of that distance.
uniform float thickness = 0.2;
// @range(-90, 90) The slant of the first layer on a flat surface, in degrees.
uniform float angle = 50.0;
// @range(0, 1) How much strokes turn to wrap round a curved one.
uniform float wrap = 0.7;
// @range(0, 1) From even strokes to loose ones that run over the edges.
uniform float roughness = 0.4;
// Shades the shadow on the ground too.
uniform bool ground = true;
// @range(0, 1) How much of the incoming picture stays under the strokes. Faces and the deepest darks keep more.
uniform float underlay = 1.0;
// @color The color of the strokes.
uniform vec3 color = vec3(0.0);

#include "lib/color.glsl"
#include "lib/flow.glsl"
#include "lib/line.glsl"
#include "lib/noise.glsl"
#include "lib/survey.glsl"

// The light that counts as full. In a room that is nearly all in shade, it is little more than the usual.
// @step @shrink(64) @format(r32f) @when(tone)
vec4 survey(ivec2 p) {
    vec2 usual = vec2(1e-6);
    for (int i = 0; i < surveyLength(p); ++i) usual += isSky(surveyPoint(i)) ? vec2(0.0) : vec2(min(occludedIlluminationAt(surveyPoint(i)), 2.0), 1.0);
    return vec4(min(surveyLight(p), 1.15 * usual.x / usual.y));
}

// Normals change fastest round a form, which is Hertzmann and Zorin's direction for hatching ("Illustrating Smooth Surfaces").
// @step @shrink(4)
vec4 curvature(ivec2 p) {
    ivec2 at = p * 4 + 2, by = ivec2(wholePixels(5.0), 0);
    vec3 tensor = tensorOf(vec4(normalAt(at + by) - normalAt(at - by), 0.0), vec4(normalAt(at + by.yx) - normalAt(at - by.yx), 0.0));
    // A jump is an edge and no curve. w counts those, for where they crowd there is no room to hatch.
    float edge = smoothstep(0.3, 0.8, tensor.x + tensor.y);
    return vec4(crossed(limited(tensor, 0.15)) * (1.0 - edge), edge);
}

// @step @shrink(8)
vec4 nearby(ivec2 p) { return blurredPrevious(uvOf(p, 8), 7.0); }

// A bundle turns as one, so the field must be as smooth as a bundle is wide, or it would twitch in a film.
// @step @shrink(8)
vec4 flow(ivec2 p) { return blurredPrevious(uvOf(p, 8), 18.0); }

// x: how many layers deep the shading is. y: the logarithm of the depth.
// @step @shrink(2) @format(rg32f) @once
vec4 wanted(ivec2 cell) {
    ivec2 p = 2 * cell;
    vec4 under = colorSample(uvOf(cell, 2));
    float brightness = tone == 0 ? toSrgb(vec3(luminance(under.rgb) + 1.0 - under.a)).x
                       : isSky(p) ? 1.0 - 0.9 * float(ground) * groundShadeAt(p) : occludedIlluminationAt(p) / surveyAt(ivec2(0)).x;
    float deep = float(layers) * clamp((start - brightness) / max(start - full, 1e-4), 0.0, 1.0);
    if (tool == 0) deep *= 1.0 - smoothstep(0.25, 0.5, flowSample(uvOf(cell, 2)).w);
    deep *= (1.0 - faceAt(p)) * (1.0 - (tool == 0 ? skinAt(p) + hairAt(p) : 0.4 * skinAt(p)));
    return vec4(min(deep + 2.0 * maskBoostAt(p), float(layers)), isSky(p) ? 100.0 : log(max(depthAt(p), 1e-20)), 0.0, 0.0);
}

float wantedNear(vec2 point) { return wantedAt(ivec2(0.5 * point)).x; }

// color: the depth's logarithm, how far from it the surface may be, how lightly it is pressed, and the fade. data: a seed, the bend, the skew and the pitch.
Mark sheaf(Anchor anchor) {
    const vec4 kTurns = radians(vec4(0.0, -38.0, 50.0, 85.0));
    vec4 luck = randoms(anchor.name, iteration), more = randoms(anchor.name, iteration + 4) - 0.5;
    bool sky = anchor.depth > 1e37;
    vec3 tensor = sky ? vec3(0.0) : wrap * flowSample(anchor.point / vec2(pictureSize)).xyz;
    // The ground is shaded with flatter strokes, and hair as it falls.
    float hair = hairAt(ivec2(anchor.point));
    vec2 way = alongFlow(mix(tensor, crossed(tensor), hair), turned(anchor.grain, radians(mix(angle, 85.0, hair)) * (sky ? 0.5 : 1.0)), 0.7);
    way = turned(way, kTurns[iteration] * (1.0 - 0.8 * hair) + 0.5 * roughness * more.x);
    vec2 radius = bundle * pixelScale() * vec2(1.3 + 0.5 * luck.x, 0.6 + 0.15 * luck.y) * (sky ? vec2(1.35, 0.9) : vec2(1.0));
    // A stroke round a form bows towards the side that the surface faces.
    float bend = -2.0 * dot(anchor.normal.xy, leftOf(way)) * (tensor.x + tensor.y) + 0.5 * roughness * more.y;

    vec2 along = 0.6 * radius.x * way, aside = 0.6 * radius.y * leftOf(way), at = anchor.point;
    float deepest = max(max(wantedNear(at + along), wantedNear(at - along)), max(wantedNear(at + aside), wantedNear(at - aside)));
    float fade = anchor.fade * smoothstep(0.0, 0.2, max(deepest, wantedNear(at)) - 0.9 * float(iteration));
    float slack = sky ? 1.0 : radius.x * pixelSpan(anchor.depth) / anchor.depth * (0.5 + 0.8 / max(abs(anchor.normal.z), 0.25));
    return Mark(at, way, fade > 0.0 ? radius : vec2(0.0), vec4(sky ? 100.0 : log(max(anchor.depth, 1e-20)), slack, luck.z, fade),
                vec4(floor(luck.w * 255.0) + 256.0 * floor(luck.x * 255.0) + 0.5, clamp(bend, -0.55, 0.55), 0.7 * more.z, max(spacing * pixelScale() * (1.0 + 0.5 * roughness * more.w), 2.5)));
}

// Where marks cannot be drawn: ruled strokes, fixed to the picture.
vec4 ruled(ivec2 p) {
    float pitch = max(spacing * pixelScale(), 4.0), bare = 1.0;
    for (int layer = 0; layer < layers; ++layer) {
        float across = dot(samplePoint(p), turned(vec2(0.0, 1.0), radians(angle - 35.0 * float(layer)))) / pitch;
        float radius = 0.5 * thickness * pitch * clamp(wantedNear(vec2(p)) - float(layer), 0.0, 1.0);
        bare *= 1.0 - lineCoverage(abs(fract(across) - 0.5) * pitch, radius);
    }
    return vec4(1.0 - bare);
}

// @step @anchors(sheaf, bundle) @repeat(layers) @standin(ruled) @footprint(6 * roughness + pixel)
vec4 bundles(ivec2 p, Mark mark, vec2 at) {
    float pitch = mark.data.w, bend = mark.data.y;
    float across = (at.y - bend * (at.x * at.x - 0.5)) * mark.radius.y / pitch;
    float index = floor(across + 0.5), place = index * pitch / mark.radius.y;
    vec4 luck = randoms(int(mark.data.x), int(index)) - 0.5;
    // From -1 where this stroke lands to 1 where it is flicked off.
    float along = (at.x - 0.35 * mark.data.z * place - 0.25 * roughness * luck.x) / (0.86 - 0.2 * place * place + 0.2 * roughness * luck.y);
    float body = clamp(4.0 * (1.0 + along), 0.0, 1.0) * clamp(1.6 * (1.0 - along), 0.0, 1.0);
    body *= clamp((1.0 - 0.5 * abs(bend) - abs(place)) * mark.radius.y / pitch * 2.5, 0.0, 1.0);

    // Each stroke stops a little before or after the edge of the shade, and at what lies in front.
    vec2 here = wantedAt(ivec2(0.5 * (vec2(p) + mark.direction * (roughness * 12.0 * pixelScale() * luck.y)))).xy;
    float weight = clamp(1.3 * (here.x - 0.9 * float(iteration)) - 0.3 * mark.color.z, 0.0, 1.0);
    weight *= clamp(3.0 - 3.0 * abs(here.y - mark.color.x) / mark.color.y, 0.0, 1.0) * body;
    float away = abs(across - index - roughness * (0.45 * luck.z + 0.35 * luck.w * along)) * pitch;
    float radius = 0.5 * thickness * pitch * (tool == 0 ? sqrt(weight) * mark.color.w : 0.55 + 0.45 * weight);
    float pressed = tool == 0 ? 1.0 : sqrt(weight) * (1.0 + 0.25 * here.x) * 0.46 * (1.0 + 1.5 * luck.z) * mark.color.w;
    return vec4(min(lineCoverage(away, radius) * pressed, 1.0));
}

// @reach(width = 4)
// @group(shading) @layer(Hatching) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p);
    float cover = bundlesAt(p).a;
    if (underlay < 1.0) {
        vec3 even = sqrt(clamp(straight(under), 0.0, 1.0));
        // The exact edge of a shadow on the ground would show under its strokes.
        float kept = mix(underlay * (1.0 - 0.7 * smoothstep(0.0, 0.2, groundShadeAt(p))), 1.0, max(max(faceAt(p), 0.5 * skinAt(p)), (0.6 + 0.3 * hairAt(p)) * (1.0 - smoothstep(0.1, 0.5, luminance(even)))));
        even = mix(vec3(1.0), even, kept);
        under.rgb = even * even * under.a;
    }
    if (tool == 1) {
        // Graphite catches on the paper's tooth, and gets only as dark as the pencil is pressed, however often it passes.
        float deep = wantedNear(vec2(p)) / float(layers);
        cover *= 0.6 + 0.8 * valueNoise(samplePoint(p) / (1.5 * max(pixelScale(), 0.6)), 4);
        cover = (1.0 - exp2(-2.8 * cover)) * mix(0.8, 1.0, deep);
    }
    return inkOver(under, color, cover);
}
