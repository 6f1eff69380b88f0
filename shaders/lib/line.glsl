// The share of a pixel that a line covers, given the distance from its middle and its half width, both in pixels.
// A line thinner than a pixel grows fainter instead, since it would otherwise jump from pixel to pixel.

vec2 lineCoverage(vec2 away, vec2 radius) {
    vec2 drawn = max(radius, 0.5);
    return clamp(drawn + 0.5 - away, 0.0, 1.0) * radius / drawn;
}
float lineCoverage(float away, float radius) { return lineCoverage(vec2(away), vec2(radius)).x; }
