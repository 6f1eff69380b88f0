// Leaves nothing, so that what the passes after it add can be seen alone.

// @footprint(0)
vec4 effect(ivec2 p) { return vec4(0.0); }
