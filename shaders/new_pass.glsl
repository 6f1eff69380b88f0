// Paints the picture in two colors, with a line round each object.

// Each uniform becomes a control, and the comment above it becomes its tooltip.
// Save this file to see a change; the values that you have set are kept.

// @color(#2b2350) The color of the darks.
uniform vec3 dark;
// @color(#ffd9a8) The color of the lights.
uniform vec3 light;
// @range(0.2, 3) Above 1, more of the picture is dark.
uniform float contrast = 0.8;
// Draws a line where one object ends.
uniform bool lines = true;

// Runs once for each pixel p. Besides colorAt() there are depthAt(), normalAt(), objectAt() and more.
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p);
    float tone = pow(clamp(luminance(color.rgb), 0.0001, 1.0), contrast);
    vec4 result = vec4(mix(dark, light, tone), 1.0) * color.a;

    int d = wholePixels(2.0);
    bool edge = objectAt(p) != objectAt(p + ivec2(d, 0)) || objectAt(p) != objectAt(p + ivec2(0, d));
    return inkOver(result, dark, lines && edge ? 1.0 : 0.0);
}
