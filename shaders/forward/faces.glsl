// Faces, skin and hair as an illustrator paints them: a flat tone, firm features, and one shadow of a designed shape.
// In head space the head is the unit ball: x is to its left, y runs from chin to crown, and z is ahead.
#include "forward/material.glsl"
#include "forward/surface.glsl"
#include "lib/frame.glsl"
#include "forward/skin.glsl"

uniform int ownRole;     // one of frame.glsl's, or kRoleMixed
uniform vec3 skinColor;  // negative if it is not known, like the next
uniform vec3 hairColor;

const int kRoleMixed = 5;
const float kFaintest = 0.002;  // a luminance under which ratios are noise

// What a fragment is to its figure, each from 0 to 1.
struct Anatomy {
    float skin;  // the face's too
    float face;
    float hair;
    float feature;   // how much of a brow, an eye or a mouth it is
    float tone;      // the square root of the luminance that the figure's skin is given
    float headSize;  // its radius in pixels; 0 without a head
    vec3 color;      // as it is painted
};

Anatomy anatomy = Anatomy(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, vec3(0.0));

#ifdef ROLE
float saturationOf(vec3 color) { return 1.0 - min(color.r, min(color.g, color.b)) / max(color.r,
        max(color.g, max(color.b, 1e-4))); }
float chromaOf(vec3 color) { return length(sqrt(color) - sqrt(luminance(color))); }

// The colour map's mean over about that share of the head's radius.
vec3 colorAround(float share, vec3 own) {
#if defined(BASE_MAP) && !defined(RECOLORED)
    float pixel = max(max(length(dFdx(headPoint)), length(dFdy(headPoint))), 1e-6);
    vec3 around = baseColor.rgb * texture(baseMap, baseUv, clamp(log2(share / pixel), 0.0, 8.0)).rgb;
#ifdef COLORS
    around *= vertexColor.rgb;
#endif
    return headRadius > 0.0 ? around : own;
#else
    return own;
#endif
}

// From 0 below `low` to 1 above `high`. On a large head that would be a smudge, so there it is an edge halfway between.
float cut(float low, float high, float value) {
    float soft = 0.5 * (high - low) * mix(1.0, 0.2, smoothstep(40.0, 130.0, anatomy.headSize));
    return smoothstep(-soft, soft, value - 0.5 * (low + high));
}

// Whether the colour here is painted, with skin beside it in the map. A modelled feature takes its own from a palette.
bool isPainted() {
#if defined(BASE_MAP) && !defined(RECOLORED)
    return abs(determinant(mat2(dFdx(baseUv), dFdy(baseUv)))) > 1e-4 * length(cross(dFdx(headPoint), dFdy(headPoint)));
#else
    return false;
#endif
}

// Above the line from the chin to the nape.
float onHead() {
    vec3 away = abs(headPoint);
    float jaw = headPoint.y + 1.06 - 0.7 * max(0.45 - headPoint.z, 0.0);
    return step(1e-20, headRadius) * smoothstep(-0.04, 0.04, jaw) * step(max(away.x, max(away.y, away.z)), 1.7);
}

// From 1 within an oval on the front of the head to 0 outside it.
float within(vec2 center, vec2 radii) {
    vec2 oval = (headPoint.xy - center) / radii;
    oval *= oval;
    return (1.0 - smoothstep(0.6, 1.0, dot(oval, oval))) * step(0.25, headPoint.z) * step(headPoint.z, 1.4);
}
float amongEyes() { return within(vec2(0.0, 0.08), vec2(0.86, 0.36)); }
float onNose() { return within(vec2(0.0, -0.24), vec2(0.27, 0.24)); }
float onMouth() { return within(vec2(0.0, -0.56), vec2(0.42, 0.17)); }
// Where brows, eyes and a mouth may be, whatever their colour.
float amongFeatures() { return max(amongEyes(), within(vec2(0.0, -0.3), vec2(0.72, 0.52))); }

