#include "forward/mesh.glsl"

void main() {
    placeVertex();
}
