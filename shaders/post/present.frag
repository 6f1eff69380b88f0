// Puts the picture in the window, alone or against another. The pictures are already encoded for the screen.

uniform sampler2D first;
uniform sampler2D second;
uniform vec4 scales;   // from the area to each of them, about their middles
uniform vec4 area;     // the window's pixels that it fills: corner, then one over the size
uniform float divide;  // the share of the width that shows the first picture

layout(location = 0) out vec4 result;

vec3 shown(sampler2D picture, vec2 uv, vec2 scale) {
    uv = (uv - 0.5) * scale + 0.5;
    vec4 color = texture(picture, uv);
    if (uv != clamp(uv, 0.0, 1.0)) color = vec4(0.075, 0.08, 0.095, 1.0);
#ifdef CHECKERED
    ivec2 square = ivec2(gl_FragCoord.xy) >> 4;
    return mix(vec3(((square.x ^ square.y) & 1) == 0 ? 0.42 : 0.52), color.rgb, color.a);
#else
    return color.rgb;
#endif
}

void main() {
    vec2 uv = (gl_FragCoord.xy - area.xy) * area.zw;
    vec3 color = shown(second, uv, scales.zw);
#if defined(WIPE)
    color = mix(color, shown(first, uv, scales.xy), float(uv.x < divide));
#elif defined(DIFFERENCE)
    // Black through purple, red and yellow to white. The root makes a difference of one level visible.
    vec3 change = abs(color - shown(first, uv, scales.xy));
    float heat = sqrt(max(change.r, max(change.g, change.b)));
    color = vec3(smoothstep(0.0, 0.55, heat), smoothstep(0.4, 0.9, heat), 0.5 * sin(6.2832 * min(heat, 0.5)) + smoothstep(0.8, 1.0, heat));
#endif
    result = vec4(color, 1.0);
}
