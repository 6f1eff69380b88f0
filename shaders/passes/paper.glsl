// Lays the picture on rough paper, whose hollows catch the pigment, and can leave a bare margin round it.

// @color(#fdf9ef) The color of the paper.
uniform vec3 color;
// @range(1, 64) @slider(2, 16) The size of the paper's bumps, in pixels of a picture 1080 high.
uniform float grain = 4.5;
// @range(0, 1) How much the bumps show in a raking light.
uniform float relief = 0.3;
// @range(0, 2) @slider(0, 1) How much pigment settles in the hollows.
uniform float granulation = 0.3;
// @range(0, 1) Tames colors that are purer than any real pigment.
uniform float muting = 0.85;
// @range(0, 400) @slider(0, 120) The width of the ragged bare margin, in pixels of a picture 1080 high.
uniform float margin = 0.0;

#include "lib/color.glsl"
#include "lib/noise.glsl"

// From -1 to 1.
float heightAt(vec2 at) {
    const mat2 kTurn = mat2(0.8, 0.6, -0.6, 0.8);
    return 1.2 * valueNoise(kTurn * at, 6) + 0.8 * valueNoise(at * kTurn * 1.9, 7) - 1.0;
}

// How far inside the painted area a point lies, in margins.
// @step @shrink(4) @when(margin)
vec4 inset(ivec2 p) {
    vec2 sheet = vec2(pictureSize) / pixelScale();
    vec2 page = uvOf(p, 4) * sheet;
    vec2 border = min(page, sheet - page) / max(margin, 1.0);
    float rounded = 2.0 - length(max(2.0 - border, 0.0));
    return vec4(rounded - 0.4 - 0.8 * valueNoise(page / 170.0, 8) - 0.35 * valueNoise(page / 37.0, 9));
}

// How much light the pigment takes, in halvings. No real one stops one primary and lets all of another through,
// though reds come close.
vec3 absorbance(vec3 seen) {
    const float kPurest = 3.2;
    vec3 taken = -log2(clamp(seen, 0.004, 1.0));
    float grey = min(taken.r, min(taken.g, taken.b));
    float purity = max(max(taken.r, max(taken.g, taken.b)) - grey, kPurest);
    return mix(taken, grey + (taken - grey) * (kPurest / purity) + vec3(0.0, 0.12, 0.1) * (purity - kPurest), muting);
}

// @group(page) @layer(Paper) @footprint(0)
vec4 effect(ivec2 p) {
    float size = grain * pixelScale();
    vec2 at = samplePoint(p) / size;
    float visible = smoothstep(0.5, 2.0, size);  // bumps finer than a pixel would only be noise
    float height = heightAt(at) * visible;
    float slope = heightAt(at + vec2(-0.3, 0.3)) * visible - height;

    // At the margin the brush runs dry, and touches only the tops of the bumps.
    float inside = insetSample(uvOf(p)).x + 0.16 * height;
    float painted = margin > 0.0 ? smoothstep(0.0, 0.06, inside) * (1.0 + 0.35 * exp2(-7.0 * abs(inside))) : 1.0;
    vec4 under = colorAt(p);
    vec3 pigment = exp2(-absorbance(straight(under)) * painted * exp2(-granulation * height));
    return vec4(pigment * color * (1.0 - 0.3 * relief * slope), 1.0) * under.a;
}
