// Melts detail into flat dabs that follow the picture's forms, and keeps edges sharp: an anisotropic Kuwahara filter.

// @range(0.5, 64) @slider(2, 24) The radius of a dab, in pixels of a picture 1080 high.
uniform float radius = 8.0;
// @range(0, 4) @slider(0, 2) How far dabs stretch along edges; 0 keeps them round.
uniform float stretch = 1.0;
// @range(0.5, 8) Higher values give firmer borders between dabs.
uniform float sharpness = 3.0;

// The number of taps is fixed and the work is done at half size, so the cost is the same at any radius.

// Square roots of the colours, in which shadows count as much as lights.
// @step @shrink(2)
vec4 halved(ivec2 p) {
    return sqrt(clamp(colorSample(uvOf(p, 2)), 0.0, 16.0));
}

vec2 toUv(vec2 offset) { return offset * pixelScale() / vec2(pictureSize); }

// The structure tensor, as xx, yy and xy.
// @step @shrink(4)
vec4 structure(ivec2 p) {
    vec2 uv = uvOf(p, 4);
    vec2 reach = toUv(vec2(0.4 * radius));
    vec4 rising = halvedSample(uv + reach) - halvedSample(uv - reach);
    vec4 falling = halvedSample(uv + vec2(reach.x, -reach.y)) - halvedSample(uv - vec2(reach.x, -reach.y));
    vec4 x = rising + falling, y = rising - falling;
    return vec4(dot(x, x), dot(y, y), dot(x, y), 0.0);
}

// @step @shrink(4)
vec4 flow(ivec2 p) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 9; ++i) sum += structureSample(uvOf(p, 4) + toUv(0.6 * radius * vec2(i % 3 - 1, i / 3 - 1)));
    return sum;
}

// Takes the unit disc to an ellipse that lies along the nearest edge, the thinner the plainer that edge is.
mat2 dabShape(vec3 tensor) {
    vec2 doubled = vec2(tensor.x - tensor.y, 2.0 * tensor.z);  // points at twice the gradient's angle
    float turn = 0.5 * atan(doubled.y, doubled.x + 1e-9);
    float lengthening = 1.0 + stretch * length(doubled) / (tensor.x + tensor.y + 1e-3);
    vec2 across = radius * vec2(cos(turn), sin(turn));
    return mat2(toUv(across / lengthening), toUv(vec2(-across.y, across.x) * lengthening));
}

// The means of eight sectors of the ellipse, each weighted by how even it is.
// @step @shrink(2) @footprint(radius + radius * stretch + 2 * pixel)
vec4 dabs(ivec2 p) {
    const mat2 kEighthTurn = mat2(0.70710678, 0.70710678, -0.70710678, 0.70710678);
    const vec2 kTaps[4] = vec2[](vec2(0.3, 0.0), vec2(0.62, 0.2), vec2(0.62, -0.2), vec2(0.95, 0.0));
    vec2 uv = uvOf(p, 2);
    mat2 shape = dabShape(flowSample(uv).xyz);
    vec4 center = halvedAt(p);
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int sector = 0; sector < 8; ++sector, shape *= kEighthTurn) {
        vec4 mean = center, squares = center * center;
        for (int i = 0; i < 4; ++i) {
            vec4 tap = halvedSample(uv + shape * kTaps[i]);
            mean += tap;
            squares += tap * tap;
        }
        mean /= 5.0;
        float variance = clamp(dot(squares / 5.0 - mean * mean, vec4(1.0)), 0.0, 1.0);
        float weight = pow(1.0 + 2000.0 * variance, -sharpness);
        sum += weight * mean;
        total += weight;
    }
    return sum / total;
}

// Holding the full-size colour within the range of the dabs round it gives their borders back their sharpness.
// @group(paint) @footprint(pixel)
vec4 effect(ivec2 p) {
    ivec2 corner = (p - 1) >> 1;
    vec4 a = dabsAt(corner), b = dabsAt(corner + ivec2(1, 0)), c = dabsAt(corner + ivec2(0, 1)), d = dabsAt(corner + 1);
    vec4 low = min(min(a, b), min(c, d)), high = max(max(a, b), max(c, d));
    return mix(clamp(colorAt(p), low * low, high * high), colorAt(p), faceAt(p));
}
