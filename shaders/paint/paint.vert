layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texelIn;
layout(location = 2) in vec3 restIn;

uniform mat4 world;
uniform mat4 inkView;
uniform mat4 inkProjection;

out vec2 texel;
out vec3 rest;  // on the mesh at rest, in texels
out float depth;

void main() {
    vec4 viewPoint = inkView * (world * vec4(position, 1.0));
    texel = texelIn;
    rest = restIn;
    depth = -viewPoint.z;
    gl_Position = inkProjection * viewPoint;
}
