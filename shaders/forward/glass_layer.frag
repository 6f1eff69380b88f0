// One over the depth of glass; blending keeps the largest.
#include "forward/material.glsl"

layout(location = 0) out vec4 result;

void main() {
    float alpha = surfaceColor().a;
    result = vec4(alpha > 0.02 && alpha < alphaCutoff ? -1.0 / viewPoint.z : 0.0);
}
