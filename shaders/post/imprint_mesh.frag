#include "forward/material.glsl"
#include "post/imprint.glsl"

layout(location = 0) out vec4 result;

void main() {
    ivec2 p = inkPixel;
    cutOut(surfaceColor().a);
    // The scene holds this very surface, drawn by another program: allow for rounding.
    bool hidden = occlusion && depthAt(p) < -viewPoint.z * 0.9999;
    result = vec4(hidden ? 0.0 : imprintValue(abs(dot(normalize(viewNormal), toEye(p)))));
}
