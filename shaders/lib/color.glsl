// Between linear light, which passes work in, and sRGB, whose steps look even.

vec3 toSrgb(vec3 linear) {
    linear = max(linear, 0.0);
    return mix(1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, 12.92 * linear, lessThanEqual(linear, vec3(0.0031308)));
}

vec3 fromSrgb(vec3 encoded) {
    encoded = max(encoded, 0.0);
    return mix(pow((encoded + 0.055) / 1.055, vec3(2.4)), encoded / 12.92, lessThanEqual(encoded, vec3(0.04045)));
}

// The colour of a premultiplied pixel, as if it were opaque.
vec3 straight(vec4 color) { return color.rgb / max(color.a, 1e-6); }
