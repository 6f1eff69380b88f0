// The atlas of cube shadow maps, as renderer/forward/lamp_shadows.cpp lays it out.

uniform sampler2DShadow lampShadows;

// `way` leads from the lamp to the point, in the world's axes and in lengths of the lamp's range.
float lampVisibility(float row, vec3 way, vec3 normal) {
    const float kFaceSide = 512.0, kNear = 0.01, kOverlap = 1.01;
    way += normal * (length(way) * 2.0 * 2.0 / kFaceSide);  // normal-offset bias of two texels
    vec3 size = abs(way);
    float axis = size.x >= max(size.y, size.z) ? 0.0 : size.y >= size.z ? 1.0 : 2.0;
    vec3 turned = axis == 0.0 ? way : axis == 1.0 ? way.yzx : way.zxy;
    float depth = max(abs(turned.x), 1e-9);
    vec2 onFace = vec2(-turned.y * sign(turned.x), turned.z) / (depth * kOverlap) * 0.5 + 0.5;
    vec2 face = vec2(2.0 * axis + float(turned.x < 0.0), row);
    vec2 uv = (face + onFace) * kFaceSide / vec2(textureSize(lampShadows, 0));
    return textureLod(lampShadows, vec3(uv, (1.0 - kNear / (depth * 0.998)) / (1.0 - kNear)), 0.0);
}
