// Gathers the painted masks of one pass into one texel, and dilates them: first across, then upward.
#include "lib/frame.glsl"

uniform sampler2D onlyIn, notIn, moreIn;
uniform sampler2D source;  // the result of going across
uniform int spread;        // in pixels

layout(location = 0) out vec4 result;

vec3 masksAt(ivec2 p) {
    vec3 masks = vec3(1.0, 0.0, 0.0);
#ifdef ONLY_IN
    masks.r = inkRead(onlyIn, p).a;
#endif
#ifdef NOT_IN
    masks.g = inkRead(notIn, p).a;
#endif
#ifdef MORE_IN
    masks.b = inkRead(moreIn, p).a;
#endif
    return masks;
}

void main() {
    ivec2 p = inkPixel;
    vec3 most = vec3(0.0);
    for (int i = -spread; i <= spread; ++i) {
#ifdef UPWARD
        most = max(most, inkRead(source, p + ivec2(0, i)).rgb);
#else
        most = max(most, masksAt(p + ivec2(i, 0)));
#endif
    }
    result = vec4(most, 1.0);
}
