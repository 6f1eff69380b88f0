// Shows the mask that is being painted. The viewer runs it after the look, only in that mask, and never in a capture.

vec4 effect(ivec2 p) {
    return inkOver(colorAt(p), vec3(1.0, 0.03, 0.2), 0.35);
}
