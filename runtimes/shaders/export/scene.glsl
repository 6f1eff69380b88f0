// What the look needs to know of a scene, beyond its meshes and its lights.

// @choice(engine, sky, transparent) What is behind everything: the engine's own background, the two colours below, or nothing.
uniform int background = 0;
// @color(#d9dde4) The sky straight above.
uniform vec3 zenith;
// @color(#d9dde4) The sky at the horizon and below it.
uniform vec3 horizon;
// @color(#f2f5ff) Ambient light from above.
uniform vec3 sky_light;
// @color(#b0a69c) Ambient light from below.
uniform vec3 bounce;
// @range(0, 100) @slider(0, 2) The strength of those two.
uniform float ambient = 0.48;
// @range(0, 100) @slider(0, 1) Light from the eye, which gives shape to the side away from the sun.
uniform float headlight = 0.28;
// A scene that has no lights gets a sun over the camera's left shoulder.
uniform bool key_light = true;
// @range(0.01, 100) @slider(0.25, 4) Multiplies dark surface colours, and brighter ones less: white stays white.
uniform float exposure = 1.0;
// @range(0, 1000000000) @slider(0, 200) The distance that depth thresholds are shares of. 0: four times the scene's diagonal.
uniform float depth_range = 0.0;
// @range(0, 1000000000) @slider(0, 2) How far ambient occlusion reaches. 0: a twentieth of the scene's diagonal.
uniform float occlusion_radius = 0.0;
// A level plane that shows nothing but the shade that falls on it.
uniform bool ground = false;
// @slider(-10, 10) Where it lies.
uniform float ground_height = 0.0;
// @range(64, 8192) @slider(512, 4096) The side of the sun's shadow map.
uniform int shadow_texels = 2048;
// @slider(-100, 100) The middle of the box below.
uniform vec3 casters_center = vec3(0.0);
// @range(0, 1000000000) @slider(0, 100) Only what lies in a box of this size casts the sun's shadow. 0: everything.
uniform vec3 casters_size = vec3(0.0);
