#include "forward/material.glsl"

void main() {
    cutOut(surfaceColor().a);
#ifdef CLIPPED
    if (any(greaterThan(abs(clipPoint), vec3(1.0)))) discard;
#endif
}
