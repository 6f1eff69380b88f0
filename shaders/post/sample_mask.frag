// Writes as depth how near each pixel is to a cell that takes later samples, so that a depth test skips the others.

uniform sampler2D nearness;  // by cell
uniform int shrink;
uniform float least;  // if above 0, all that is nearer than this counts as 1, and the rest as 0

void main() {
    float own = texelFetch(nearness, ivec2(gl_FragCoord.xy) * shrink >> 2, 0).r;
    gl_FragDepth = least > 0.0 ? step(least, own) : own;
}
