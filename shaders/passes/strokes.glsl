// Lines as a hand draws them: strokes that taper, swell, overshoot and break, also inside smooth forms and round markings.

// @choice(pen, brush, pencil, image) What the strokes are drawn with.
uniform int tool = 0;
// @range(0.5, 64) @slider(0.5, 16) @log The width of silhouettes, in pixels of a picture 1080 high.
uniform float width = 3.6;
// @range(0.05, 1) The width of all other lines, as a share of that.
uniform float inner_width = 0.6;
// @range(0, 2) Lines of the full width are at least this many real pixels wide, however small the picture.
uniform float least_pixels = 1.0;
// @color The color of the lines.
uniform vec3 color = vec3(0.0);
// Adds a deep shade of the outlined surface to that color.
uniform bool surface_color = false;
// @range(0, 1) How light that shade is.
uniform float surface_tone = 0.3;
// @range(0, 1) How much a stroke narrows towards its ends.
uniform float taper = 0.8;
// @range(0, 1) How much it swells and thins along its way.
uniform float pressure = 0.45;
// @range(0, 1) How much bolder it is on the side away from the sun.
uniform float shade_weight = 0.5;
// @range(0, 40) @slider(0, 16) How far it runs on past a corner, in pixels of a picture 1080 high.
uniform float overshoot = 3.0;
// @range(0, 1) How often the tool lifts, most of all in the light.
uniform float breaks = 0.3;
// @range(0, 24) @slider(0, 10) How far a line stops short of what it passes behind, in pixels of a picture 1080 high.
uniform float clearance = 3.0;
// @range(0, 16) @slider(0, 5) How far an unsteady hand strays, in pixels of a picture 1080 high.
uniform float wobble = 0.6;
// @range(1, 4) @slider(1, 4) How often each line is drawn: the later ones search beside it, lightly.
uniform int passes = 1;
// @range(0, 1) Thins or leaves out lines that are too short or too close together to read.
uniform float declutter = 1.0;
// @range(0, 1) Thins the lines away from the subject.
uniform float falloff = 0.4;
// @range(0, 1) Lines in the hollows and on the ridges of smooth forms; more finds fainter ones.
uniform float forms = 0.5;
// @range(0, 1) Lines round markings that exist only in color; more finds fainter ones.
uniform float markings = 0.4;
// Lines where a surface folds.
uniform bool creases = true;
// Lines between two materials of one object.
uniform bool materials = true;
// @range(5, 170) @slider(10, 90) The gentlest fold that gets a full line, in degrees.
uniform float crease_angle = 48.0;
// @range(1, 20) @slider(1, 8) Above 1, shallow silhouettes go undrawn, such as those of a nose or a fold of cloth.
uniform float least_gap = 1.0;
// @range(0, 2) @slider(0, 1) Thins the lines beyond the picture's typical depth; at 1 they shrink as objects do.
uniform float thinning = 0.4;
// For the tool "image": a stroke that runs from left to right, dark on white. It repeats along each line.
uniform sampler2D image;

#include "lib/color.glsl"
#include "lib/edges.glsl"
#include "lib/hand.glsl"
#include "lib/noise.glsl"

vec3 inkOf(ivec2 owner) {
    vec3 surface = min(straight(colorAt(owner)), 1.0);
    return lineColorAt(owner, surface_color ? color + surface_tone * surface * sqrt(surface) : color);
}

// How far from a line the surfaces that it divides are looked at, in pixels.
float sidestep() { return 1.5 * max(pixelScale(), 1.0); }

// Within a face a line takes the place of a feature, so only a large one has any: the side of the nose, and what is painted on.
// A body has no creases: those of its mesh are the edges of polygons. Skin and hair are painted flat, which hides most markings.
float shareOnFigure(StrokePoint at) {
    ivec2 own = ivec2(at.point + at.inward * sidestep()), other = ivec2(at.point - at.inward * sidestep());
    float large = smoothstep(45.0, 90.0, headSizeAt(own) / pixelScale());
    float kept = at.kind == kSilhouette ? inner_width * (0.4 + 0.6 * large) : at.kind == kMarking ? 0.7 * large : 0.0;
    float onBody = at.kind == kCrease ? 0.0 : at.kind == kForm ? 0.6 : 1.0;
    float share = mix(mix(1.0, onBody, min(skinAt(own), skinAt(other))), kept, min(faceAt(own), faceAt(other)));
    // Hands and a small head take a finer line, or it would fill them.
    share *= mix(1.0, 0.62, skinAt(own) * (1.0 - large));
    if (at.kind != kMarking) return share;
    float painted = smoothstep(0.05, 0.15, distance(sqrt(baseColorAt(own)), sqrt(baseColorAt(other))));
    return share * mix(1.0, painted, min(skinAt(own) + hairAt(own), skinAt(other) + hairAt(other)));
}

