// The slanting streaks by which an illustrator says that something is glass.
#include "lib/surface_noise.glsl"
#include "lib/survey.glsl"

// 0 unless the surface is flat, upright, and bluish. Else the distance between streaks, in the units of
// surfacePositionAt(). It reads `apart` pixels away.
float glintPitch(ivec2 p, int apart) {
    ivec2 by = ivec2(apart, 0);
    vec3 own = sqrt(max(baseColorAt(p), 0.0)), normal = normalAt(p);
    bool glassy = own.b - own.r > 0.025 + 0.06 * own.b && own.g < own.b + 0.04 && own.g > own.r - 0.01;
    float turn = min(distance(normalAt(p + by), normal), distance(normalAt(p - by), normal)) +
            min(distance(normalAt(p + by.yx), normal), distance(normalAt(p - by.yx), normal));
    bool pane = glassy && turn < 0.002 && abs(worldDirection(normal).y) < 0.8 && roleAt(p) == kRoleNone && subjectAt(p) > 0.6;
    return pane ? 0.34 * surfaceUnit(p) * exp2(round(log2(subjectBall().w))) : 0.0;
}

// For a step that is shrunk to almost nothing. 1, or towards 0 if so much looks like glass that it is only blue paint.
float surveyGlints(ivec2 p) {
    vec2 panes = vec2(0.0, 1e-3);
    for (int i = 0; i < surveyLength(p); ++i)
        panes += vec2(glintPitch(surveyPoint(i), wholePixels(3.0)) > 0.0, !isSky(surveyPoint(i)));
    return 1.0 - smoothstep(0.2, 0.32, panes.x / panes.y);
}

// A broad streak and a narrow one, over and over.
bool onGlint(ivec2 p, float pitch) {
    float across = fract(dot(surfacePositionAt(p), vec3(1.0, -0.8, 1.0)) / max(pitch, 1e-20));
    return pitch > 0.0 && (across < 0.2 || abs(across - 0.29) < 0.03);
}
