// Copies between Godot's buffers and the look's, whose rows run the other way.
uniform sampler2D source;

layout(location = 0) out vec4 result;

void main() {
    result = texelFetch(source, ivec2(gl_FragCoord.x, textureSize(source, 0).y - gl_FragCoord.y), 0);
#ifdef OPAQUE
    result.a = 1.0;
#endif
#ifdef DEPTH
    gl_FragDepth = (1.0 - result.r) * 0.998;  // reversed, and a little behind what Godot has of the same surface
#endif
}