// From 0 to 1: light that was painted into the map, as a sheen on the cheeks and the chin or a shadow under the jaw.
float paintedLight(vec3 color, vec3 skin) {
    float ratio = luminance(color) / (luminance(skin) + kFaintest);
    float sheen = step(0.45, ratio) * step(ratio, 4.0) * step(chromaOf(color), chromaOf(skin));
    float shadow = step(ratio, 0.6) * (1.0 - smoothstep(-0.4, -0.25, dot(normalize(viewNormal), headUp)));
    return max(sheen, shadow) * step(headPoint.y, -0.7) * step(0.0, headPoint.z) * step(length(headPoint), 1.35) * onHead();
}

// Sets skin, face and hair.
void classify(vec3 color, vec3 around, vec3 skin) {
    float head = onHead();
    anatomy.hair = float(ownRole == kRoleHair);
    anatomy.skin = 1.0 - anatomy.hair;
    anatomy.face = ownRole == kRoleSkin ? head : anatomy.skin;
    if (ownRole != kRoleMixed) return;
    // Clothes may come near the colour of skin, so less is let pass away from the head and the neck.
    float close = step(1e-20, headRadius) * (1.0 - smoothstep(1.5, 1.9, length(headPoint)));
    // There is often a shadow painted under the chin.
    float unshaded = mix(1.0, clamp(luminance(skin) / (luminance(color) + kFaintest), 1.0, 3.5),
            close * step(headPoint.y, -0.7));
    float fromSkin = skinDistance(color * unshaded, skin);
    // Such shadows on dark skin are redder too, and would print as holes.
    if (luminance(skin) < 0.2) fromSkin = min(fromSkin, 1.2 * skinDistance(color, skin * vec3(0.36, 0.22, 0.18)));
    // Eyes and lips lie on the head or in it, and a visor or a pair of glasses stands off it.
    float window = head * step(0.3, amongFeatures()) *
            step(length(headPoint * vec3(0.6, 0.6, 1.0)), 1.07 + 0.2 * onMouth());
    // What is cool and not dark at the height of the brows is a helmet or a hat.
    window *= 1.0 - step(0.24, headPoint.y) * step(color.r, color.b) * step(skin.b, skin.r) * step(0.3 * luminance(skin), luminance(color));
    float flesh = max(1.0 - smoothstep(1.0, 1.35, fromSkin / mix(1.0, 1.25, close)), max(window, paintedLight(color, skin)));
    if (hairColor.r >= 0.0 && headRadius > 0.0) {
        // A hairline is a blend of the two colours.
        vec3 span = sqrt(hairColor) - sqrt(skin);
        float along = clamp(dot(sqrt(color) - sqrt(skin), span) / max(dot(span, span), 1e-6), 0.0, 1.0);
        vec3 blend = sqrt(skin) + along * span;
        float either = 1.0 - smoothstep(1.5, 2.1, skinDistance(color, blend * blend) * mix(1.5, 1.0, along));
        // Under the chin there is hair only at the back. A fringe hangs into the window from above and from the sides.
        float reach = smoothstep(-1.15, -0.95, headPoint.y + 0.8 * smoothstep(0.3, 0.8, -headPoint.z)) *
                step(length(headPoint), 5.0);
        float alongAround = dot(sqrt(around) - sqrt(skin), span) / max(dot(span, span), 1e-6);
        float fringe = step(skinDistance(color, hairColor), 0.5) * smoothstep(0.72, 0.8, alongAround);
        float brows = max(window * (1.0 - max(fringe * step(-0.2, headPoint.y), step(0.8, abs(headPoint.x)))),
                step(headPoint.y, -0.45) * step(0.0, headPoint.z) * flesh);
        // A dark speck with skin all round it, such as the hollow of an ear, is no hair.
        anatomy.hair = reach * (1.0 - brows) * either * cut(0.45, 0.6, min(along, 0.25 + alongAround));
        flesh = max(flesh, head * either);
    }
    anatomy.skin = flesh * (1.0 - anatomy.hair);
    anatomy.face = head * anatomy.skin;
}

