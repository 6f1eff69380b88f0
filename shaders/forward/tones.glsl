// The colours that shading gives a surface. Whoever includes this provides luminance().
// renderer/document/scene_palette.cpp compiles it as C++, so it has no swizzles, and its numbers end in f.

const float kSunShare = 0.55f;  // of the light on the ground

float brightest(vec3 color) { return max(color.r, max(color.g, color.b)); }

// Reinhard's curve with white as its fixed point. Black is lifted a little too, or it would have no form to show.
vec3 exposedBy(vec3 albedo, float gain) {
    const float kBlackLift = 0.022f;
    albedo = mix(albedo, vec3(1.0f), kBlackLift * (1.0f - 1.0f / gain));
    // A pure red or blue is dark however strong, so some of it spills into the other channels, as on film.
    albedo *= gain / (1.0f + (gain - 1.0f) * mix(luminance(albedo), brightest(albedo), 0.4f));
    return min(albedo + 0.5f * max(brightest(albedo) - 1.0f, 0.0f), 1.0f);
}

// A surface's colour in the darkest band of cel shading.
vec3 toonShade(vec3 albedo, vec3 tint, float richness) {
    vec3 hue = albedo / max(brightest(albedo), 1e-6f);
    // The tint gives way on warm colours, since skin under a violet shade looks ill.
    float warmth = min(1.5f * richness * max(hue.r - hue.b, 0.0f), 1.0f);
    tint = mix(tint, vec3(brightest(tint)), warmth * vec3(1.0f, 0.25f, 0.0f));
    return albedo * tint * max(1.0f - richness * (1.0f - hue), 0.0f);
}
