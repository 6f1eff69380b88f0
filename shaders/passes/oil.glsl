// Repaints the picture in oils: brush marks from coarse to fine, which stay on the surfaces and catch the light.

// @range(8, 96) @slider(12, 48) The distance between the broad marks, in pixels of a picture 1080 high.
uniform float brush = 27.0;
// @range(3, 24) @slider(4, 12) The distance between the finest.
uniform float finest = 7.0;
// @range(0, 1) How small a fault in the broad marks gets a finer one.
uniform float detail = 0.62;
// @range(0, 1) How far marks stray over edges.
uniform float looseness = 0.65;
// @range(0, 1) How much the color varies from mark to mark.
uniform float broken_color = 0.6;
// @range(0, 2) @slider(0, 1) How thick the paint stands.
uniform float impasto = 0.8;
// @range(0, 400) @slider(0, 200) The width of the bare canvas round a lone subject's background, in the same pixels.
uniform float margin = 55.0;
// @color(#eadfc8) The color of the primed canvas.
uniform vec3 canvas;

// The marks are Meier's ("Painterly Rendering for Animation"), in Hertzmann's layers ("Painterly Rendering with Curved
// Brush Strokes of Multiple Sizes"). Colours are mixed as their square roots, whose steps look even.

#include "lib/color.glsl"
#include "lib/flow.glsl"
#include "lib/noise.glsl"
#include "lib/survey.glsl"

vec4 evenOf(vec4 color) { return vec4(sqrt(clamp(straight(color), 0.0, 1.0)), 1.0) * color.a; }

// Faces are painted with more care, whether or not the look redraws them.
float careAt(ivec2 p) { return float(roleAt(p) == kRoleFace || roleAt(p) == kRoleEyes); }

// @step @shrink(2)
vec4 motif(ivec2 p) { return evenOf(colorSample(uvOf(p, 2))); }

// @step @shrink(4)
vec4 masses(ivec2 p) { return blurredPrevious(uvOf(p, 4), 3.0); }

// @step @shrink(2) @format(r32f)
vec4 sky(ivec2 p) { return vec4(0.5 * (float(isSky(2 * p)) + float(isSky(2 * p + 1)))); }

// @step @shrink(4)
vec4 structure(ivec2 p) {
    vec2 uv = uvOf(p, 4), x = uvSpan(vec2(3.0, 0.0)), y = uvSpan(vec2(0.0, 3.0));
    ivec2 at = p * 4 + 2, by = ivec2(wholePixels(4.0), 0);
    vec3 colors = tensorOf(motifSample(uv + x) - motifSample(uv - x), motifSample(uv + y) - motifSample(uv - y));
    vec3 forms = tensorOf(vec4(normalAt(at + by) - normalAt(at - by), 0.0), vec4(normalAt(at + by.yx) - normalAt(at - by.yx), 0.0));
    return vec4(limited(colors + 0.06 * forms, 0.12), float(isSky(at)));
}

// @step @shrink(8)
vec4 nearby(ivec2 p) { return blurredPrevious(uvOf(p, 8), 5.0); }

// @step @shrink(8)
vec4 flow(ivec2 p) { return blurredPrevious(uvOf(p, 8), 11.0); }

// 1 if most of the picture is background.
// @step @shrink(64) @when(margin)
vec4 lone(ivec2 p) {
    float share = 0.0;
    for (int i = 0; i < surveyLength(p); ++i) share += flowSample(uvOf(surveyPoint(i))).w;
    return vec4(smoothstep(0.25, 0.45, share / float(kSurveyPoints)));
}

// From 0 on the bare margin to 1 inside it.
float paintedAt(vec2 point) {
    vec2 page = point / pixelScale(), border = min(page, vec2(pictureSize) / pixelScale() - page) / max(margin, 1.0);
    float inside = 3.5 - length(max(3.5 - border * vec2(0.7, 1.2), 0.0));
    return mix(1.0, clamp(0.5 * inside, 0.0, 1.0), loneAt(ivec2(0)).x);
}

