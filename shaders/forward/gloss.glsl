// Metal, roughness and sheen as an illustrator paints them: into the surface's colour, so that looks which repaint it
// keep them. A highlight, the horizon mirrored in metal, and a pale edge on cloth.
#include "forward/material.glsl"
#include "lib/frame.glsl"
#include "forward/tones.glsl"

uniform sampler2D metalRoughMap;
uniform float metalFactor;
uniform float roughFactor;
uniform vec3 specular;  // negative but in the specular-glossiness workflow
uniform vec3 sheen;

struct Finish {
    vec3 color;  // of the surface, or of the metal
    float metalness;
    float roughness;
    float curved;  // 0 on a flat face, which a highlight would flood
};

// 0 on a flat face and 1 on a round thing.
float curvednessOf(vec3 normal) {
    // Radians that the normal turns for each radian of view: several on a ball that fills the picture.
    float turning = length(fwidth(normal)) / max(length(fwidth(viewPoint) / viewPoint.z), 1e-9);
    return smoothstep(0.3, 1.5, turning);
}

// Call it before cutOut(), since it takes derivatives.
Finish finishOf(vec3 albedo, vec3 smoothNormal) {
#ifdef METAL_ROUGH_MAP
    vec4 texel = texture(metalRoughMap, metalRoughUv);
#else
    vec4 texel = vec4(1.0);
#endif
    float curved = curvednessOf(smoothNormal);
    if (specular.r < 0.0) return Finish(albedo, metalFactor * texel.b, roughFactor * texel.g, curved);
    // There, metal is what reflects much and scatters nothing.
    vec3 mirrored = specular * texel.rgb;
    float metalness = smoothstep(0.08, 0.3, brightest(mirrored)) * (1.0 - smoothstep(0.02, 0.15, brightest(albedo)));
    return Finish(albedo + metalness * mirrored, metalness, 1.0 - (1.0 - roughFactor) * texel.a, curved);
}

// `up` is the world's, in view space like the other two.
vec3 glossyColor(Finish finish, float amount, vec3 normal, vec3 eye, vec3 up) {
    const float kDarkestMetal = 0.045;
    float height = dot(reflect(-eye, normal), up);
    float blur = 0.05 + 0.7 * finish.roughness * finish.roughness;
    float mirrored = mix(mix(0.45, 0.95, smoothstep(0.0, 0.8, -height)), 1.2, smoothstep(-blur, blur, height));
    vec3 color = finish.color + finish.metalness * max(kDarkestMetal - brightest(finish.color), 0.0);
    color *= mix(1.0, mirrored, amount * finish.metalness * (1.0 - finish.roughness));
    // Cloth scatters about a sixth of its sheen even seen face on, which is all the colour that some velvet has.
    float grazing = smoothstep(0.35, 0.85, 1.0 - dot(normal, eye));
    return min(color + sheen * (0.17 + 0.4 * amount * grazing), 1.0);
}

// From 0 to 1: a Blinn-Phong lobe cut to a spot, wider, softer and fainter on a rough surface.
float highlightOf(Finish finish, vec3 normal, vec3 halfway) {
    float angle = mix(0.12, 0.42, finish.roughness);  // in radians, of the spot's edge
    float blur = mix(0.12, 0.8, finish.roughness);
    float spot = 1.0 - smoothstep(1.0 - blur, 1.0 + blur, distance(normal, halfway) / angle);
    return spot * finish.curved * (1.0 - smoothstep(0.1, 0.85, finish.roughness)) * (1.0 - 0.5 * finish.roughness);
}
