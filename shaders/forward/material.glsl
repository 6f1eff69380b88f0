// A material's values at this fragment.
#define VARYING in
#include "forward/varyings.glsl"

uniform vec4 baseColor;
uniform vec3 emissive;
uniform float alphaCutoff;
uniform float holesBelow;
uniform float occlusionStrength;
uniform sampler2D baseMap;
uniform sampler2D emissiveMap;
uniform sampler2D occlusionMap;

// The colour map times the vertex colour. `blur` is a mipmap bias.
vec4 surfacePattern(float blur) {
#if defined(MERGED) && defined(COLORS)
    vec4 color = vec4(vertexColor.rgb, 1.0);
#elif defined(COLORS)
    vec4 color = vertexColor;
#else
    vec4 color = vec4(1.0);
#endif
#ifdef BASE_MAP
    vec4 texel = texture(baseMap, baseUv);
#ifdef MAP_BLUR
    // Only grain is smoothed away. Print and other strong contrasts stay, and so does alpha.
    vec3 blurred = texture(baseMap, baseUv, blur).rgb;
    texel.rgb = mix(blurred, texel.rgb, smoothstep(0.1, 0.2, distance(sqrt(blurred), sqrt(texel.rgb))));
#endif
    color *= texel;
#endif
#ifdef RECOLORED
    color.rgb = vec3(1.0);
#endif
#ifdef FADED
    color.a = step(holesBelow, color.a);
#endif
    return color;
}

vec4 surfaceColor(vec4 pattern) {
#if defined(MERGED) && defined(COLORS)
    return pattern;
#else
    return baseColor * pattern;
#endif
}
vec4 surfaceColor() { return surfaceColor(surfacePattern(0.0)); }

vec3 emittedLight() {
#ifdef EMISSIVE_MAP
    return emissive * texture(emissiveMap, emissiveUv).rgb;
#else
    return emissive;
#endif
}

float bakedOcclusion() {
#ifdef OCCLUSION_MAP
    return mix(1.0, texture(occlusionMap, occlusionUv).r, occlusionStrength);
#else
    return 1.0;
#endif
}

// Call it after every read of a mipmapped map: derivatives are undefined once a neighbour has been discarded.
void cutOut(float alpha) {
#if defined(TRANSLUCENT_ONLY)
    if (alpha >= alphaCutoff) discard;
#elif defined(CUT_OUT)
    if (alpha < alphaCutoff) discard;
#endif
}
