// Colors the picture as a comic is: flat colors with real darks, and shadows cut as clean shapes.

// @range(0, 1) How much of the shading and grain in a color map gives way to flat color.
uniform float simplify = 0.8;
// @range(0, 32) @slider(0, 16) Shadows lose the rags that are smaller than this, in pixels of a picture 1080 high.
uniform float rounding = 9.0;
// @range(0, 4) @slider(0, 2) Below 1 colors turn grey; above it the dull ones grow richer.
uniform float saturation = 1.4;
// @range(0, 1) Brightens the middle tones of a picture whose colors are dark on the whole.
uniform float balance = 0.7;
// @range(0, 1) How much a large plane varies as paint does: warm and light above, cool below, with patches between.
uniform float variation = 0.0;
// @range(0, 1) How much paper shows through the colors; at 1 nothing else does.
uniform float paleness = 0.0;
// @range(0, 1) Things darker than this are filled with ink, and their highlights cut out of it.
uniform float blacks = 0.0;
// @range(0, 1) Things lighter than this are left as bare paper.
uniform float whites = 1.0;
// @range(0, 1) How much lighter a surface is where it faces the light.
uniform float highlight = 0.2;
// @range(0, 32) @slider(0, 12) The width of the same light along edges, in pixels of a picture 1080 high.
uniform float edge_light = 7.0;
// @range(0, 1) Slanting streaks of light across flat, upright things that are bluish, as glass is.
uniform float glints = 0.0;
// @range(0, 2) @slider(0, 1.2) Where shadow begins, as a share of the light on the picture's well-lit parts.
uniform float shadow = 0.76;
// @range(0, 2) @slider(0, 1.2) Where deep shadow begins, as a share of the light in the picture's shadows.
uniform float deep_shadow = 0.68;
// @range(0, 1) How much ink fills deep shadow: at 1 it is spot black.
uniform float spotting = 0.3;
// @range(0, 1) How much of the shadow on the ground is deep.
uniform float ground_spotting = 0.3;
// @color(#fffaf0) The color of white things in the light.
uniform vec3 paper;
// @color(#b6b4e2) What shadows multiply the color by.
uniform vec3 shade;
// @color(#181424) The darkest color.
uniform vec3 ink;
// @range(0, 1) How much paper shows through the sky.
uniform float sky_paleness = 0.0;
// @range(0, 1) How light the darkest skin and the palest come out, where the surface has `faces`.
uniform vec2 skin_tones = vec2(0.15, 0.97);
// Leaves light and shade as the surface has them, such as an avatar's own, and only flattens the colors and adds highlights.
uniform bool own_shading = false;

#include "lib/color.glsl"
#include "lib/glints.glsl"
#include "lib/surface_noise.glsl"
#include "lib/survey.glsl"

// Colours here are square roots, which stand in for sRGB's even steps.
vec3 rootOf(vec3 color) { return sqrt(clamp(color, 0.0, 1.0)); }

float lightOn(ivec2 p) { return mix(illuminationAt(p), occludedIlluminationAt(p), 0.7); }

// x: the light on the well-lit parts. y: that in shadow, as a share of it. z: the gain that lifts the mean tone, which is w.
// @step @shrink(64)
vec4 survey(ivec2 p) {
    const float kGlare = 2.0, kLightTone = 0.7;
    vec2 lit = vec2(1e-6), shaded = vec2(0.5, 1.0) * 4.0, tone = vec2(kLightTone, 1.0) * 1e-3;
    float usual = 1e-3;
    for (int i = 0; i < surveyLength(p); ++i) {
        ivec2 at = surveyPoint(i);
        if (isSky(at)) continue;
        float light = min(lightOn(at), kGlare);
        vec3 own = rootOf(baseColorAt(at));
        lit += vec2(light, 1.0) * light * light;
        usual += light;
        shaded += vec2(light, 1.0) * (1.0 - smoothstep(0.0, 0.3, lightAt(at)));
        tone += vec2(max(own.r, max(own.g, own.b)), 1.0);
    }
    // A room that is nearly all in shade is not painted so.
    float well = min(lit.x / lit.y, 1.2 * usual / tone.y), mean = clamp(tone.x / tone.y, 0.01, 0.99);
    float gain = clamp(kLightTone * (1.0 - mean) / (mean * (1.0 - kLightTone)), 1.15, 3.5);
    return vec4(well, min(shaded.x / shaded.y / well, 0.6), pow(gain, balance), mean);
}

// The colour and the light. On the ground the light is 1 less its shade.
vec4 unsmoothedAt(ivec2 p) {
    return isSky(p) ? vec4(-1.0, -1.0, -1.0, 1.0 - groundShadeAt(p)) : vec4(rootOf(baseColorAt(p)), min(lightOn(p) / surveyAt(ivec2(0)).x, 1.5));
}

