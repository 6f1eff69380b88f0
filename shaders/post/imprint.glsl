// What the two shapes of imprint share.
#include "lib/frame.glsl"

// From the @imprint of the pass that reads it.
uniform float power;
uniform float air;
uniform bool soft;
uniform bool occlusion;

// `facing` is the size of n.v on the shape's surface. pow() is undefined at 0, hence the floor.
float imprintValue(float facing) {
    return soft ? 1.0 - pow(max(1.0 - facing, 1e-30), power) : 1.0;
}
