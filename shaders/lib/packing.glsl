// How values are squeezed into the buffers. Passes never need this: lib/frame.glsl unpacks for them.

// Bits 0-19: the object's number plus one, so that 0 is nothing. Bits 20-30: the material. Bit 31: marked.
uint inkPackId(float object, float material, float marked) {
    return uint(object + 1.5) | (uint(material + 0.5) & 0x7ffu) << 20 | uint(marked + 0.5) << 31;
}

// A unit vector as three 8-bit whole numbers, which a 32-bit float holds exactly.
float inkPackDirection(vec3 direction) {
    return dot(round(direction * 127.0) + 127.0, vec3(65536.0, 256.0, 1.0));
}

vec3 inkUnpackDirection(float packedDirection) {
    ivec3 bytes = ivec3(packedDirection) >> ivec3(16, 8, 0) & 255;
    return normalize(vec3(bytes - 127) + 1e-6);
}
