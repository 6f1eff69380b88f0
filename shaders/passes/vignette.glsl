// Darkens the picture away from one point of it.

// @range(-10, 10) @slider(0, 1) The bright point, from the bottom left (0, 0) to the top right (1, 1).
uniform vec2 center = vec2(0.5, 0.5);
// @range(0, 100) @slider(0, 1.5) Where the darkening is complete, in heights of the picture.
uniform float radius = 0.9;
// @range(0, 100) @slider(0, 1.5) How far inside the radius it begins.
uniform float softness = 0.6;
// @range(0, 1) How dark the outside gets.
uniform float blend = 1.0;

// @group(light) @layer(Effects) @footprint(0)
vec4 effect(ivec2 p) {
    float away = length(samplePoint(p) - center * vec2(pictureSize)) / float(pictureSize.y);
    float kept = 1.0 - smoothstep(0.0, 1.0, (away - radius) / max(softness, 1e-6) + 1.0);
    vec4 color = colorAt(p);
    return vec4(color.rgb * mix(1.0, kept, blend), color.a);
}