// How many stops darker than the skin round it a colour is.
float stopsUnder(vec3 color, vec3 around, vec3 skin) {
    float usual = luminance(skin) + kFaintest;
    return log2(clamp(luminance(around) + kFaintest, 0.4 * usual, 1.4 * usual) / (luminance(color) + kFaintest));
}

// How many stops darker the map is along a short level line here than both above and below it. That finds where lips
// meet, and passes over stubble and the edges of painted shadows.
float levelLine() {
    float stops = 0.0;
#if defined(BASE_MAP) && !defined(RECOLORED)
    mat2 perPixel = mat2(dFdx(headPoint.xy), dFdy(headPoint.xy)), uvPerPixel = mat2(dFdx(baseUv), dFdy(baseUv));
    if (onMouth() > 0.0 && abs(determinant(perPixel)) > 1e-14) {
        mat2 toUv = uvPerPixel * inverse(perPixel);
        float blur = max(0.014, 0.5 / max(anatomy.headSize, 1.0));
        vec3 rows = vec3(kFaintest);
        for (int i = 0; i < 9; ++i) {
            vec2 offset = vec2(0.035, 0.025 + blur) * vec2(i % 3 - 1, i / 3 - 1);
            rows[i / 3] += luminance(textureGrad(baseMap, baseUv + toUv * offset, toUv[0] * blur, toUv[1] * blur).rgb);
        }
        stops = log2(min(rows.x, rows.z) / rows.y);
    }
#endif
    return stops;
}

// From 0 to 1: the underside of a modelled lip, which faces down and curves tightly, as a round chin does not.
float underLip() {
    float rise = dot(normalize(viewNormal), headUp);
    vec2 turn = vec2(dFdx(rise), dFdy(rise)), height = vec2(dFdx(headPoint.y), dFdy(headPoint.y));
    float curvature = dot(turn, height) / max(dot(height, height), 1e-12);  // in radians a radius of the head
    float from = mix(0.3, 0.5, smoothstep(40.0, 160.0, anatomy.headSize));
    return onMouth() * step(headPoint.y, -0.43) * smoothstep(from, from + 0.1, -rise) *
            smoothstep(2.5, 4.5, curvature - 8.0 * min(rise + 0.7, 0.0));
}

// From 0 to 1. Brows and eyes are broad, and the lines of a nose and a mouth are fine.
float featureOf(vec3 color, vec3 skin) {
    bool painted = isPainted();
    // A brow is one shape, whatever its hairs, and a nostril one dot.
    vec3 poreless = colorAround(mix(0.014, 0.04, max(smoothstep(0.14, 0.22, headPoint.y), onNose())), color);
    float broad = stopsUnder(poreless, mix(skin, colorAround(0.3, color), float(painted)), skin),
            fine = stopsUnder(poreless, colorAround(0.08, color), skin);
    float mouth = max(3.0 * onMouth() * levelLine(), 1.1 * underLip());
    if (headRadius == 0.0 || ownRole == kRoleEyes) return smoothstep(0.5, 1.2, broad);
    // A modelled brow may be as light as the skin, and only redder.
    if (!painted && broad > -0.3 && headPoint.y > -0.1) broad = max(broad, 3.5 * log2((color.r * skin.g + 1e-6) / (color.g * skin.r + 1e-6)));
    // A small face has few pixels for a brow, each of which is part skin.
    float keen = mix(2.0, 1.0, smoothstep(25.0, 110.0, anatomy.headSize));
    float nostrils = 0.6 * onNose() * fine * smoothstep(0.24, 0.32, -headPoint.y) * step(dot(normalize(viewNormal), headUp), -0.3);
    // Low among the eyes lie the cheeks, where only what is far darker than a pore counts.
    float eyes = amongEyes() * smoothstep(0.1, 0.22, abs(headPoint.x)) * mix(0.5, 1.0, smoothstep(-0.1, 0.0, headPoint.y)) *
            max(broad * (painted ? 1.0 + 0.85 * smoothstep(0.12, 0.2, headPoint.y) : 1.85), 1.2 * fine);
    return max(cut(0.35, 1.05, keen * max(eyes, max(nostrils, mouth))), cut(1.6, 2.1, amongFeatures() * broad));
}