// color: the paint, and how opaque it is. data: a seed, the bend, how unlike a color it may cover (negative on the sky), and how dry the brush is.
Mark markOf(Anchor anchor, vec4 paint, vec3 tensor, vec2 radius, float opacity, float care) {
    vec4 luck = randoms(anchor.name, 1), mixture = randoms(anchor.name, 2) - 0.5;
    vec2 bias = turned(anchor.grain, 0.6 + 1.1 * (luck.x - 0.5) + (luck.y > 0.8 ? 1.4 : 0.0));
    // The flow moves with the light and the outline. A broad mark that obeyed it fully would swing about in a film.
    float doubt = anchor.depth > 1e37 && radius.y > 0.6 * brush ? 4.0 : 0.25 + 1.2 * radius.y / brush;
    vec2 way = alongFlow(tensor, bias, doubt);
    radius *= vec2(0.75 + 0.6 * luck.z, 0.8 + 0.4 * luck.w) * pixelScale();
    vec2 ahead = alongFlow(flowSample((anchor.point + 0.6 * radius.x * way) / vec2(pictureSize)).xyz, way, 0.3 + doubt);
    float bend = clamp(dot(ahead, leftOf(way)) * radius.x / radius.y * 0.5 + 0.7 * mixture.w, -0.45, 0.45);

    // Broken colour changes the hue more than the value.
    vec3 rgb = straight(paint);
    vec3 stray = mixture.x * vec3(0.18, 0.03, -0.2) + mixture.y * vec3(0.06, -0.035, 0.05) + (anchor.depth > 1e37 ? 0.14 : 0.3) * mixture.z;
    rgb += broken_color * (1.0 - 0.35 * care) * stray * (0.4 + 0.55 * luminance(rgb));
    opacity *= anchor.fade * smoothstep(0.3, 0.7, paint.a);
    float tolerance = mix(0.08, 0.3, looseness * (1.0 - 0.8 * care)) * (0.6 + 1.2 * luck.y * luck.y);
    return Mark(anchor.point, way, opacity > 0.02 ? radius : vec2(0.0), vec4(rgb, opacity), vec4(luck.z + 7.0 * luck.x, bend, anchor.depth > 1e37 ? -tolerance : tolerance, luck.w * luck.w));
}

Mark broad(Anchor anchor) {
    vec2 uv = anchor.point / vec2(pictureSize);
    bool onSky = anchor.depth > 1e37;
    float rank = anchor.spacing / brush, painted = onSky ? paintedAt(anchor.point) : 1.0;
    vec4 tensor = flowSample(uv);
    // The background takes a wider brush, and so fewer marks.
    float needed = onSky ? smoothstep(1.2, 1.35, rank) * smoothstep(0.0, 0.1, painted - 0.25 - 0.6 * random(ivec2(anchor.name, 3))) : smoothstep(0.95, 1.1, rank);
    vec2 radius = brush * (onSky ? vec2(2.7, 1.1) * min(0.6 + 0.25 * rank, 1.5) : vec2(1.8, 0.74));
    // Beside an outline the colour under an anchor changes at a stroke, so marks fade out before they come to one.
    needed *= 1.0 - smoothstep(0.0, onSky ? 0.25 : 0.5, abs(nearbySample(uv).w - float(onSky)));
    Mark mark = markOf(anchor, motifSample(uv), tensor.xyz, radius, needed, careAt(ivec2(anchor.point)));
    mark.data.w += 1.2 * (1.0 - painted);
    return mark;
}

// Four smooth waves from -1 to 1, with a period of 1.
vec4 waves(vec4 at) {
    vec4 t = abs(2.0 * fract(at) - 1.0);
    return t * t * (6.0 - 4.0 * t) - 1.0;
}

