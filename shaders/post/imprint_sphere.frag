// Meets the pixel's ray with the sphere itself, so the edge is round at any size and the eye may be inside.
#include "post/imprint.glsl"

flat in vec4 sphere;

out vec4 result;

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    vec3 direction = -toEye(p);
    vec3 toCenter = sphere.xyz - viewPosition(p, 0.0);
    float along = dot(toCenter, direction);
    vec3 miss = (toCenter - along * direction) / sphere.w;
    float inside = 1.0 - dot(miss, miss);
    float facing = sqrt(max(inside, 0.0));

    float entryDepth = (along - facing * sphere.w) * -direction.z;
    bool behindEye = along + facing * sphere.w <= 0.0;
    bool hidden = occlusion && depthAt(p) < entryDepth;
    result = vec4(inside <= 0.0 || behindEye || hidden ? 0.0 : imprintValue(facing));
}