// data: how far along the stroke it is, how hard the tool is pressed, and a number that stays with the surface.
Mark nib(StrokePoint at) {
    float own = max(width, least_pixels / pixelScale());
    bool searching = iteration > 0;
    at.weight *= shareOnFigure(at);
    // Each later pass reads the same noises in another order, and so takes another way.
    at.noise = iteration == 1 ? at.noise.yxwz : iteration == 2 ? 1.0 - at.noise.yxzw : iteration == 3 ? 1.0 - at.noise : at.noise;
    Hand hand = Hand(own, taper, pressure, shade_weight, overshoot, breaks, clearance, wobble, declutter, falloff);
    if (searching) hand = Hand(0.55 * own, 1.0, pressure, 0.0, 1.3 * overshoot + 4.0, 0.3 + 0.5 * breaks, clearance, 2.0 * wobble + 2.5, 1.0, falloff);
    float radius = handRadius(hand, at);
    if (searching) radius *= smoothstep(30.0, 90.0, at.toEnds.x + at.toEnds.y);
    vec2 center = at.point + handOffset(hand, at) * pixelScale();
    vec3 ink = inkOf(ivec2(at.point + at.inward * sidestep()));
    float pressed = 2.0 * radius / (hand.width * max(at.weight, 1e-3));
    return Mark(center, at.tangent, vec2(radius * pixelScale()), vec4(ink, searching ? 0.55 : 1.0), vec4(at.along, pressed, at.noise.x, 0.0));
}

// Where marks cannot be drawn: the same edges, one pixel at a time.
vec4 plainLines(ivec2 p) {
    int reach = wholePixels(0.4 * width);
    float cover = 0.0;
    ivec2 owner = p;
    for (int i = 0; i < 2; ++i) {
        ivec2 across = (i == 0 ? ivec2(1, 0) : ivec2(0, 1)) * reach, first = p - across / 2;
        vec4 a = geometryAt(first - across), b = geometryAt(first), c = geometryAt(first + across), d = geometryAt(first + 2 * across);
        float near = min(b.w, c.w), span = pixelSpan(near) * float(reach);
        float gap = max(b.w, c.w) > 1e37 ? 1.0 : gapIn(vec4(a.w, b.w, c.w, d.w), orthographic, span, float(pictureSize.y / reach)) / least_gap;
        bool border = objectAt(first) != objectAt(first + across) || materials && materialAt(first) != materialAt(first + across);
        float fold = creases && innerLinesAt(p) ? foldWeight(a, b, c, d, span, 2.0 * sin(radians(crease_angle) / 2.0)) : 0.0;
        float line = near > 1e37 ? 0.0 : gap > kLeastGap * float(reach) ? 1.0 : max(float(border), fold) * sqrt(inner_width) * (1.0 - faceAt(p));
        if (line > cover) owner = b.w < c.w ? first : first + across;
        cover = max(cover, line);
    }
    return vec4(inkOf(owner), 1.0) * cover * min(lineWidthAt(owner), 1.0) * min(width * pixelScale(), tool == 2 ? 0.7 : 1.0);
}

// @step @ribbons(nib) @repeat(passes) @standin(plainLines) @footprint(0.8 * width + 3 * pixel)
vec4 ribbons(ivec2 p, Mark mark, vec2 at) {
    float cover = markCoverage(mark, at);
    float along = mark.data.x, pressed = mark.data.y;
    if (tool == 1) {
        // Bristles part into streaks, first at the edges and where the brush is hardly pressed.
        float streaks = valueNoise(vec2(14.0 * mark.data.z, 2.6 * at.y), 3);
        cover *= smoothstep(0.0, 0.22, 0.25 + 0.9 * pressed - 0.45 * at.y * at.y - streaks);
    } else if (tool == 2) {
        // Graphite catches on the paper's tooth, and fills it as it is pressed.
        float tooth = valueNoise(samplePoint(p) / (1.5 * max(pixelScale(), 0.6)), 4);
        cover *= clamp(0.45 + 0.55 * pressed - 0.3 * at.y * at.y + 0.8 * (0.5 - tooth), 0.0, 1.0);
    } else if (tool == 3) {
        vec2 size = vec2(textureSize(image, 0));
        vec4 texel = texture(image, vec2(along * size.y / (size.x * width), 0.5 + 0.5 * clamp(at.y, -0.98, 0.98)));
        cover *= texel.a * (1.0 - luminance(texel.rgb));
    }
    return vec4(mark.color.rgb, 1.0) * (cover * mark.color.a);
}

// @pen(creases, materials, width, inner_width, least_pixels, crease_angle, least_gap, thinning, color, surface_color, surface_tone)
// @hand(taper, pressure, shade_weight, overshoot, breaks, clearance, wobble, declutter, falloff, forms, markings)
// @reach(width, wobble = overshoot)
// @group(lines) @layer(Lines) @footprint(0)
vec4 effect(ivec2 p) {
    vec4 lines = ribbonsAt(p);
    return lines + colorAt(p) * (1.0 - lines.a);
}
