// Random numbers and smooth noise, made with whole-number arithmetic so that every driver agrees.

// Chris Wellons's lowbias32, from "Prospecting for Hash Functions".
uint scramble(uint bits) {
    bits = (bits ^ bits >> 16) * 0x7feb352du;
    bits = (bits ^ bits >> 15) * 0x846ca68bu;
    return bits ^ bits >> 16;
}

// From 0 to 1.
float random(ivec3 cell) {
    uvec3 spread = uvec3(cell) * uvec3(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du);  // three of xxHash's primes
    return float(int(scramble(spread.x + spread.y + spread.z) >> 8)) / 16777216.0;  // 24 bits, as a float holds
}
float random(ivec2 cell) { return random(ivec3(cell, 0)); }

// From 0 to 1, with one bump to a unit. `layer` picks an unrelated pattern.
float valueNoise(vec2 at, int layer) {
    ivec3 cell = ivec3(floor(at), layer);
    vec2 t = smoothstep(0.0, 1.0, fract(at));
    return mix(mix(random(cell), random(cell + ivec3(1, 0, 0)), t.x),
               mix(random(cell + ivec3(0, 1, 0)), random(cell + ivec3(1, 1, 0)), t.x), t.y);
}
float valueNoise(vec2 at) { return valueNoise(at, 0); }
float valueNoise(vec3 at) {
    int layer = int(floor(at.z));
    return mix(valueNoise(at.xy, layer), valueNoise(at.xy, layer + 1), smoothstep(0.0, 1.0, fract(at.z)));
}

// Four unrelated numbers from 0 to 1, in 256 steps, for the price of one.
vec4 randoms(int name, int layer) {
    uint bits = scramble(uint(name) * 0x9e3779b1u + uint(layer) * 0x85ebca77u);
    return vec4(ivec4(uvec4(bits) >> uvec4(0u, 8u, 16u, 24u) & 255u)) / 255.0;
}

// Round heads side by side, from Worley's cellular noise: 1 in the middle of each.
float puffs(vec2 at, int layer) {
    float nearest = 1.0;
    for (int i = 0; i < 9; ++i) {
        ivec2 cell = ivec2(floor(at)) + ivec2(i % 3, i / 3) - 1;
        float luck = random(ivec3(cell, layer));
        vec2 away = vec2(cell) + vec2(luck, fract(luck * 97.0)) - at;
        nearest = min(nearest, dot(away, away));
    }
    return 1.0 - nearest;
}