// One mark of a flat hog brush: loaded where it lands, parting into bristles as it lifts, with a ridge along each side.
vec4 bristles(ivec2 p, Mark mark, vec2 at) {
    float seed = mark.data.x, bend = mark.data.y, dry = mark.data.w;
    float across = (at.y - bend * (at.x * at.x - 0.5)) / (1.0 - 0.5 * abs(bend));
    float hairs = 0.4 + 0.045 * mark.radius.y / pixelScale();
    vec4 pitch = hairs * vec4(0.61, 1.37, 2.71, 4.43);
    vec4 phase = across * pitch + seed * vec4(13.0, 29.0, 47.0, 71.0) + at.x * vec4(0.23, -0.19, 0.31, -0.43);
    vec4 resolved = clamp(mark.radius.y / pitch * 0.6 - 1.0, 0.0, 1.0);  // hairs finer than a pixel would only be noise
    vec4 wave = waves(phase) * resolved;
    float streak = dot(wave, vec4(0.3, 0.3, 0.25, 0.2)), groove = dot(waves(phase + 0.25) * resolved, vec4(0.15, 0.3, 0.35, 0.35));

    float lifted = 0.5 + 0.5 * at.x;
    float side = (0.95 - 0.25 * lifted * lifted + 0.05 * wave.x - abs(across)) * mark.radius.y;
    float head = (at.x + 0.93 - 0.3 * across * across * across * across + 0.04 * streak - 0.08 * across * (fract(seed * 5.0) - 0.5)) * mark.radius.x;
    float load = 1.0 - lifted * (1.0 + 0.15 * across * across) + (0.16 + 0.3 * dry) * (streak * lifted - 0.7 * lifted);
    float cover = clamp(min(side, head), 0.0, 1.0) * clamp(load * (8.0 - 3.3 * dry), 0.0, 1.0);

    // Each bristle stops where the colour under it has changed too much (Litwinowicz), and drags some of that along.
    vec2 drag = looseness * min(0.3 * mark.radius.x, 14.0 * pixelScale()) * (streak + 0.6 * fract(seed * 3.0)) * mark.direction;
    drag += looseness * min(mark.radius.y, 9.0 * pixelScale()) * (fract(seed * 11.0) - 0.5) * leftOf(mark.direction);
    vec2 from = (vec2(p) + 0.5 - drag) / vec2(pictureSize);
    vec4 under = motifSample(from);
    float unlike = (distance(under.rgb, mark.color.rgb) + 1.0 - under.a) / abs(mark.data.z) + 0.75 * abs(skySample(from).x - step(mark.data.z, 0.0));
    cover *= 1.0 - smoothstep(0.65, 1.4, unlike + 0.35 * streak);
    vec3 rgb = mix(mark.color.rgb, under.rgb, clamp(0.25 * lifted + 0.35 * wave.y, 0.0, 1.0));
    rgb *= 1.0 + broken_color * wave.x * vec3(0.05, 0.015, -0.04);

    // Lights are laid on thick and shadows thin. The lamp is at the top left.
    const vec2 kLamp = vec2(-0.55, 0.83);
    vec2 rim = clamp(1.0 - vec2(head, side) / (1.0 + 2.6 * pixelScale()), 0.0, 1.0);
    vec2 slope = vec2(-rim.x, 0.55 * groove + sign(across) * rim.y * (1.0 - lifted));
    float facing = dot(slope, vec2(dot(mark.direction, kLamp), dot(leftOf(mark.direction), kLamp))) + 0.15 * groove;
    float thick = impasto * (0.2 + luminance(rgb)) * (1.1 - 0.6 * min(dry, 1.5));
    rgb = rgb * (1.0 + 0.26 * thick * facing) + 0.22 * thick * smoothstep(0.3, 0.9, facing);
    return vec4(rgb, 1.0) * (cover * mark.color.a);
}

// Where marks cannot be drawn: the picture, smeared along the flow.
vec4 smeared(ivec2 p) {
    vec2 uv = uvOf(p), page = vec2(p) / (brush * pixelScale());
    vec2 way = alongFlow(flowSample(uv).xyz, vec2(0.8, 0.6), 0.03);
    float streak = valueNoise(vec2(dot(page, vec2(0.4, 0.3)), dot(page, vec2(-2.4, 3.2)))) - 0.5;
    vec4 paint = motifSample(uv + uvSpan(way * streak * brush * looseness));
    return vec4(paint.rgb * (1.0 + 0.2 * impasto * streak), paint.a) * smoothstep(0.2, 0.5, isSky(p) ? paintedAt(vec2(p)) : 1.0);
}

// @step @anchors(broad, finest) @standin(smeared) @footprint(28 + 0.5 * brush)
vec4 blockIn(ivec2 p, Mark mark, vec2 at) { return bristles(p, mark, at); }

