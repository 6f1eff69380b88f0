// The part of the ground that shade can reach. It lies on the far plane, so it shows only where the sky does.

uniform mat4 inkView;
uniform mat4 inkProjection;
uniform mat4 viewToShadow;
uniform vec4 area;  // the lowest x and z, then the highest
uniform float height;
uniform vec3 contactPlace;  // its lowest x and z, and 1 / its side

out vec3 worldPoint;
out vec3 shadowPoint;
out vec2 contactUv;

void main() {
    vec2 corner = mix(area.xy, area.zw, vec2(gl_VertexID >> 1, gl_VertexID & 1));
    worldPoint = vec3(corner.x, height, corner.y);
    contactUv = (corner - contactPlace.xy) * contactPlace.z;
    vec4 viewPoint = inkView * vec4(worldPoint, 1.0);
#ifdef SHADOWS
    shadowPoint = (viewToShadow * viewPoint).xyz;
#else
    shadowPoint = vec3(0.0);
#endif
    gl_Position = (inkProjection * viewPoint).xyww;
}
