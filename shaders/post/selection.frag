// The line round the selection, drawn over the picture in the window, and so in colours that are already encoded.

uniform sampler2D silhouette;  // one where the selection is; filtered
uniform vec4 area;       // the window's pixels that the silhouette spans: corner, then one over the size

layout(location = 0) out vec4 result;

void main() {
    const vec3 kColor = vec3(1.0, 0.62, 0.16);
    vec2 uv = (gl_FragCoord.xy - area.xy) * area.zw;
    vec2 texel = 1.0 / vec2(textureSize(silhouette, 0));
    // Four bilinear taps in a pinwheel average sixteen texels, which ramps smoothly across the silhouette.
    vec2 a = vec2(1.5, 0.5) * texel, b = vec2(-0.5, 1.5) * texel;
    float covered = 0.25 * (textureLod(silhouette, uv + a, 0.0).r + textureLod(silhouette, uv - a, 0.0).r +
                            textureLod(silhouette, uv + b, 0.0).r + textureLod(silhouette, uv - b, 0.0).r);
    result = vec4(kColor, 1.0) * min(3.2 * min(covered, 1.0 - covered), 1.0);
}
