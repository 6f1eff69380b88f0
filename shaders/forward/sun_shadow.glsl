// The sun's shadow map.

uniform sampler2DShadow shadowMap;

// 3-tap PCF: three bilinear taps on an equilateral triangle, turned 15 degrees off the texel grid so that they blur
// equally in every direction. From 0 in shadow to 1 outside it.
float filteredShadow(vec3 at) {
    const float kDepthBias = 6e-5;  // four steps of the 16-bit depth
    at.z = min(at.z - kDepthBias, 0.9999);  // what lies past the map's far plane is not behind its empty texels
    vec2 texel = 1.0 / vec2(textureSize(shadowMap, 0));
    return (texture(shadowMap, at + vec3(vec2(1.0, 0.27) * texel, 0.0)) +
            texture(shadowMap, at + vec3(vec2(-0.73, 0.73) * texel, 0.0)) +
            texture(shadowMap, at + vec3(vec2(-0.27, -1.0) * texel, 0.0))) / 3.0;
}