// @step @shrink(2) @once
vec4 seen(ivec2 p) { return unsmoothedAt(2 * p); }

// The edge-avoiding a-trous filter of Dammertz and others. Colour spreads among like colours, and light over one surface.
// @step @shrink(2) @repeat(4) @once @footprint(3.8 * rounding + 4 * pixel)
vec4 smoothed(ivec2 p) {
    const vec2 kWays[6] = vec2[](vec2(1, 0), vec2(0.5, 0.87), vec2(-0.5, 0.87), vec2(-1, 0), vec2(-0.5, -0.87), vec2(0.5, -0.87));
    float reach = 0.5 * rounding * pixelScale() * exp2(1.0 - float(iteration));
    vec4 own = previousAt(p), here = geometryAt(2 * p), sum = own, total = vec4(1.0);
    float gap = 12.0 * max(reach, 1.0) * pixelSpan(min(here.w, 1e30)), alike = 0.01 + 0.22 * simplify;
    for (int i = 0; i < 6; ++i) {
        ivec2 at = p + ivec2(round(reach * (iteration % 2 == 1 ? kWays[i].yx : kWays[i])));
        vec4 other = previousAt(at), there = geometryAt(2 * at);
        float joined = here.w > 1e37 ? float(there.w > 1e37) : smoothstep(0.6, 0.85, dot(here.xyz, there.xyz)) * float(abs(there.w - here.w) < gap);
        vec4 weight = vec4(vec3(max(1.0 - dot(other.rgb - own.rgb, other.rgb - own.rgb) / (alike * alike), 0.0)), iteration > 0 ? joined : 0.0);
        sum += other * weight;
        total += weight;
    }
    return sum / total;
}

// The same, for reading far away.
// @step @shrink(3)
vec4 broad(ivec2 p) { return smoothedSample(uvOf(p, 3)); }

// x: from -1 to 1, up the subject. y: broad patches.
// @step @shrink(4) @when(variation)
vec4 mottle(ivec2 p) {
    ivec2 at = 4 * p + 2;
    return vec4(heightOnSubject(at), 0.72 * surfaceNoise(at, vec3(170.0, 420.0, 170.0)) + 0.28 * surfaceNoise(at, vec3(22.0, 130.0, 22.0)), 0.0, 0.0);
}

// @step @shrink(64) @format(r32f) @when(glints)
vec4 glazing(ivec2 p) { return vec4(surveyGlints(p)); }

// @step @shrink(4) @format(rg32f) @when(glints)
vec4 panes(ivec2 p) { return vec4(glintPitch(4 * p + 2, wholePixels(3.0)), glints * glazingAt(ivec2(0)).x, 0.0, 0.0); }

float glintAt(ivec2 p) { return panesAt(p / 4).y * float(onGlint(p, panesAt(p / 4).x)); }

vec3 varied(ivec2 p, vec3 color) {
    vec2 own = mottleSample(uvOf(p)).xy;
    float patches = own.y + 0.3 * own.x, rise = 0.6 * own.x + 0.34 * (smoothstep(0.615, 0.625, patches) + smoothstep(0.345, 0.355, patches) - 1.0);
    rise *= variation * (1.0 - skinAt(p) - hairAt(p));
    return rise > 0.0 ? color + rise * (1.0 - color) * (0.25 + 0.5 * color) * vec3(1.0, 0.85, 0.5) : color * (1.0 + rise * vec3(0.36, 0.34, 0.17));
}

// Back at full size, a pixel takes the smoothed colour that is most like its own, so no edge is blurred.
vec4 simplifiedAt(ivec2 p, vec4 own) {
    vec4 between = smoothedSample((sampleUv(p) * vec2(pictureSize) + 0.5) / vec2((pictureSize + 1) / 2 * 2)), best = between;
    bool border = false;
    for (int i = 0; i < 4; ++i) {
        vec4 other = smoothedAt((p + ivec2(i % 2, i / 2)) / 2);
        border = border || abs(other.a - between.a) > 0.1 || other.r * own.r < 0.0;
        if (distance(other.rgb, own.rgb) < distance(best.rgb, own.rgb) - 0.02) best = other;
    }
    float detail = smoothstep(0.8, 1.2, distance(best.rgb, own.rgb) / (0.01 + 0.26 * simplify));
    return vec4(mix(best.rgb, own.rgb, detail), border ? own.a : between.a);
}

