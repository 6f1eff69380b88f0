// Tangent-space normal maps without stored tangents: the frame comes from the screen-space derivatives of position and
// UV (Schueler, "Normal Mapping Without Precomputed Tangents"), which follow mirrored UVs by themselves.
#include "forward/material.glsl"

uniform sampler2D normalMap;
uniform vec2 normalScale;

// `normal` is the unit normal of the visible side.
vec3 mappedNormal(vec3 normal, float strength) {
#ifdef NORMAL_MAP
    // Only directions matter, so both pairs are scaled to keep their products in range for models of any size.
    mat2x3 dPoint = mat2x3(dFdx(viewPoint), dFdy(viewPoint)) / viewPoint.z;
    mat2 dUv = mat2(dFdx(normalUv), dFdy(normalUv));
    dUv /= max(length(vec4(dUv)), 1e-18);
    float handedness = determinant(dUv) < 0.0 ? 1.0 : -1.0;  // the division by z above turned dPoint round
    vec3 tangent = dPoint * vec2(dUv[1].y, -dUv[0].y);    // along u
    vec3 bitangent = dPoint * vec2(dUv[1].x, -dUv[0].x);  // against v, which runs down the image
    tangent -= normal * dot(normal, tangent);
    bitangent -= normal * dot(normal, bitangent);
    tangent *= inversesqrt(max(dot(tangent, tangent), 1e-30));
    bitangent *= inversesqrt(max(dot(bitangent, bitangent), 1e-30));

    vec3 texel = texture(normalMap, normalUv).xyz * 2.0 - 1.0;
#ifdef TWO_CHANNEL_NORMALS
    texel.z = sqrt(max(1.0 - dot(texel.xy, texel.xy), 0.0));
#endif
    vec2 slope = texel.xy * (normalScale * strength * handedness * (gl_FrontFacing ? 1.0 : -1.0));
    return normalize(mat2x3(tangent, bitangent) * slope + normal * max(texel.z, 0.1));
#else
    return normal;
#endif
}
