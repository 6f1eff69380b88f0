// Lets light spill from the brightest things. After `overlay`, fire glows too.

// @range(0, 4) @slider(0, 2) How much light spills.
uniform float strength = 1.2;
// @range(0, 2) @slider(0, 1.2) Only what is brighter than this glows.
uniform float threshold = 0.85;
// @range(4, 300) @log How far it spreads, in pixels of a picture 1080 high.
uniform float radius = 60.0;
// @color What the spilt light is multiplied by.
uniform vec3 tint = vec3(1.0);
// @range(0, 1) How much a bright sky glows.
uniform float sky = 0.0;

// @step @shrink(4)
vec4 bright(ivec2 p) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        ivec2 at = 4 * p + 1 + 2 * ivec2(i % 2, i / 2);
        vec4 color = colorAt(at);
        float most = max(color.r, max(color.g, color.b));
        // A flame before the sky counts as sky, and is told by its warmth.
        bool bare = isSky(at) && color.r < 2.0 * color.b;
        sum += min(color.rgb, 4.0) * smoothstep(threshold, threshold + 0.25, most) * (bare ? sky : 1.0);
    }
    return vec4(sum / 4.0, 0.0);
}

// Kawase's blur, from "Frame Buffer Postprocessing Effects in DOUBLE-S.T.E.A.L": four taps, further out at each run.
// @step @shrink(4) @repeat(6)
vec4 spread(ivec2 p) {
    float turn = 0.9 * float(iteration), reach = 0.6 * radius * pixelScale() * pow(0.62, float(5 - iteration));
    vec2 way = reach * vec2(cos(turn), sin(turn)), uv = uvOf(p, 4);
    vec2 along = way / vec2(pictureSize), across = vec2(-way.y, way.x) / vec2(pictureSize);
    return 0.2 * (previousSample(uv) + previousSample(uv + along) + previousSample(uv - along) + previousSample(uv + across) + previousSample(uv - across));
}

// @reach(width = radius)
// @group(light) @layer(Effects) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p);
    vec3 spilt = 1.0 - exp(-strength * tint * spreadSample(uvOf(p)).rgb);
    // Screened on, so that what is bright already does not burn out.
    return under + vec4(spilt, max(spilt.r, max(spilt.g, spilt.b))) * max(1.0 - under, 0.0);
}
