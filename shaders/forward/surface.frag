// Shades a surface into the colour buffer, and records what passes may ask about it.
#include "forward/gloss.glsl"
#include "forward/lights.glsl"
#include "forward/normal_map.glsl"
#include "forward/surface.glsl"
#include "lib/frame.glsl"

uniform float glow;  // 0 when the look shows base colour alone, else 1
uniform float exposure;
uniform vec3 viewUp;  // the world's up

layout(location = 0) out vec4 outColor;
#if defined(SHEER_ONLY)
layout(location = 1) out vec4 outOccludedColor;
#elif !defined(BLENDED)
layout(location = 1) out vec4 outGeometry;
layout(location = 2) out uint outId;
#endif
#if defined(WRITES_SHADING) || defined(SHEER_ONLY)
layout(location = 3) out vec4 outShading;
#endif
#ifdef WRITES_SURFACE
layout(location = 4) out vec4 outSurface;
#endif

// Cuts 0..1 into equal parts, and spreads them from 0 to 1.
float band(float light) {
    float scaled = light * float(bands);
    float border = clamp(round(scaled), 1.0, float(bands - 1));
    float blur = max(0.5 * softness, 1e-5);
    return (border - 1.0 + smoothstep(-blur, blur, scaled - border)) / float(bands - 1);
}

// Zero, where normalize() would be undefined, if the eye looks straight into the sun.
vec3 halfwayTo(vec3 eye) {
    vec3 sum = toSun + eye;
    return sum * inversesqrt(max(dot(sum, sum), 1e-12));
}

vec3 toonColor(vec3 albedo, vec3 normal, vec3 eye, float sun, vec3 lamps) {
    const float kRimFrom = 0.68;       // 1 - cos(71.3 degrees): the rim is where the surface turns further from the eye
    const float kSpotWithin = 0.988;  // cos(8.9 degrees), between the normal and the half vector
    float level = band(sun);
    vec3 light = mix(shade, sunColor, level);
    // Lamps and fires lift what the sun leaves dark, in bands of their own.
    float lamp = brightest(lamps);
    light = mix(light, max(light, lamps / max(lamp, 1e-6)), band(min(lamp, 1.0)));
    float edge = rim * float(flat_rims || curvednessOf(viewNormal) > 0.5) * step(kRimFrom, 1.0 - dot(normal, eye)) * step(0.05, sun);
    float spot = highlight * step(kSpotWithin, dot(normal, halfwayTo(eye))) * step(0.05, sun);
    return mix(albedo * light, sunColor, 0.6 * max(edge, spot));
}

// Reinhard's curve with white as its fixed point. Black is lifted a little too, or it would have no form to show.
vec3 exposed(vec3 albedo) {
#ifdef EXPOSED
    const float kBlackLift = 0.022;
    albedo = mix(albedo, vec3(1.0), kBlackLift * (1.0 - 1.0 / exposure));
    // A pure red or blue is dark however strong, so some of it spills into the other channels, as on film.
    albedo *= exposure / (1.0 + (exposure - 1.0) * mix(luminance(albedo), brightest(albedo), 0.4));
    return min(albedo + 0.5 * max(brightest(albedo) - 1.0, 0.0), 1.0);
#else
    return albedo;
#endif
}

struct Shaded {
    vec4 albedo;       // as passes read it
    vec3 color;
    float direct;      // what lightAt() reads
    float occludable;  // the share of the colour that a nearby wall would take away
};

