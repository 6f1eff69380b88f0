// Hands one ball to post/imprint_sphere.frag, over the whole picture.
uniform vec4 ball;  // its centre in view space, and its radius

flat out vec4 sphere;

void main() {
    sphere = ball;
    gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 1.0, 1.0);
}
