// Shades a surface into the colour buffer, and records what passes may ask about it.
#include "forward/lights.glsl"
#include "forward/surface.glsl"
#include "lib/frame.glsl"

uniform float glow;  // 0 when the look shows base colour alone, else 1

layout(location = 0) out vec4 outColor;
#ifndef SEE_THROUGH
layout(location = 1) out vec4 outGeometry;
layout(location = 2) out uint outId;
#endif
#ifdef WRITES_SHADING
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

vec3 toonColor(vec3 albedo, vec3 normal, vec3 eye, float sun, vec3 lamps) {
    float level = band(sun);
    vec3 light = mix(shade, sunColor, level);
    // Lamps and fires lift what the sun leaves dark, in bands of their own.
    float lamp = max(lamps.r, max(lamps.g, lamps.b));
    light = mix(light, max(light, lamps / max(lamp, 1e-6)), band(min(lamp, 1.0)));
    float edge = rim * step(0.68, 1.0 - dot(normal, eye)) * step(0.05, sun);
    float spot = highlight * step(0.988, dot(normal, normalize(toSun + eye))) * step(0.05, sun);
    return mix(albedo * light, sunColor, 0.6 * max(edge, spot));
}

void main() {
    vec4 albedo = surfaceColor();
    vec3 emitted = glow * emittedLight();
    float openness = bakedOcclusion();
    cutOut(albedo.a);
    float unit = inversesqrt(max(dot(viewNormal, viewNormal), 1e-12)) * (gl_FrontFacing ? 1.0 : -1.0);
    vec3 normal = viewNormal * unit;
    vec3 color = albedo.rgb;
    float direct = 1.0;      // what lightAt() reads
    float occludable = 0.0;  // the share of the colour that a nearby wall would take away

#ifndef UNLIT
    vec3 eye = orthographic ? vec3(0.0, 0.0, 1.0) : -normalize(viewPoint);
    float facing = max(dot(normal, toSun), 0.0);
    float sun = sunIntensity > 0.0 ? facing * sunVisibility(unit, facing) : 0.0;
    vec3 lamps = pointLight(normal);
    direct = min(sun + luminance(lamps), 1.0);
#ifdef TOON
    color = toonColor(albedo.rgb, normal, eye, sun, lamps);
#else
    vec3 sunlight = sunColor * (sunIntensity * sun);
    vec3 light = ambientLight(upward * unit, max(dot(normal, eye), 0.0)) * openness + lamps + sunlight;
    color *= light;
    // The sun has its own shadows, so less of it is taken.
    occludable = 1.0 - 0.6 * sunlight.g / max(light.g, 1e-6);
#endif
#endif
    color = min(color + emitted, 6e4);  // the largest half float, near enough

#ifdef SEE_THROUGH
    outColor = vec4(color, 1.0) * albedo.a;
#else
#ifdef OCCLUDED
    outColor = vec4(color, occludable * max(1.0 - emitted.g / max(color.g, 1e-6), 0.0));
#else
    outColor = vec4(color, 1.0);
#endif
    outGeometry = vec4(normal, -viewPoint.z);
    outId = inkPackId(identity.x, identity.y, identity.z);
#endif
#ifdef WRITES_SHADING
    outShading = vec4(min(albedo.rgb + emitted, 1.0), min(direct + luminance(emitted), 1.0));
#endif
#ifdef WRITES_SURFACE
    outSurface = vec4(surfacePoint, inkPackDirection(normalize(surfaceNormal)));
#endif
}