// Tones are drawn towards a few steps, the light ones up and the dark ones down, as in Winnemoeller's video abstraction.
vec3 stepped(vec3 color, float amount) {
    const float kSteps = 9.0;
    float most = max(max(color.r, max(color.g, color.b)), 1e-3), level = sqrt(most) * kSteps + 0.9 * min(most, 0.7) - 0.35;
    level = max(floor(level) + smoothstep(0.485, 0.515, fract(level)), 0.0) / kSteps;
    return color * mix(1.0, min(level * level, 1.0) / most, amount);
}

// A gain with white as its fixed point, applied to all three channels alike, so red stays red and black stays dark.
vec3 enriched(vec3 color, float gain, float mean) {
    float most = max(color.r, max(color.g, color.b));
    gain = mix(1.0, gain, smoothstep(0.28, 0.9, most / clamp(mean, 0.1, 0.5)));
    color *= gain / (1.0 + (gain - 1.0) * most);
    float grey = luminance(color);
    return clamp(grey + (color - grey) * pow(max(saturation, 1e-9), 1.0 / (1.0 + 3.0 * min(saturation, 1.0) * length(color - grey))), 0.0, 1.0);
}

// Skin takes its place between the two `skin_tones`, and its features stay dark.
vec3 skinOf(ivec2 p, vec3 own) {
    float tone = max(skinToneAt(p), 0.01);
    float gain = mix(mix(skin_tones.x, skin_tones.y, tone) / tone, 1.0, featureAt(p));
    return min(gain * mix(vec3(luminance(own)), own, min(saturation, 1.1) / sqrt(max(gain, 1.0))), 1.0);
}

float above(float value, float threshold) { return smoothstep(-0.002, 0.002, value - threshold); }

// The lesser light some way to the left and to the right; 0 if the ground is there.
float lightBeside(ivec2 p) {
    vec2 run = vec2(34.0 * pixelScale() / float(pictureSize.x), 0.0);
    vec4 left = broadSample(sampleUv(p) - run), right = broadSample(sampleUv(p) + run);
    return min(left.r, right.r) < 0.0 ? 0.0 : min(left.a, right.a);
}

// Black on the ground stops short of a thing, or a dark one would be lost in it.
bool isClearOfThings(ivec2 p) {
    ivec2 by = ivec2(wholePixels(9.0 * ground_spotting), 0);
    return min(min(depthAt(p + by), depthAt(p - by)), depthAt(p - by.yx)) > 1e37;
}

vec3 skyColor(ivec2 p, vec3 sky, float light) {
    sky = mix(mix(vec3(luminance(sky)), sky, min(saturation, 1.0)), rootOf(paper), sky_paleness);
    float deep = ground_spotting > 0.0 && (spotting < 1.0 || isClearOfThings(p)) ? 1.0 - above(light, mix(0.1, 0.55, ground_spotting)) : 0.0;
    return mix(sky * mix(rootOf(shade), vec3(1.0), above(light, 0.6)), rootOf(ink), deep * spotting);
}

// 1 along the upper left of an edge, where the surface falls away beneath its own plane.
float onEdge(ivec2 p) {
    ivec2 by = ivec2(round(edge_light * pixelScale() * vec2(-0.6, 0.8)));
    vec4 here = geometryAt(p), there = geometryAt(p + by);
    float drop = -dot(here.xyz, viewPosition(p + by, min(there.w, 2.0 * abs(here.w))) - viewPosition(p, here.w));
    bool turns = dot(here.xyz, there.xyz) < 0.8 || drop > 2.0 * length(vec2(by)) * pixelSpan(here.w);
    // A thing so thin that it would be all edge has none.
    bool broad = abs(depthAt(p - by) - here.w) < 4.0 * length(vec2(by)) * pixelSpan(here.w);
    return float(turns && broad && drop > 0.1 * pixelSpan(here.w));
}

// The colour of a surface in full light. Alpha is 1 where it is to be filled with ink.
vec4 localColor(ivec2 p, vec3 own, vec3 simple) {
    vec4 measured = surveyAt(ivec2(0));
    float skin = skinAt(p), hair = hairAt(p);
    vec3 color = enriched(stepped(mix(simple, own, hair), min(1.5 * simplify, 1.0) * (1.0 - hair)), mix(measured.z, 1.0, hair), measured.w);
    float tone = mix(luminance(color), max(simple.r, max(simple.g, simple.b)), 0.3);
    // A thing that is dark all over is not filled, or nothing would be left of it.
    float darkest = mix(min(blacks, 0.85 * measured.w), blacks + 0.12, hair);
    float filled = blacks > 0.0 ? (1.0 - above(tone, darkest)) * (1.0 - skin) : 0.0;
    float darkHair = hair * (1.0 - smoothstep(0.4, 0.75, tone));
    color = mix(color, vec3(1.0), max(whites < 1.0 ? above(tone, max(whites, 0.7 * hair)) : 0.0, paleness * (1.0 - darkHair)));
    // No grey is left neutral: the middle ones lean to the colour of the shadows.
    float grey = luminance(color), neutral = (1.0 - smoothstep(0.02, 0.12, length(color - grey))) * (1.0 - hair);
    color += (rootOf(shade) - luminance(rootOf(shade))) * 2.2 * grey * max(0.85 - grey, 0.0) * neutral;
    if (variation > 0.0) color = varied(p, color);
    return vec4(skin > 0.0 ? mix(color, skinOf(p, own), skin) : color, filled);
}