// Flat skin. Lips, paint and the whites of eyes keep their colours, and features are made darker still.
vec3 paintedFace(vec3 color, vec3 skin, float gain) {
    float ratio = (luminance(color) + kFaintest) / (luminance(skin) + kFaintest);
    // Sheen and stubble only make skin greyer.
    float vivid = saturationOf(color) / max(saturationOf(skin), 0.05);
    float hue = skinDistance(color / ratio, mix(vec3(luminance(skin)), skin, clamp(vivid, 0.4, 1.0)));
    float foreign = max(smoothstep(0.8, 1.15, hue), smoothstep(2.4, 2.9, abs(log2(ratio))));
    foreign *= max(step(0.3, amongFeatures()), step(3.4, skinDistance(color, skin))) * (1.0 - paintedLight(color, skin));
    float bright = luminance(color) / min(2.4 * luminance(skin), 0.3);
    float white = max(max(amongEyes(), onMouth() * step(4.0, ratio)), float(ownRole == kRoleEyes)) *
            (1.0 - smoothstep(0.45, 0.62, vivid)) * smoothstep(0.8, 1.1, bright);
    float lips = onMouth() * smoothstep(0.04, 0.16, (color.r * skin.g + 1e-6) / (color.g * skin.r + 1e-6) - 1.0);
    // The shine and the shade of a nose are no paint.
    foreign *= 1.0 - step(0.3, onNose()) * (1.0 - amongEyes()) * step(chromaOf(color), 1.3 * chromaOf(skin)) * step(ratio, 4.0);
    vec3 painted = mix(skin, color * mix(1.0, min(0.62 / ratio, 1.0), lips), max(foreign, lips)) * gain;
    painted = mix(painted, max(color * gain, 0.8), white);
    vec3 darkest = color * min(gain, min(0.09 * gain * luminance(skin), 0.02) / (luminance(color) + 1e-5));
    return min(mix(painted, darkest, anatomy.feature), 1.0);
}

// `color` has not been smoothed, and `smoothed` is what any other surface would have.
void findAnatomy(vec3 color, vec3 smoothed) {
    vec3 skin = skinColor.r >= 0.0 ? skinColor : ownRole == kRoleEyes ? vec3(0.5) : color;
    anatomy.headSize = headRadius / pixelSpan(-viewPoint.z);
    classify(colorAround(0.03, color), colorAround(0.13, color), skin);
    anatomy.feature = featureOf(color, skin);
    float gain = skinGain(skin, darkest_skin, palest_skin);
    anatomy.tone = sqrt(luminance(skin) * gain);
    vec3 face = paintedFace(color, skin, gain);
    vec3 body = min(mix(smoothed, skin, 0.85 * max(1.0 - smoothstep(1.3, 1.8, skinDistance(smoothed, skin)),
            float(ownRole == kRoleMixed))) * gain, 1.0);
    // The light that is painted into hair goes; a streak of another colour stays.
    vec3 usual = hairColor.r < 0.0 ? smoothed : hairColor;
    vec3 hair = mix(sqrt(smoothed), sqrt(usual), 0.94 *
            (1.0 - smoothstep(0.12, 0.25, abs(chromaOf(smoothed) - chromaOf(usual)))));
    hair *= hair;
    anatomy.feature = anatomy.feature * anatomy.face / max(1.0 - anatomy.hair, 1e-3);
    anatomy.color = smoothed * (1.0 - anatomy.skin - anatomy.hair) + body * (anatomy.skin - anatomy.face) +
            face * anatomy.face + hair * anatomy.hair;
#ifdef OWN_RAMP
    anatomy.color = smoothed;  // an avatar was painted for this shading
    anatomy.tone = sqrt(luminance(skin));
#endif
}

