// The light that reaches this fragment.
#include "forward/material.glsl"
#include "forward/light_inputs.glsl"

uniform vec3 toSun;  // view space
uniform vec3 sunColor;
uniform float sunIntensity;
uniform vec3 skyLight;
uniform vec3 groundLight;
uniform float headlight;

uniform sampler2DShadow shadowMap;
uniform sampler2D pointLights;  // a column a light, of 256: view-space position and 1 / range, then colour
uniform usampler2D lightGrid;   // a texel a cell: up to 16 bytes, each a light's column; column 0 is dark
uniform float lightGridLayers;  // along z, stacked in the texture

// From 0 in the sun's shadow to 1 outside it. `unit` turns the interpolated normal into the visible side's unit one.
float sunVisibility(float unit, float facing) {
#ifdef SHADOWS
    // The taps reach two texels, over which a slanted surface would shadow itself: step off it by as much.
    float slant = sqrt(max(1.0 - facing * facing, 0.0));
    vec3 at = shadowPoint + shadowNormal * (unit * (0.6 + 2.0 * slant));
    at.z = min(at.z - 6e-5, 0.9999);  // four steps of the 16-bit depth; and what lies past the casters is not behind them
    vec2 texel = 1.0 / vec2(textureSize(shadowMap, 0));
    // Three filtered taps on a turned triangle, which blur equally in every direction.
    return (texture(shadowMap, at + vec3(vec2(1.0, 0.27) * texel, 0.0)) +
            texture(shadowMap, at + vec3(vec2(-0.73, 0.73) * texel, 0.0)) +
            texture(shadowMap, at + vec3(vec2(-0.27, -1.0) * texel, 0.0))) / 3.0;
#else
    return 1.0;
#endif
}

// The sum of the point lights.
vec3 pointLight(vec3 normal) {
    vec3 sum = vec3(0.0);
#ifdef POINT_LIGHTS
    vec3 cell = clamp(gridPoint, 0.001, 0.999);
    uvec4 list = textureLod(lightGrid, vec2(cell.x, (floor(cell.z * lightGridLayers) + cell.y) / lightGridLayers), 0.0);
    // Tested at its end, since llvmpipe runs the body of a loop once more after a test at the start has failed.
    do {
        float column = (float(list.x & 255u) + 0.5) / 256.0;
        vec4 place = textureLod(pointLights, vec2(column, 0.25), 0.0);
        vec3 toLight = (place.xyz - viewPoint) * place.w;
        float reach = dot(toLight, toLight);
        float fade = max(1.0 - reach, 0.0);
        float facing = max(dot(normal, toLight), 0.0) * inversesqrt(max(reach, 1e-12));
        sum += textureLod(pointLights, vec2(column, 0.75), 0.0).rgb * (fade * fade * facing);
        list = list >> 8 | uvec4(list.yzw, 0u) << 24;
    } while (list.x != 0u);
#endif
    return sum;
}

vec3 ambientLight(float facingUp, float facingEye) {
    return mix(groundLight, skyLight, facingUp * 0.5 + 0.5) + headlight * facingEye;
}
