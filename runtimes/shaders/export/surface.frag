// In an engine, lamps come as one list, and a mesh may lack normals.
#define LAMP_LIST
#define SPOTS
#include "forward/material.glsl"
#include "forward/light_inputs.glsl"
#ifdef IS_FLAT
#define viewNormal (normalize(cross(dFdx(viewPoint), dFdy(viewPoint))) * (gl_FrontFacing ? 1.0 : -1.0))
#define upward dot(viewNormal, viewUp)
#endif
#include "forward/surface.frag"
