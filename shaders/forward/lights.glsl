// The light that reaches a point.
#include "lib/frame.glsl"

uniform vec3 toSun;  // view space
uniform vec3 sunColor;
uniform float sunIntensity;
uniform vec3 skyLight;
uniform vec3 groundLight;
uniform float headlight;

uniform sampler2DShadow shadowMap;
uniform mat4 worldToShadow;
uniform float shadowTexel;  // its width in the world

uniform sampler2D pointLights;  // a column a light: position and 1 / range, then colour
uniform usampler2D lightGrid;   // a texel a cell: up to 16 bytes, each a light's number plus one
uniform vec4 lightGridCorner;   // and cells per unit
uniform vec3 lightGridCells;

// From 0 in the sun's shadow to 1 outside it. `point` and `normal` are in the world.
float sunVisibility(vec3 point, vec3 normal, float facing) {
#ifdef SHADOWS
    // The taps reach two texels, over which a slanted surface would shadow itself: step off it by as much.
    float slant = sqrt(max(1.0 - facing * facing, 0.0));
    vec3 at = (worldToShadow * vec4(point + normal * shadowTexel * (0.6 + 2.0 * slant), 1.0)).xyz;
    at.z = min(at.z - 6e-5, 0.9999);  // four steps of the 16-bit depth; and what lies past the casters is not behind them
    vec2 texel = 1.0 / vec2(textureSize(shadowMap, 0));
    // Four filtered taps on a turned square blur as evenly as nine on a straight one.
    return 0.25 * (texture(shadowMap, at + vec3(vec2(0.95, 0.4) * texel, 0.0)) +
                   texture(shadowMap, at + vec3(vec2(-0.4, 0.95) * texel, 0.0)) +
                   texture(shadowMap, at + vec3(vec2(-0.95, -0.4) * texel, 0.0)) +
                   texture(shadowMap, at + vec3(vec2(0.4, -0.95) * texel, 0.0)));
#else
    return 1.0;
#endif
}

// The sum of the point lights. `point` and `normal` are in the world.
vec3 pointLight(vec3 point, vec3 normal) {
    vec3 sum = vec3(0.0);
#ifdef POINT_LIGHTS
    ivec3 cell = ivec3(clamp((point - lightGridCorner.xyz) * lightGridCorner.w, vec3(0.0), lightGridCells - 1.0));
    uvec4 list = texelFetch(lightGrid, ivec2(cell.x, cell.y + cell.z * int(lightGridCells.y)), 0);
    for (; list.x != 0u; list = list >> 8 | uvec4(list.yzw, 0u) << 24) {
        int index = int(list.x & 255u) - 1;
        vec4 place = texelFetch(pointLights, ivec2(index, 0), 0);
        vec3 toLight = (place.xyz - point) * place.w;
        float reach = dot(toLight, toLight);
        float fade = max(1.0 - reach, 0.0);
        float facing = max(dot(normal, toLight), 0.0) * inversesqrt(max(reach, 1e-12));
        sum += texelFetch(pointLights, ivec2(index, 1), 0).rgb * (fade * fade * facing);
    }
#endif
    return sum;
}

vec3 ambientLight(vec3 worldNormal, float facingEye) {
    return mix(groundLight, skyLight, worldNormal.y * 0.5 + 0.5) + headlight * facingEye;
}
