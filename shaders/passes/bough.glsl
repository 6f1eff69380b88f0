// Hangs a leafy bough in a corner behind a lone model, and lets its shade dapple the scene. A scene's own sky is left alone.

// @range(0, 2) @slider(0, 1.5) How far it reaches into the picture.
uniform float size = 1.0;
// @range(0, 1) How much of the subject its shade falls on. None falls on skin or hair.
uniform float dapples = 0.4;
// @color(#1d4f52) The leaves in shadow.
uniform vec3 dark;
// @color(#3f8a4e) Most of them.
uniform vec3 middle;
// @color(#a2d050) Those that the sun shines through.
uniform vec3 sunlit;
// @color(#b4bce4) What the shade multiplies colors by.
uniform vec3 shade;

#include "lib/horizon.glsl"
#include "lib/noise.glsl"
#include "lib/survey.glsl"

// @step @shrink(64) @format(r32f)
vec4 survey(ivec2 p) { return vec4(float(surveyPlainSky(p))); }

// From the top left corner, in heights of the picture.
vec2 fromCorner(vec2 uv) { return vec2(uv.x * float(pictureSize.x) / float(pictureSize.y), 1.0 - uv.y); }

// Positive within the mass of the leaves.
float crown(vec2 at) { return size - length(at / vec2(0.62, 0.3)) + 0.55 * (valueNoise(at * vec2(6.0, 9.0), 3) - 0.6); }

// How far inside the nearest of a layer's pointed leaves a place is, in cells. One grows wherever the mass is `inset` deep.
float leaves(vec2 at, float cells, float inset, int layer) {
    float inside = -1.0;
    for (int i = 0; i < 4; ++i) {
        vec2 cell = floor(at * cells - 0.5) + vec2(i % 2, i / 2);
        vec4 luck = randoms(int(cell.x) * 977 + int(cell.y), layer);
        vec2 way = normalize(vec2(1.6 * luck.z - 0.5, 0.7)), off = at * cells - cell - 0.3 - 0.4 * luck.xy;
        float along = dot(off, way) / 0.78, across = abs(off.x * way.y - off.y * way.x);
        if (crown(cell / cells) > inset + 0.25 * luck.w) inside = max(inside, 0.36 * (1.0 - along * along) - across);
    }
    return inside / cells;
}

// How far inside the branch or one of its twigs a place is.
float limb(vec2 at) {
    float along = at.x / max(0.6 * size, 1e-3), below = at.y - 0.2 * size + 0.14 * along * size + 0.02 * sin(9.0 * along);
    float twig = fract(4.0 * along) * 0.15, drooped = below - twig * (0.3 + 4.0 * twig);
    return along > 0.9 ? -1.0 : max(0.012 * (0.95 - along) - abs(below), 0.003 - 0.018 * twig - 0.7 * abs(drooped));
}

// @step @once
vec4 foliage(ivec2 p) {
    vec2 at = fromCorner(uvOf(p));
    float deep = crown(at);
    vec4 color = vec4(0.0);
    for (int layer = 0; layer < 4 && deep > -0.6 && surveyAt(ivec2(0)).x > 0.0; ++layer) {
        float inside = leaves(at + 0.013 * float(layer), 34.0 - 2.0 * float(layer), 0.13 * float(layer) - 0.2, layer);
        if (layer == 1) inside = max(inside, 0.1 * (deep - 0.3));
        vec3 paint = layer == 0 ? sunlit : layer == 1 ? middle : layer == 2 ? mix(middle, dark, 0.7) : dark;
        if (layer == 2) inside = max(inside, limb(at));
        color = mix(color, vec4(paint, 1.0), clamp(0.5 + inside * float(pictureSize.y), 0.0, 1.0));
    }
    return color;
}

// Positive in the shade. It falls from the upper left, and round spots of sun break it up.
// @step @shrink(2) @format(r32f) @once @when(dapples)
vec4 canopy(ivec2 p) {
    vec4 ball = subjectBall();
    vec2 uv = uvOf(p, 2);
    vec3 place = (viewPositionAt(2 * p) - ball.xyz) / ball.w;
    vec2 at = vec2(dot(place, vec3(0.8, 0.6, 0.0)), dot(place, vec3(-0.33, 0.44, -0.83)));
    float deep = dapples - 0.85 - 0.9 * at.x + 0.5 * place.y;
    if (isSky(2 * p)) {
        float near = 1.0 - uv.y / paintedHorizon();
        at = vec2(fromCorner(uv).x - 0.9, 2.6 * uv.y) * 1.1;
        deep = near > 0.0 ? dapples - 1.2 - 0.75 * at.x + 0.55 * near - 0.3 * (1.0 - smoothstep(0.0, 0.5, near)) : -1.0;
    }
    return vec4(min(deep + 0.5 * (valueNoise(4.0 * at, 1) - 0.5), 0.2) + 0.62 * (0.82 - max(puffs(9.0 * at, 2), 0.97 * puffs(17.0 * at, 4) - 0.04)));
}

// @group(backdrop) @scenery() @footprint(2 * pixel)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p);
    if (surveyAt(ivec2(0)).x == 0.0) return under;
    float lit = isSky(p) ? 1.0 - smoothstep(0.27, 0.33, groundShadeAt(p)) : smoothstep(0.0, 0.15, lightAt(p)) * (1.0 - skinAt(p) - hairAt(p));
    under.rgb *= mix(vec3(1.0), shade, lit * smoothstep(0.001, 0.012, canopySample(sampleUv(p)).x));
    vec4 leaf = isSky(p) ? foliageAt(p) : vec4(0.0);
    return leaf + under * (1.0 - leaf.a);
}
