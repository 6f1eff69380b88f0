// For passes that work on the squares of the look's grid. A step with @squares does so once for each.

ivec2 squareOf(ivec2 p) { return ivec2((vec2(p) + 0.5) / float(gridSide())); }
ivec2 middleOf(ivec2 square) { return square * gridSide() + gridSide() / 2; }
// The nearest square that is in the picture.
ivec2 heldSquare(ivec2 square) { return clamp(square, ivec2(0), (pictureSize - 1) / gridSide()); }

// Bayer's matrix of side 4, from 0 to 1.
float bayer(ivec2 square) {
    int mixed = square.x ^ square.y;
    return (float((mixed & 1) * 8 + (square.y & 1) * 4 + (mixed & 2) + (square.y >> 1 & 1)) + 0.5) / 16.0;
}

// How many squares the surface at q stands above that at p, if the two face alike. The riser of a low step shows in
// some squares and not in others, but this is there all along it.
float stepUp(ivec2 p, ivec2 q) {
    vec3 normal = normalAt(p);
    vec4 heights = normal * mat4x3(viewPositionAt(2 * p - q), viewPositionAt(p), viewPositionAt(q), viewPositionAt(2 * q - p));
    // A smooth normal need not be its facet's, and then every square rises alike.
    vec3 rises = (heights.yzw - heights.xyz) / (pixelSpan(depthAt(p)) * float(gridSide()));
    bool level = abs(rises.x) < 0.05 || abs(rises.z) < 0.05;
    return level && distance(normal, normalAt(q)) < 5e-4 && roleAt(p) == kRoleNone ? rises.y : 0.0;
}