// The broad marks, over a thin wash of the picture.
vec4 laidIn(vec2 uv, vec4 marks) {
    vec4 wash = motifSample(uv);
    return marks + wash * (1.0 - marks.a);
}

// x: how wrong the broad marks left the picture. y: how much fine detail it has.
// @step @shrink(4)
vec4 faults(ivec2 p) {
    vec2 uv = uvOf(p, 4), sum = vec2(0.0);
    for (int i = 0; i < 4; ++i) {
        vec2 tap = uv + uvSpan(3.0 * vec2(i % 2, i / 2) - 1.5);
        vec4 wanted = motifSample(tap);
        sum += vec2(distance(wanted, laidIn(tap, blockInSample(tap))), distance(wanted, massesSample(tap)));
    }
    return vec4(sum / 4.0, 0.0, 0.0);
}

Mark fine(Anchor anchor) {
    vec2 uv = anchor.point / vec2(pictureSize);
    ivec2 p = ivec2(anchor.point);
    bool onSky = anchor.depth > 1e37;
    float size = min(anchor.spacing, 0.7 * brush), face = careAt(p);
    // The smaller the brush, the greater the fault that it takes.
    float fault = dot(faultsSample(uv).xy, vec2(0.3, 1.15)) * (onSky ? 0.3 : 0.5 + 0.5 * subjectAt(p) + 1.0 * face);
    float least = mix(0.1, 0.01, detail) * pow(0.5 * brush / size, 1.6);
    float needed = smoothstep(0.5 * least, 1.4 * least, fault) * (1.0 - smoothstep(1.0, 1.3, anchor.spacing / brush));
    vec3 tensor = 0.5 * (nearbySample(uv).xyz + flowSample(uv).xyz);
    return markOf(anchor, motifSample(uv), tensor, size * vec2(1.75, 0.64) * (1.0 - 0.25 * face), needed, max(face, 0.15));
}

// The stand-in for the broad marks has all the detail already.
vec4 untouched(ivec2 p) { return vec4(0.0); }

// @step @anchors(fine, finest) @standin(untouched) @footprint(28)
vec4 touches(ivec2 p, Mark mark, vec2 at) { return bristles(p, mark, at); }

// @aliased @reach(width = 8)
// @group(paint) @footprint(pixel)
vec4 effect(ivec2 p) {
    vec2 uv = uvOf(p);
    vec4 wash = motifSample(uv), coarse = blockInAt(p), marks = touchesAt(p);
    marks += coarse * (1.0 - marks.a);

    // The weave shows through thin paint, and a dry brush touches only the tops of its threads.
    vec2 page = samplePoint(p) / (6.0 * max(pixelScale(), 0.6));
    vec4 threads = waves(vec4(page, 0.5 * (page.x + page.y), 0.5 * (page.x - page.y)));
    float weave = (0.25 * (threads.x + threads.y) + 0.3 * threads.z * threads.w + valueNoise(page * vec2(0.5, 1.7), 2) - 0.5) * min(1.5 * pixelScale(), 1.0);
    float scrubbed = valueNoise(mat2(0.04, -0.3, 0.03, 0.4) * page, 6) - 0.5;
    float inside = paintedAt(vec2(p));
    inside += (1.0 - inside) * (0.6 * scrubbed + 0.25 * weave);
    float stain = isSky(p) ? 0.4 * smoothstep(0.3, 0.4, inside) + 0.6 * smoothstep(0.65, 0.8, inside) : 1.0;
    vec4 ground = mix(vec4(sqrt(canvas), 1.0) * wash.a, wash, stain);
    float held = clamp(marks.a + 2.0 * weave * marks.a * (1.0 - marks.a), 0.0, 1.0);
    vec4 paint = mix(ground, vec4(straight(marks), 1.0), held);

    // Eyes and mouths are put in last, with the point of the brush.
    vec4 exact = evenOf(colorSample(uv + 0.3 / vec2(pictureSize)));
    paint = mix(paint, exact, 0.8 * careAt(p) * smoothstep(0.08, 0.2, distance(exact, paint)));
    vec3 rgb = straight(paint) * (1.0 + weave * mix(0.05, 0.012, held));
    return vec4(rgb * rgb, 1.0) * paint.a;
}
