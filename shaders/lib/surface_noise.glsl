// Variation that stays with a surface, and keeps its size in the picture.
#include "lib/noise.glsl"

// What a length in the world measures in surfacePositionAt(), to a power of ten: a skinned mesh may rest in centimetres.
float surfaceUnit(ivec2 p) {
    ivec2 beside = p + ivec2(abs(depthAt(p + ivec2(1, 0)) - depthAt(p)) < abs(depthAt(p - ivec2(1, 0)) - depthAt(p)) && p.x + 1 < pictureSize.x ? 1 : -1, 0);
    float ratio = distance(surfacePositionAt(p), surfacePositionAt(beside)) / max(distance(viewPositionAt(p), viewPositionAt(beside)), 1e-20);
    return isSky(beside) ? 1.0 : pow(10.0, round(log2(clamp(ratio, 1e-4, 1e4)) * 0.30103));
}

// From 0 to 1, and a half on the sky. Bumps are about `size` pixels of a picture 1080 high along each of the surface's
// own axes. Two sizes a power of two apart are blended, so that this holds as the surface recedes.
float surfaceNoise(ivec2 p, vec3 size) {
    if (isSky(p)) return 0.5;
    float level = log2(size.y * pixelSpan(depthAt(p)) * pixelScale() * surfaceUnit(p));
    vec3 at = mat3(0.0, 0.8, 0.6, -0.8, 0.36, -0.48, -0.6, -0.48, 0.64) * (surfacePositionAt(p) * size.y / size) / exp2(floor(level));
    return mix(valueNoise(at), valueNoise(0.5 * at), fract(level));
}

// From -1 at the foot of the subject to 1 at its top.
float heightOnSubject(ivec2 p) {
    vec4 ball = subjectBall();
    return isSky(p) ? 0.0 : clamp(worldDirection(viewPositionAt(p) - ball.xyz).y / (0.6 * ball.w), -1.0, 1.0);
}