// From 0 in the face's shadow to 1 outside it. The shadow lies along the far cheek and widens as the sun goes round;
// the nose has a small one of its own. How high the sun stands matters little, or it would put the eyes in the dark.
float faceLight(vec3 normal, vec3 sun) {
    if (headRadius == 0.0) return smoothstep(0.0, 0.04, dot(normal, sun));
    vec3 toLight = sun * headAxes, turned = normal * headAxes;
    vec2 level = normalize(toLight.xz + vec2(0.0, 0.02));
    // Its edge bows out over the cheekbone, and in towards the chin and the temple.
    float below = -0.15 - headPoint.y;
    float width = 1.2 - (below > 0.0 ? 0.95 : 0.35) * min(below * below, 0.9);
    vec2 across = normalize(vec2(headPoint.x / width, headPoint.z) + vec2(0.0, 1e-4));
    float soft = 0.7 / max(anatomy.headSize, 1.0);
    float cheek = smoothstep(-soft, soft, dot(across, level) - 0.22 * level.y);
    // That of the nose is a wedge: it comes to a point between the eyes. Only the level part of the normal counts,
    // or the top of the nostril's wing would be a hole in it.
    float nose = max(-turned.y - 0.5, -normalize(turned.xz + vec2(0.0, 0.02)).x * sign(level.x) - 0.68) - 1.3 * max(headPoint.y + 0.2, 0.0) - 0.9 * (1.0 - onNose());
    float underJaw = -turned.y - 0.72 - smoothstep(-0.85, -0.6, headPoint.y);
    return cheek * (1.0 - cut(-0.03, 0.03, max(nose, underJaw)));
}

// The normal of the ellipsoid, which has no wrinkle to draw a line along.
vec3 roundedNormal(vec3 normal, float share) {
    if (headRadius == 0.0) return normal;
    return normalize(mix(normal, headAxes * normalize(headPoint + vec3(0.0, 0.0, 1e-4)), share * anatomy.face) + 1e-6);
}

// From 0 to 1: the band of strokes that an animator paints round the crown, on the side of the light.
float hairShine(vec3 normal, vec3 sun) {
    if (headRadius == 0.0) return 0.0;
    vec3 way = normalize(headPoint + vec3(0.0, 0.0, 1e-4));
    float turn = atan(way.x, way.z + 1e-6);
    // Strokes side by side, each pointed at both ends and of its own length and height.
    float count = anatomy.headSize > 70.0 ? 11.0 : 5.0, stroke = floor(turn * count);
    vec2 luck = fract(stroke * vec2(0.618034, 0.414214));
    float point = 1.0 - abs(2.0 * fract(turn * count) - 1.0);
    vec3 outwards = headAxes * normalize(vec3(way.x, 0.0, way.z + 1e-4));
    float towards = smoothstep(0.55, 0.95, dot(outwards, normalize(vec3(0.7 * sun.x, 0.0, 1.0))));
    float reach = towards * (0.012 + point * (0.025 + 0.06 * luck.x)) - 0.018;
    float edge = (reach - abs(way.y - 0.69 - 0.03 * luck.y)) * anatomy.headSize;
    return clamp(edge + 0.5, 0.0, 1.0) * step(0.0, reach) * step(length(headPoint), 1.6) *
            step(0.3, dot(normal, headAxes * way));
}

// As inkRolesAt() reads it.
vec4 packedRole() {
    int role = anatomy.hair > anatomy.skin ? kRoleHair : ownRole == kRoleEyes ? kRoleEyes :
            anatomy.face > 0.5 * anatomy.skin ? kRoleFace : kRoleSkin;
    return vec4(float(role) + 0.5 * (anatomy.skin + anatomy.hair), anatomy.feature, anatomy.tone,
            faces ? clamp(anatomy.headSize, 1.0, 6e4) : 0.0);
}
#endif
