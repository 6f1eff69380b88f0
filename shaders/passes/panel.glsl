// Rules a comic's panel round the picture, with a gutter of bare paper outside it.

// @range(0, 400) @slider(0, 80) The width of the gutter, in pixels of a picture 1080 high.
uniform float gutter = 22.0;
// @range(0, 64) @slider(0, 16) The width of the border, in the same pixels.
uniform float width = 6.0;
// @color(#111114) The color of the border.
uniform vec3 color;
// @color(#ffffff) The color of the gutter.
uniform vec3 paper;

// @reach()
// @group(page) @layer(Panel) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 under = colorAt(p);
    vec2 point = samplePoint(p), page = point / pixelScale();
    vec2 inset = min(point, vec2(pictureSize) - point) - (gutter + 0.5 * sin(page.yx / 97.0) + 0.3 * sin(page.yx / 41.0)) * pixelScale();
    float inside = min(inset.x, inset.y);
    vec3 frame = mix(paper, color, clamp(inside + 0.5, 0.0, 1.0));
    // It is no more opaque than what it covers, so a transparent background has no panel.
    return mix(vec4(frame, 1.0) * under.a, under, clamp(inside + 0.5 - width * pixelScale(), 0.0, 1.0));
}
