#include "post/mix.glsl"

layout(location = 0) out vec4 result;

void main() {
    ivec2 p = inkPixel;
    result = inkMix(p, previousAt(p));
}
