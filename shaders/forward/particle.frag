// Flames, smoke and sparks. They are mostly opaque with firm edges, so they read on a white wall as on a night sky.
#include "lib/frame.glsl"

uniform sampler2D cloud;
uniform vec3 smokeLight;
uniform bool drawn;

in vec2 corner;
flat in vec4 tint;
flat in vec4 state;  // age, random, flatten, kind
flat in vec2 depthAndRadius;

layout(location = 0) out vec4 result;

vec4 flame(float age, float noise) {
    // A drop, point up, whose tip wavers and which the noise eats away as it ages.
    float height = corner.y * 0.5 + 0.5;
    float across = (corner.x + (noise - 0.5) * 1.5 * height) / (1.05 - 0.8 * height * height);
    float body = 1.0 - length(vec2(across, corner.y)) - (noise * 0.5 + 0.1) * age;
    float heat = body * 0.9 + 0.62 - age * 0.95;
    vec3 color = mix(vec3(0.85, 0.06, 0.01), vec3(1.0, 0.3, 0.015), smoothstep(0.05, 0.35, heat));
    color = mix(color, vec3(1.0, 0.68, 0.06), smoothstep(0.5, 0.72, heat));
    color = mix(color, vec3(1.0, 0.95, 0.55), smoothstep(0.88, 1.1, heat));
    float alpha = smoothstep(0.02, 0.14, body) * (1.0 - smoothstep(0.75, 1.0, age));
    return vec4(color, 0.88) * alpha;  // a little less cover than colour, so that tongues brighten each other
}

vec4 smoke(float age, float noise) {
    float body = 1.0 - length(corner) - noise * (0.42 + 0.25 * age);
    float lit = smoothstep(-0.7, 0.9, corner.y - 0.3 * corner.x + (noise - 0.5) * 1.6);
    vec3 color = mix(0.32, 0.85, lit) * (0.8 + 0.35 * age) * smokeLight;
    return vec4(color, 1.0) * smoothstep(0.0, 0.16 + 0.4 * age, body);
}

// A tongue in three flat colours, which shrinks away.
vec4 drawnFlame(float age, float noise) {
    vec4 soft = flame(age, noise);
    vec3 color = soft.g > 0.72 * soft.a ? vec3(1.0, 0.93, 0.5) : soft.g > 0.36 * soft.a ? vec3(1.0, 0.55, 0.04) : vec3(0.9, 0.12, 0.02);
    return vec4(color, 1.0) * step(0.35, soft.a * tint.a);
}

// A billow with a lit side and a line along the other. It is as small as the soft one would be faint.
vec4 drawnSmoke(float noise) {
    float body = sqrt(min(1.3 * tint.a, 1.0)) * (0.95 - 0.6 * noise) - length(corner), pixel = fwidth(corner.x);
    float sunward = dot(corner, vec2(-0.5, 0.8)), lit = smoothstep(-pixel, pixel, sunward + 0.9 * body - 0.12);
    float line = 1.0 - smoothstep(-pixel, pixel, body - 5.0 * pixel * pixelScale() * smoothstep(0.25, -0.3, sunward));
    return vec4(mix(vec3(0.55, 0.55, 0.75), vec3(1.25), lit) * (1.0 - 0.94 * line) * smokeLight, 1.0) * smoothstep(-pixel, pixel, body);
}

void main() {
    float age = state.x;
    bool isFlame = state.w == 0.0;
    vec2 drift = state.y * vec2(7.3, 3.1) - vec2(0.0, age * (isFlame ? 0.9 : 0.5));
    float noise = textureLod(cloud, corner * (isFlame ? 0.16 : 0.3) + drift, 0.0).r;
    vec4 spark = vec4(1.0, 0.6, 0.1, 1.0) * (1.0 - smoothstep(0.5, 1.0, length(corner)));
    vec4 color = isFlame ? flame(age, noise) : state.w == 1.0 ? smoke(age, noise) : spark;

    // A soft-particle billboard: it fades where a surface is near behind it, and as it nears the eye.
    float behind = (depthAt(inkPixel) - depthAndRadius.x) / depthAndRadius.y;
    float fade = smoothstep(-0.5, 0.3, min(behind, 1.0)) * smoothstep(0.3, 1.5, depthAndRadius.x / depthAndRadius.y);
    result = color * vec4(tint.rgb, 1.0) * (tint.a * fade);
    vec4 shape = isFlame ? drawnFlame(age, noise) : drawnSmoke(noise);
    if (drawn && state.w <= 1.0) result = shape * vec4(tint.rgb, 1.0) * step(0.5, fade);
}
