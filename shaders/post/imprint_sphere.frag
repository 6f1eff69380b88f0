// Meets the pixel's ray with the sphere itself, so the edge is round at any size and the eye may be inside.
#include "post/imprint.glsl"

uniform vec4 groundPlane;  // in view space; zero if there is none

flat in vec4 sphere;

layout(location = 0) out vec4 result;

// Where the ray meets the ground: a disc of light under the ball, which fades from its middle.
float pool(vec3 origin, vec3 direction) {
    const float kWidth = 0.85;  // of the ball's
    float descent = -dot(groundPlane.xyz, direction);
    float height = dot(groundPlane, vec4(origin, 1.0));
    if (descent <= 0.0 || height <= 0.0) return 0.0;
    vec3 offset = (origin + direction * (height / descent) - sphere.xyz) / (kWidth * sphere.w);
    float away = length(offset - groundPlane.xyz * dot(offset, groundPlane.xyz));
    return away < 1.0 ? imprintValue(smoothstep(0.0, 1.0, 1.0 - away * away) * 0.5) : 0.0;
}

void main() {
    ivec2 p = inkPixel;
    vec3 direction = -toEye(p);
    vec3 toCenter = sphere.xyz - viewPosition(p, 0.0);
    float along = dot(toCenter, direction);
    vec3 miss = (toCenter - along * direction) / sphere.w;
    float inside = 1.0 - dot(miss, miss);
    float facing = sqrt(max(inside, 0.0));

    float entryDepth = (along - facing * sphere.w) * -direction.z;
    bool behindEye = along + facing * sphere.w <= 0.0;
    bool hidden = occlusion && depthAt(p) < entryDepth;
    float ball = inside <= 0.0 || behindEye || hidden ? 0.0 : imprintValue(facing);
    // Thin air is lit by the length of the ray within the ball, which leaves the ball no rim.
    float haze = ball * air * mix(inside, 1.0, air);
    result = vec4(isSky(p) ? mix(haze, 1.0, pool(viewPosition(p, 0.0), direction)) : ball);
}
