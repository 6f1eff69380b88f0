// Follows a pass's own source, and runs the step that INK_STEP names.
#include "post/mix.glsl"

layout(location = 0) out vec4 inkResult;

void main() {
    inkResult = INK_STEP(inkPixel);
    // The target may have more channels than the step asked for. They must read as missing ones do.
#if defined(INK_R)
    inkResult.gba = vec3(0.0, 0.0, 1.0);
#elif defined(INK_RG)
    inkResult.ba = vec2(0.0, 1.0);
#endif
#ifdef INK_MIXED
    inkResult = inkMix(inkPixel, inkResult);
#endif
}
