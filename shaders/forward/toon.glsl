// Cel shading: flat bands of light, a rim and a hard highlight.
#include "forward/gloss.glsl"
#include "forward/lights.glsl"
#include "forward/surface.glsl"

uniform vec2 ownRamp;  // MToon's shift and toony

// Cuts 0..1 into equal parts, and spreads them from 0 to 1.
float band(float light) {
    float scaled = light * float(bands);
    float border = clamp(round(scaled), 1.0, float(bands - 1));
    float blur = max(0.5 * softness, 1e-5);
    return (border - 1.0 + smoothstep(-blur, blur, scaled - border)) / float(bands - 1);
}

// From 0 in the shade to 1 in full sun. `facing` is n.l, and may be negative.
float toonLevel(float facing, float visibility) {
#ifdef OWN_RAMP
    // MToon's linearstep(toony - 1, 1 - toony, n.l + shift). A cast shadow counts as facing a little away from the sun,
    // so it leaves no blotch on a face, whose shift is set to keep it lit.
    const float kShadowedFacing = -0.25;
    float turned = mix(min(facing, kShadowedFacing), facing, smoothstep(0.3, 0.7, visibility)) + ownRamp.x;
    return clamp(0.5 + 0.5 * turned / max(1.0 - ownRamp.y, 1e-4), 0.0, 1.0);
#else
    return band(clamp(facing + shade_shift, 0.0, 1.0) * visibility);
#endif
}

// Zero, where normalize() would be undefined, if the eye looks straight into the sun.
vec3 halfwayTo(vec3 eye) {
    vec3 sum = toSun + eye;
    return sum * inversesqrt(max(dot(sum, sum), 1e-12));
}

vec3 toonColor(vec3 albedo, vec3 inShade, float level, vec3 normal, vec3 eye, float sun, vec3 lamps) {
    const float kRimFrom = 0.68;      // 1 - cos(71.3 degrees): the rim is where the surface turns further from the eye
    const float kSpotWithin = 0.988;  // cos(8.9 degrees), between the normal and the half vector
    vec3 color = mix(inShade, albedo * sunColor, level);
    // Lamps and fires lift what the sun leaves dark, in bands of their own.
    float lamp = brightest(lamps);
    color = mix(color, max(color, albedo * lamps / max(lamp, 1e-6)), band(min(lamp, 1.0)));
    float edge = rim * float(flat_rims || curvednessOf(viewNormal) > 0.5) * step(kRimFrom, 1.0 - dot(normal, eye)) * step(0.05, sun);
    float spot = highlight * step(kSpotWithin, dot(normal, halfwayTo(eye))) * step(0.05, sun);
    return mix(color, sunColor, 0.6 * max(edge, spot));
}
