layout(location = 0) in vec4 centerAndRadius;  // view space
layout(location = 1) in vec4 rectangle;        // clip space: low corner, high corner

flat out vec4 sphere;

void main() {
    sphere = centerAndRadius;
    gl_Position = vec4(mix(rectangle.xy, rectangle.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1)), 0.0, 1.0);
}
