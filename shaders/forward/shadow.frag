#include "forward/material.glsl"

void main() {
    cutOut(surfaceColor().a);
}
