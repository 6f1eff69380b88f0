// Follows a pass's own source, and runs the step that INK_STEP names.
#include "post/mix.glsl"

layout(location = 0) out vec4 inkResult;

void main() {
    ivec2 inkPixel = ivec2(gl_FragCoord.xy);
    inkResult = INK_STEP(inkPixel);
#ifdef INK_MIXED
    inkResult = inkMix(inkPixel, inkResult);
#endif
}
