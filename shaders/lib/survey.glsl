// An even spread of pixels, for measuring the whole picture in a step that is shrunk to almost nothing.

const int kSurveyPoints = 1597;

// How many points pixel p of that step visits. Only the one at (0, 0) does the work, so read the result there.
int surveyLength(ivec2 p) { return p == ivec2(0) ? kSurveyPoints : 0; }

// A Fibonacci lattice: no two points share a row or a column, so no straight edge crosses many at once.
ivec2 surveyPoint(int index) {
    return ivec2((vec2(index, index * 987 % kSurveyPoints) + 0.5) / float(kSurveyPoints) * vec2(pictureSize));
}

// The illumination of the picture's well-lit parts, so that a pass can tell light from shade in any scene.
float surveyLight(ivec2 p) {
    const float kGlare = 2.0;  // beyond it lie lamps and flames, which would cast all else into shade
    vec2 sum = vec2(0.0);
    for (int i = 0; i < surveyLength(p); ++i) {
        ivec2 at = surveyPoint(i);
        float light = min(illuminationAt(at), kGlare);
        if (!isSky(at)) sum += vec2(light * light * light, light * light);
    }
    return sum.y > 1e-12 ? sum.x / sum.y : 1.0;
}

const vec3 kPlainSky = vec3(0.6939, 0.7231, 0.7758);  // Sky's default, #d9dde4

// Whether a pixel shows the plain grey that a model opens with.
bool isPlainSky(ivec2 p) { return distance(sceneColorAt(p).rgb, kPlainSky) < 0.003; }

// Whether the picture's sky is that grey, but for the shade on the ground.
bool surveyPlainSky(ivec2 p) {
    float plain = 0.0;
    for (int i = 0; i < surveyLength(p); ++i) plain += !isSky(surveyPoint(i)) ? 0.0 : isPlainSky(surveyPoint(i)) ? 1.0 : -0.02;
    return plain > 0.0;
}

// A survey that holds still in a film, where a small subject passes over few points: one shrunk step takes surveyTally(),
// the next blurs it, and the third takes surveyOfTallies().
vec4 surveyTally(ivec2 at) {
    float light = min(illuminationAt(at), 2.0);
    return isSky(at) ? vec4(0.0) : vec4(light * light * light, light * light, sqrt(max(luminance(baseColorAt(at)), 0.0)), 1.0);
}

// x: as surveyLight(). y: the mean grey of the surfaces, in even steps. z: 1 for a lone subject, 0 for a scene that fills the picture.
vec4 surveyOfTallies(ivec2 p) {
    vec4 sum = vec4(1e-6);
    for (int i = 0; i < surveyLength(p); ++i) sum += previousSample(uvOf(surveyPoint(i)));
    return vec4(sum.x / sum.y, max(sum.z / sum.w, 0.05), 1.0 - smoothstep(0.55, 0.75, sum.w / float(kSurveyPoints)), 0.0);
}
