// Averages four neighbours in a row, which is one period of the gathering pattern, but not across a jump in depth.

uniform sampler2D source;  // occlusion, 1 / depth
uniform ivec2 direction;

out vec4 result;

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(source, 0) - 1;
    vec2 center = texelFetch(source, p, 0).rg;
    vec2 sum = vec2(center.x, 1.0);
    for (int i = -2; i <= 1; ++i) {
        if (i == 0) continue;
        vec2 other = texelFetch(source, clamp(p + direction * i, ivec2(0), last), 0).rg;
        sum += vec2(other.x, 1.0) * step(abs(other.y - center.y), 0.05 * center.y);
    }
    result = vec4(sum.x / sum.y, center.y, 0.0, 0.0);
}