// `unit` turns the interpolated normal into `smoothNormal`, the visible side's unit one.
Shaded lit(vec4 albedo, float unit, vec3 smoothNormal) {
    vec3 normal = mappedNormal(smoothNormal, normal_maps);
    float openness = bakedOcclusion();
    vec3 eye = orthographic ? vec3(0.0, 0.0, 1.0) : -normalize(viewPoint);
    float facing = max(dot(normal, toSun), 0.0);
    float sun = sunIntensity > 0.0 ? facing * sunVisibility(unit, max(dot(smoothNormal, toSun), 0.0)) : 0.0;
    vec3 lamps = pointLight(normal, smoothNormal);
#ifdef GLOSSY
    Finish finish = finishOf(albedo.rgb, smoothNormal);
    float spot = gloss * highlightOf(finish, normal, halfwayTo(eye)) * smoothstep(0.0, 0.3, sun);
#ifdef TOON
    spot = gloss * step(0.5 * gloss, spot) * (1.0 - 0.5 * finish.roughness);
#endif
    albedo.rgb = mix(exposed(glossyColor(finish, gloss, normal, eye, viewUp)), vec3(1.0), 0.85 * spot * spot);
#ifdef SHEER_ONLY
    // Glass mirrors more where it turns away (Fresnel), and its highlight hides what is behind.
    float mirroring = max(spot, 0.4 * gloss * (1.0 - finish.roughness) * pow(clamp(1.0 - dot(normal, eye), 0.0, 1.0), 3.0));
    albedo.a = mix(albedo.a, 1.0, mirroring * step(0.02, albedo.a));
#endif
#else
    albedo.rgb = exposed(albedo.rgb);
#endif

    Shaded result = Shaded(albedo, albedo.rgb, min(sun + luminance(lamps), 1.0), 0.0);
#ifdef TOON
    result.color = toonColor(albedo.rgb, normal, eye, sun, lamps);
#else
#ifdef NORMAL_MAP
    float facingUp = dot(normal, viewUp);
#else
    float facingUp = upward * unit;
#endif
    vec3 sunlight = sunColor * (sunIntensity * sun);
    vec3 light = ambientLight(facingUp, max(dot(normal, eye), 0.0)) * openness + lamps + sunlight;
    result.color *= light;
    // The sun has its own shadows, so less of it is taken.
    result.occludable = 1.0 - 0.6 * sunlight.g / max(light.g, 1e-6);
#endif
#ifdef BAKED
    result.color = mix(albedo.rgb, result.color, relight);
    result.occludable *= relight;
#endif
    return result;
}

void main() {
    vec4 albedo = surfaceColor(map_blur);
    vec3 emitted = glow * emittedLight();
#ifdef BAKED
    albedo.rgb = max(albedo.rgb, min(emitted, 1.0));
    emitted = max(emitted - 1.0, 0.0);
#endif
    float unit = inversesqrt(max(dot(viewNormal, viewNormal), 1e-12)) * (gl_FrontFacing ? 1.0 : -1.0);
    vec3 normal = viewNormal * unit;
#ifdef UNLIT
    Shaded shaded = Shaded(albedo, albedo.rgb, 1.0, 0.0);
#else
    Shaded shaded = lit(albedo, unit, normal);
#endif
    cutOut(albedo.a);
    vec3 color = min(shaded.color + emitted, 6e4);  // the largest half float, near enough

#if defined(BLENDED)
    outColor = vec4(color, 1.0) * shaded.albedo.a;
#elif defined(OCCLUDED)
    outColor = vec4(color, shaded.occludable * max(1.0 - emitted.g / max(color.g, 1e-6), 0.0));
#else
    outColor = vec4(color, 1.0);
#endif
#if defined(SHEER_ONLY)
    outOccludedColor = outColor;
    outShading = vec4(min(shaded.albedo.rgb + emitted, 1.0), 1.0) * shaded.albedo.a;
#elif !defined(BLENDED)
    outGeometry = vec4(normal, -viewPoint.z);
    outId = inkPackId(identity.x, identity.y, identity.z);
#ifdef WRITES_SHADING
    outShading = vec4(min(shaded.albedo.rgb + emitted, 1.0), min(shaded.direct + luminance(emitted), 1.0));
#endif
#endif
#ifdef WRITES_SURFACE
    outSurface = vec4(surfacePoint, inkPackDirection(normalize(surfaceNormal)));
#endif
}
