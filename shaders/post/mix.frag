#include "post/mix.glsl"

layout(location = 0) out vec4 result;

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    result = inkMix(p, previousAt(p));
}