vec3 litColor(ivec2 p, vec4 local, float light, float beside) {
    vec3 color = local.rgb;
    float skin = skinAt(p), filled = local.a, grey = luminance(color), colorful = min(saturation, 1.0);
    // A face has the one shadow that it was given. Skin's is warm, and is never filled.
    float lit = mix(above(light, shadow), smoothstep(0.1, 0.4, lightAt(p)), faceAt(p));
    // A small pocket of shade between two lit sides is not deep: filled, it would be a blot.
    float deep = (1.0 - above(max(light, mix(light, beside, 0.75)), deep_shadow * surveyAt(ivec2(0)).y)) * (1.0 - skin) * smoothstep(0.05, 0.4, subjectAt(p));
    float glossy = 1.0 - skin - hairAt(p), edge = edge_light > 0.0 ? onEdge(p) * max(lit, filled) * glossy : 0.0;
    float shine = max(above(light, 1.07 + 0.05 * filled + 0.08 * highlight * highlight) * glossy * mix(0.45, 1.0, max(filled, highlight * highlight)), edge);

    // A shadow keeps more of the colour's strongest channel, or it would turn warm colours to mud.
    vec3 tint = rootOf(shade) * mix(vec3(1.0), color / max(max(color.r, max(color.g, color.b)), 1e-3), 0.3);
    tint = mix(tint, max(luminance(rootOf(shade)), 0.76) * mix(vec3(1.0), vec3(1.06, 0.92, 0.94), colorful), skin);
    // Light is warm, so red brightens towards orange and not towards pink. Dark and vivid colours take less of it.
    float taken = highlight * mix(0.4, 1.0, max(smoothstep(0.2, 0.5, grey), highlight)) * (1.0 - 0.9 * length(color - grey));
    color += taken * shine * (1.0 - color) * mix(vec3(1.0), vec3(1.0, 0.85, 0.4), colorful * smoothstep(0.0, 0.3, color.r - color.b));
    color = mix(color * mix(tint, vec3(1.0), lit), min(4.0 * highlight, 1.0) * shine * mix(0.65 * shade, vec3(1.0), highlight * edge), filled);
    color *= 1.0 - deep * spotting;
    if (glints > 0.0) color += glintAt(p) * (1.0 - color) * (1.0 - 0.6 * deep);
    return sqrt(mix(ink, paper, color * color));
}

// The incoming colour, with the flat one in place of the surface's own.
vec4 recolored(ivec2 p, vec4 color, vec3 own, vec3 simple) {
    vec3 local = localColor(p, own, simple).rgb, seen = sqrt(max(straight(color), 0.0)) * (local + 0.03) / (max(own, 0.0) + 0.03);
    // Whatever is much darker than the skin of a face is an eye, a brow or a mouth.
    seen *= 1.0 - 0.55 * faceAt(p) * (1.0 - smoothstep(0.45, 0.62, luminance(own) / max(skinToneAt(p), 0.01)));
    float shine = max(edge_light > 0.0 ? onEdge(p) : 0.0, 0.3 * above(lightAt(p), 0.86) * (1.0 - hairAt(p)));
    seen += highlight * shine * (1.0 - skinAt(p)) * max(sqrt(paper) - seen, 0.0) * (0.35 + 0.65 * local);
    if (glints > 0.0) seen += glintAt(p) * max(sqrt(paper) - seen, 0.0);
    return isSky(p) ? color : vec4(seen * seen, 1.0) * color.a;
}

// @group(color) @footprint(edge_light + 9 * ground_spotting + 3 * pixel)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p), own = unsmoothedAt(p), simple = simplifiedAt(p, own);
    if (own_shading) return recolored(p, color, own.rgb, simple.rgb);
    vec3 painted = isSky(p) ? skyColor(p, rootOf(straight(color) / max(groundTintAt(p), 1e-3)), own.a)
                            : litColor(p, localColor(p, own.rgb, simple.rgb), simple.a, lightBeside(p));
    return vec4(painted * painted, 1.0) * color.a;
}
