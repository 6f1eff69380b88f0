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

// How many squares the surface at q stands above the plane of that at p, if the two face alike. The riser of a low
// step shows in some squares and not in others, but this is there all along it.
float stepUp(ivec2 p, ivec2 q) {
    vec4 own = geometryAt(p), other = geometryAt(q);
    float rise = dot(own.xyz, viewPosition(q, other.w) - viewPosition(p, own.w)) / (pixelSpan(own.w) * float(gridSide()));
    return dot(own.xyz, other.xyz) > 0.999 ? rise : 0.0;
}
