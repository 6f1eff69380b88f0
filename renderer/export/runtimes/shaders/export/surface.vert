#include "export/features.glsl"
#include "forward/surface.vert"
