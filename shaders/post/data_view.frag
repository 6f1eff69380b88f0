// One buffer by itself: its plain values, or with FOR_EYE, mapped to colours.
#include "lib/color.glsl"
#include "lib/frame.glsl"
#include "lib/noise.glsl"

uniform sampler2D source;  // the imprint or the paint
uniform vec2 depthSpan;    // the nearest and the farthest that the scene reaches

layout(location = 0) out vec4 result;

void main() {
    ivec2 p = inkPixel;
    vec3 value = vec3(0.0);
    vec3 shown = vec3(0.0);
#if defined(DEPTH)
    value = vec3(depthAt(p));
    // The root spends more greys on what is near, where most of a room's detail is.
    float share = sqrt(clamp((value.x - depthSpan.x) / (depthSpan.y - depthSpan.x), 0.0, 1.0));
    if (!isSky(p)) shown = vec3(1.0 - 0.92 * share);
#elif defined(NORMALS)
    value = normalAt(p);
    if (!isSky(p)) shown = value * 0.5 + 0.5;
#elif defined(IDS)
    int id = objectAt(p) + 1;
    value = vec3(id);
    if (id > 0) shown = 0.2 + 0.8 * vec3(random(ivec2(id, 0)), random(ivec2(id, 1)), random(ivec2(id, 2)));
#elif defined(IMPRINT)
    shown = value = inkRead(source, p).rrr;
#elif defined(PAINT)
    value = inkRead(source, p).rgb;
    shown = toSrgb(value);
#endif
#ifdef FOR_EYE
    result = vec4(shown, 1.0);
#else
    result = vec4(value, 1.0);
#endif
}
