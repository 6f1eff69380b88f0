// A game's night, lamps and fog. Most looks set their tones by the light that they find, and would undo all three. So the
// look is drawn by day, and these are laid over it, as a colourist's glaze is.
uniform sampler2D picture, depths;
uniform sampler2D glazeLamps;  // a row for each: its place and one over its range; its colour and decay; its cone
uniform int glazeLampCount;
uniform mat4 fromClip;
uniform vec3 level, fogColor;
uniform vec4 fog;  // where it begins, and one over its length; or its density, by the square of depth or by depth

layout(location = 0) out vec4 result;

vec4 lampAt(int lamp, int part) { return texelFetch(glazeLamps, ivec2(part, lamp), 0); }
float depthAt(ivec2 p) { return texelFetch(depths, clamp(p, ivec2(0), textureSize(depths, 0) - 1), 0).x; }
vec3 placeAt(ivec2 p) {
    vec4 point = fromClip * vec4(vec3((vec2(p) + 0.5) / vec2(textureSize(depths, 0)), depthAt(p)) * 2.0 - 1.0, 1.0);
    return point.xyz / point.w;
}
// The shorter of the steps to the two neighbours, which is the one that stays on this surface.
vec3 stepAlong(ivec2 p, ivec2 way) {
    vec3 ahead = placeAt(p + way) - placeAt(p), behind = placeAt(p) - placeAt(p - way);
    return abs(ahead.z) < abs(behind.z) ? ahead : behind;
}

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    result = texelFetch(picture, p, 0);
    // An outline against the sky belongs to what it outlines. It is dark, so only fog shows on it.
    float outline = depthAt(p) < 1.0 ? 0.0 : 1.0;
    int reach = 1 + textureSize(depths, 0).y / 300;
    for (int i = 0; i < 4 && depthAt(p) == 1.0; ++i) {
        ivec2 beside = p + reach * ivec2(i < 2 ? 2 * i - 1 : 0, i < 2 ? 0 : 2 * i - 5);
        if (depthAt(beside) < 1.0) p = beside;
    }
    if (depthAt(p) == 1.0) return;
    vec3 place = placeAt(p), normal = normalize(cross(stepAlong(p, ivec2(1, 0)), stepAlong(p, ivec2(0, 1)))), lit = vec3(0.0);
    for (int i = 0; i < glazeLampCount; ++i) {
        vec4 where = lampAt(i, 0), color = lampAt(i, 1), cone = lampAt(i, 2);
        float away = max(distance(where.xyz, place), 0.1);
        vec3 toLamp = (where.xyz - place) / away;
        float edge = clamp(1.0 - pow(away * where.w, 4.0), 0.0, 1.0) * clamp(cone.w - dot(cone.xyz, toLamp), 0.0, 1.0);
        lit += color.rgb / pow(away, color.w) * edge * edge * smoothstep(-0.15, 0.7, dot(normal, toLamp));
    }
    // A few soft steps of brightness, which keep the lamp's hue.
    float bright = max(max(lit.r, lit.g), max(lit.b, 1e-6)), steps = 4.0 * sqrt(min(bright, 2.0));
    float stepped = (floor(steps) + smoothstep(0.3, 0.7, fract(steps))) / 4.0;
    vec3 glazed = result.rgb * (level + 1.6 * lit / bright * stepped * stepped) + 0.1 * result.a * lit / bright * stepped * stepped;
    float depth = -place.z, misted = max(smoothstep(0.0, 1.0, (depth - fog.x) * fog.y), 1.0 - exp(-(fog.z * fog.z * depth + fog.w) * depth));
    vec3 fogged = mix(outline > 0.0 ? result.rgb : glazed, fogColor * result.a, misted);
    result.rgb = outline > 0.0 ? max(result.rgb, fogged) : fogged;
}
