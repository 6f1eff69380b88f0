// Darkens everything but a soft ball round each marked object.

// @range(0, 1) How dark the rest of the picture gets.
uniform float blend = 1.0;
// @range(0.01, 100) @slider(0.1, 4) Higher values brighten the ball and firm its edge.
uniform float power = 0.75;
// @range(0.001, 1000) @slider(0.25, 5) The ball's width, in lengths of the object's longest side.
uniform float scale = 1.0;
// @choice(sphere, mesh) A ball round the object, or the object's own surface.
uniform int shape = 0;
// Fades towards the edge.
uniform bool soft = true;
// Keeps things in front of the ball dark.
uniform bool occlusion = true;
// @range(0, 1) How much the ball lights the empty sky behind it. On a scene's ground it makes a pool of light.
uniform float air = 1.0;

// @imprint(power, scale, shape, soft, occlusion, air)
// @group(light) @layer(Effects) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 color = colorAt(p);
    return vec4(color.rgb * mix(1.0, imprintAt(p), blend), color.a);
}
