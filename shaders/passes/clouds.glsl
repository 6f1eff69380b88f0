// Paints a summer sky behind a lone model, or an evening one if the model is blue. A scene's own sky is left alone.

// @choice(chosen, day, evening) Which sky it is; the first sets the subject off.
uniform int hour = 0;
// @range(0, 2) How high the clouds tower.
uniform float height = 1.0;
// Uses only the colors below, woven together on the look's grid.
uniform bool banded = false;
// @color(#2a74d8) The top of the sky by day.
uniform vec3 day_top;
// @color(#74c2f2) Its middle.
uniform vec3 day_middle;
// @color(#d2eef6) Its foot, and the ground.
uniform vec3 day_low;
// @color(#7a62b8) The top of the sky in the evening.
uniform vec3 evening_top;
// @color(#f59c90) Its middle.
uniform vec3 evening_middle;
// @color(#ffe2b4) Its foot, and the ground.
uniform vec3 evening_low;
// @color(#fffcf2) The clouds, where the sun is on them.
uniform vec3 cloud;
// @color(#8c9cd0) The shadow on the ground.
uniform vec3 shadow;

#include "lib/color.glsl"
#include "lib/horizon.glsl"
#include "lib/noise.glsl"
#include "lib/squares.glsl"
#include "lib/survey.glsl"

// x: whether the sky is to be replaced. y: how much of the subject would be lost against blue.
// @step @shrink(64)
vec4 survey(ivec2 p) {
    vec2 blue = vec2(0.0, 1e-3);
    for (int i = 0; i < surveyLength(p); ++i) {
        ivec2 at = surveyPoint(i);
        vec3 own = sqrt(max(baseColorAt(at), 0.0));
        if (!isSky(at)) blue += vec2(smoothstep(0.1, 0.2, own.b - own.r) * step(0.4, own.b), 1.0);
    }
    return vec4(float(surveyPlainSky(p)), smoothstep(0.3, 0.36, blue.x / blue.y), 0.0, 0.0);
}

// How far the whole sky is moved up, to sit on the horizon.
float lift() { return 0.75 * (paintedHorizon() - 0.36); }

// x: how far inside the banks of cumulus a place is, in heights of the picture. y: their relief. z: high wisps.
// @step @shrink(2)
vec4 banks(ivec2 p) {
    vec2 at = (uvOf(p, 2) - vec2(0.5, lift())) * vec2(float(pictureSize.x) / float(pictureSize.y), 1.0);
    vec2 towers = (at.x - vec2(-0.66, 0.72)) / vec2(0.27, 0.25);
    float top = 0.42 + height * dot(vec2(0.36, 0.22), exp(-towers * towers));
    vec2 wide = at * vec2(0.85, 1.0);
    float large = 0.13 * (puffs(5.5 * wide, 1) - 0.75), small = 0.05 * (puffs(14.0 * wide, 2) - 0.75) + 0.017 * (puffs(37.0 * wide, 3) - 0.75);
    vec2 slant = vec2(1.6 * at.x, 15.0 * (at.y - 0.16 * at.x - 0.07 * at.x * at.x));
    float wisps = 0.55 * valueNoise(slant, 4) + 0.3 * valueNoise(slant * vec2(3.0, 3.7), 5) + 0.15 * valueNoise(slant * vec2(14.0, 8.0), 6);
    return vec4(0.75 * (top - at.y) + large + small, large + 0.8 * small, wisps, 0.0);
}

// A share from 0 to 1, or on the grid one of the two.
float woven(float share, ivec2 square) { return banded ? step(bayer(square), 0.5 + 2.4 * (share - 0.5)) : share; }
float edge(float inside, float blur) { return banded ? step(0.0, inside) : smoothstep(-blur, blur, inside); }

// @group(backdrop) @scenery() @footprint(0.025 * picture + grid)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p), measured = surveyAt(ivec2(0));
    if (!isSky(p) || measured.x == 0.0) return under;
    ivec2 square = p / gridSide();
    float late = hour == 0 ? measured.y : float(hour - 1);
    if (banded) late = round(late);
    vec3 top = sqrt(mix(day_top, evening_top, late)), middle = sqrt(mix(day_middle, evening_middle, late)), low = sqrt(mix(day_low, evening_low, late));

    vec2 uv = uvOf(square * gridSide() + gridSide() / 2), toSun = vec2(-0.6 * float(pictureSize.y) / float(pictureSize.x), 0.8);
    vec3 here = banksSample(uv).xyz, sunward = banksSample(uv + 0.03 * toSun).xyz;
    uv.y -= lift();
    vec3 sky = mix(middle, top, woven(clamp(2.1 * uv.y - 1.1, 0.0, 1.0), square));
    sky = mix(sky, banded ? middle : low, (banded ? 1.0 : 0.6) * edge(here.z - 0.72, 0.16) * step(0.0, uv.y - 0.5) * (banded ? 1.0 : smoothstep(0.5, 0.7, uv.y)));
    // A head is lit where it rises from what lies towards the sun, and less so deep in the bank.
    float lit = here.y - sunward.y + 0.016 - 0.13 * here.x;
    vec3 shaded = banded ? low : mix(mix(middle, sqrt(shadow), 0.4), low, 0.5 + 0.3 * edge(lit + 0.022, 0.003));
    sky = mix(sky, mix(shaded, sqrt(cloud), edge(lit, 0.002)), edge(here.x, 0.0016));
    // The clouds sink into haze.
    sky = mix(low, sky, woven(smoothstep(0.22, 0.48, uv.y), square));
    sky = mix(sky, middle, woven(max(0.62 - 2.4 * uv.y, 0.0), square));

    float shade = edge(groundShadeAt(p) - 0.3, 0.03);
    sky = mix(sky, banded ? sqrt(shadow) : sky * sqrt(shadow), shade * (banded ? 1.0 : 0.9));
    // Glass before the sky keeps its tint.
    vec3 before = straight(sceneColorAt(p)) / max(groundTintAt(p) * kPlainSky, 1e-3);
    return vec4(sky * sky * before, 1.0) * under.a;
}
