// One over the depth of glass: in red where it can be seen, and in green wherever it is. Blending keeps the largest.
#include "forward/material.glsl"
#include "lib/frame.glsl"

layout(location = 0) out vec4 result;

void main() {
    float alpha = surfaceColor().a;
    float nearness = alpha > 0.02 && alpha < alphaCutoff ? -1.0 / viewPoint.z : 0.0;
    result = vec4(depthAt(inkPixel) < -viewPoint.z ? 0.0 : nearness, nearness, 0.0, 0.0);
}
