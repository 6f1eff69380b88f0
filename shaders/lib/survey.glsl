// An even spread of pixels, for measuring the whole picture in a step that is shrunk to almost nothing.

const int kSurveyPoints = 377;

// A Fibonacci lattice: no two points share a row or a column, so no straight edge crosses many at once.
ivec2 surveyPoint(int index) {
    return ivec2((vec2(index, index * 233 % kSurveyPoints) + 0.5) / float(kSurveyPoints) * vec2(pictureSize));
}

// The illumination of the picture's well-lit parts, so that a pass can tell light from shade in any scene.
float surveyLight() {
    const float kGlare = 2.0;  // beyond it lie lamps and flames, which would cast all else into shade
    vec2 sum = vec2(0.0);
    for (int i = 0; i < kSurveyPoints; ++i) {
        ivec2 at = surveyPoint(i);
        float light = min(illuminationAt(at), kGlare);
        if (!isSky(at)) sum += vec2(light * light * light, light * light);
    }
    return sum.y > 1e-12 ? sum.x / sum.y : 1.0;
}
