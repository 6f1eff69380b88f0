// A billboard.

layout(location = 0) in vec4 centerAndRadius;  // view space
layout(location = 1) in vec4 tintAndOpacity;
layout(location = 2) in vec4 traits;  // age, random, flatten, kind

uniform mat4 inkView;
uniform mat4 inkProjection;

out vec2 corner;  // -1 to 1, y along the world's up
flat out vec4 tint;
flat out vec4 state;
flat out vec2 depthAndRadius;

void main() {
    corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    tint = tintAndOpacity;
    state = traits;
    depthAndRadius = vec2(-centerAndRadius.z, centerAndRadius.w);

    // Flames are tall and trapped smoke is flat, but seen from above both are round.
    vec2 up = inkView[1].xy + vec2(0.0, 1e-4);
    float stretch = mix(1.0, traits.w == 0.0 ? 1.55 : 1.0 - 0.5 * traits.z, min(length(up), 1.0));
    up = normalize(up);
    vec2 offset = (vec2(up.y, -up.x) * corner.x + up * corner.y * stretch) * centerAndRadius.w;
    gl_Position = inkProjection * vec4(centerAndRadius.xyz + vec3(offset, 0.0), 1.0);
    gl_Position.z = 0.0;  // depth is tested by the fade; the planes that fit the meshes must not clip smoke above them
}
