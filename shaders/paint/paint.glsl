// How paint is drawn, and the brush that the viewer starts with.

// @label(Ragged edge) @range(0, 1) Makes the edge of paint ragged.
uniform float distortion = 0.5;
// @range(0.000001, 100000) @slider(0.01, 1) @log Half the width of a stroke, in metres.
uniform float radius = 0.1;
// @range(0, 1) The share of the radius that is fully covered; the rest fades out.
uniform float hardness = 1.0;
// @range(0, 1) How much one stroke covers.
uniform float strength = 1.0;
// @color The color of the paint.
uniform vec3 color = vec3(0.0, 1.0, 0.0);
// @label(Spray distance) @range(0.000001, 1000000) @slider(0.5, 30) How far the brush reaches when walking, in metres.
uniform float reach = 7.0;
// Fire and smoke are drawn as shapes, with flat tones and an outline, in place of soft puffs.
uniform bool drawn_fire = false;
