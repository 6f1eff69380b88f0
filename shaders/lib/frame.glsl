// What every pass can read. docs/passes.md lists it; names that begin with "ink" are the renderer's own.
// Pixels count from the bottom left and are clamped to the picture. Colours are linear and premultiplied.
#include "lib/packing.glsl"
#include "lib/subject.glsl"

uniform ivec2 pictureSize;
uniform float time;        // seconds
uniform float depthRange;  // the scene's depth_range, in world units
uniform bool orthographic;
uniform int iteration;  // of a step that repeats, from 0
uniform int stride;     // of a step that floods, in its own pixels

uniform sampler2D inkLit;
uniform sampler2D inkOccluded;
uniform sampler2D inkColor, inkColorSmooth;
uniform sampler2D inkGeometry;
uniform usampler2D inkIds;
uniform sampler2D inkShading;
uniform sampler2D inkSurface;
uniform sampler2D inkGround;
uniform sampler2D inkLines;
uniform sampler2D inkRoles;
uniform sampler2D inkImprint;
uniform sampler2D inkMasks;
uniform sampler2D inkPrevious, inkPreviousSmooth;
uniform vec4 inkPixelToView;  // scale, then offset
uniform vec2 inkShift;       // of this sample, in pixels
uniform vec2 inkLaterShift;  // the same, less that of the first sample
uniform float inkWidestLine;  // the largest of lineWidthAt()
uniform float inkGrid;
uniform vec4 inkFocus;
uniform mat4 inkView;
uniform mat4 inkViewToWorld;
uniform mat4 inkProjection;

ivec2 inkClamp(ivec2 p) { return clamp(p, ivec2(0), pictureSize - 1); }
#ifdef INK_EXPORTED
// Another engine draws the whole picture at once, and a buffer there may have one filter for all who read it.
#define inkFetch(source, place, p) texelFetch(source, clamp(p, ivec2(0), textureSize(source, 0) - 1), 0)
#define inkSample(source, place, uv) textureLod(source, uv, 0.0)
#define inkPixel ivec2(gl_FragCoord.xy)
uint inkId(ivec2 p) { return textureLod(inkIds, (vec2(p) + 0.5) / vec2(pictureSize), 0.0).r; }
#else
// A texture may hold only a tile of the picture, or all of it smaller. These scale and offset a pixel, or a place from 0
// to 1 in the picture, to a place in the texture. The buffers that are as large as the picture share the first two.
uniform vec4 inkPixels;
uniform vec4 inkUvs;
uniform vec4 inkPreviousPixels;
uniform vec4 inkPreviousUvs;
uniform ivec2 inkOrigin;  // the first pixel of what is drawn into
// Buffers are unfiltered and clamp at their border. llvmpipe reads them so in half the time of a texelFetch.
#define inkFetch(source, place, p) textureLod(source, vec2(p) * place.xy + place.zw, 0.0)
#define inkSample(source, place, uv) textureLod(source, (uv) * place.xy + place.zw, 0.0)
#define inkPixel (ivec2(gl_FragCoord.xy) + inkOrigin)
uint inkId(ivec2 p) { return inkFetch(inkIds, inkPixels, p).r; }
#endif
vec4 inkRead(sampler2D source, ivec2 p) { return inkFetch(source, inkPixels, p); }

// ---- Measures

#ifdef INK_MARK_ROWS
uniform float inkMarkRows;
#else
const float inkMarkRows = 1080.0;
#endif
// The size, in this picture, of one pixel of a picture 1080 high. Multiply lengths by it to keep a look at any size.
float pixelScale() { return float(pictureSize.y) / inkMarkRows; }
// `width` as a whole number of pixels, at least one.
int wholePixels(float width) { return max(1, int(width * float(pictureSize.y) / inkMarkRows + 0.5)); }
// For lines found by comparing pixels `width` apart, so that they look the same at any size. x: that distance in whole
// pixels, which the samples of a picture round up and down in turn. y: how much to fade a line that should be thinner.
vec2 lineReach(float width) {
    float pixels = width * pixelScale();
    // Ink is mixed in linear light, where a share of a pixel looks fainter than it does in a picture shrunk in sRGB.
    return vec2(max(floor(pixels + 0.5 + inkShift.x), 1.0), 1.0 - pow(max(1.0 - pixels, 1e-6), 1.7));
}
// The pixel's centre, from 0 to 1 over the picture.
vec2 uvOf(ivec2 p) { return (vec2(p) + 0.5) / vec2(pictureSize); }
// The same for a pixel of a step with that @shrink.
vec2 uvOf(ivec2 p, int shrink) { return (vec2(p) + 0.5) / vec2((pictureSize + shrink - 1) / shrink); }
// Where in the picture this sample of the pixel lies, in pixels. Patterns drawn by it get anti-aliased.
vec2 samplePoint(ivec2 p) { return vec2(p) + 0.5 - inkShift; }
// Where this sample of the pixel lies in a step that is drawn @once, from 0 to 1. Edges cut from it get anti-aliased.
vec2 sampleUv(ivec2 p) { return (vec2(p) + 0.5 - inkLaterShift) / vec2(pictureSize); }

// ---- Colour coming into the pass

vec4 colorAt(ivec2 p) { return inkRead(inkColor, p); }
vec4 colorSample(vec2 uv) { return inkSample(inkColorSmooth, inkUvs, uv); }
// What came into the first pass.
vec4 sceneColorAt(ivec2 p) { return inkRead(inkOccluded, p); }

// What the step, or the run of this step, before this one wrote; for the first, the incoming colour.
vec4 previousAt(ivec2 p) { return inkFetch(inkPrevious, inkPreviousPixels, p); }
vec4 previousSample(vec2 uv) { return inkSample(inkPreviousSmooth, inkPreviousUvs, uv); }

float luminance(vec3 rgb) { return dot(rgb, vec3(0.2126729, 0.7151522, 0.0721750)); }
// Never quite zero, so that it can be divided by.
float inkBrightness(sampler2D source, ivec2 p) { return luminance(inkRead(source, p).rgb) + 1e-5; }
// The share of its light that ambient occlusion left the surface: 1 in the open.
float opennessAt(ivec2 p) { return inkBrightness(inkOccluded, p) / inkBrightness(inkLit, p); }
// Lays opaque ink over a colour. Ink stays on a transparent background.
vec4 inkOver(vec4 under, vec3 ink, float coverage) { return mix(under, vec4(ink, 1.0), coverage); }

// ---- Geometry

// Normal and depth together, for the price of one read.
vec4 geometryAt(ivec2 p) { return inkRead(inkGeometry, p); }
// Along the view axis, in world units; infinite where nothing was drawn.
float depthAt(ivec2 p) { return geometryAt(p).w; }
// In view space, of the visible side; zero where nothing was drawn.
vec3 normalAt(ivec2 p) { return geometryAt(p).xyz; }
bool isSky(ivec2 p) { return depthAt(p) > 1e37; }

// The view-space point at that depth behind a pixel. The eye looks down -z.
vec3 viewPosition(ivec2 p, float depth) {
    return vec3((vec2(p) * inkPixelToView.xy + inkPixelToView.zw) * (orthographic ? 1.0 : depth), -depth);
}
vec3 viewPositionAt(ivec2 p) { return viewPosition(p, depthAt(p)); }
vec3 worldPositionAt(ivec2 p) { return (inkViewToWorld * vec4(viewPositionAt(p), 1.0)).xyz; }
vec3 worldDirection(vec3 viewDirection) { return mat3(inkViewToWorld) * viewDirection; }
// The unit direction from what a pixel shows to the eye, in view space.
vec3 toEye(ivec2 p) { return orthographic ? vec3(0.0, 0.0, 1.0) : -normalize(viewPosition(p, 1.0)); }
// How many world units a pixel spans at that depth.
float pixelSpan(float depth) { return inkPixelToView.y * (orthographic ? 1.0 : depth); }

// From 1 on what the scene is about, towards 0 far from it. The sky has 0.
float subjectAt(ivec2 p) { return isSky(p) ? 0.0 : inkProminence(worldPositionAt(p), inkFocus); }
// The ball round it, in view space: its centre, and its radius in w.
vec4 subjectBall() { return vec4((inkView * vec4(inkFocus.xyz, 1.0)).xyz, inkFocus.w); }
// The same in the picture's pixels, with its radius in z.
vec3 subjectCircle() {
    vec4 ball = subjectBall();
    float reach = orthographic ? 1.0 : max(-ball.z, 0.1 * ball.w);
    return vec3((ball.xy / reach - inkPixelToView.zw) / inkPixelToView.xy, ball.w / (reach * inkPixelToView.y));
}

// ---- The look's grid, which a pass with @grid gives it

// The side of its squares in pixels; 1 if the look has none.
int gridSide() { return inkGrid < 0.0 ? int(-inkGrid) : wholePixels(inkGrid); }
// How many squares an orthographic camera has panned. Patterns that count from it stay on the scene.
ivec2 gridOrigin() {
    return orthographic && inkGrid > 0.0 ? ivec2(floor(0.25 - inkView[3].xy / (pixelSpan(1.0) * float(gridSide())))) : ivec2(0);
}

// ---- The ground, which counts as sky in all of the above

#ifdef INK_NO_GROUND
vec4 inkGroundAt(ivec2 p) { return vec4(0.0); }
#else
vec4 inkGroundAt(ivec2 p) { return inkRead(inkGround, p); }
#endif
// How deep the shade on it is: about a half in the sun's shadow, up to 1 under things, and 0 where there is none.
float groundShadeAt(ivec2 p) { return inkGroundAt(p).a; }
// What that shade has multiplied the sky's colour by.
vec3 groundTintAt(ivec2 p) { return 1.0 - inkGroundAt(p).rgb; }

// ---- Identity

// The object's number in the scene; -1 where nothing was drawn.
int objectAt(ivec2 p) { return int(inkId(p) & 0xfffffu) - 1; }
// The material's number in the object's model.
int materialAt(ivec2 p) { return int(inkId(p) >> 20 & 0x7ffu); }
bool markedAt(ivec2 p) { return inkId(p) >> 31 != 0u; }
// The imprint's coverage round the marked objects, from 0 to 1.
float imprintAt(ivec2 p) { return inkRead(inkImprint, p).r; }

// ---- The lines that parts and materials ask for

// Their colour, negative where it is the pass's; then the factor on their width, negative for outer lines only.
#ifdef INK_NO_LINES
vec4 inkLinesAt(ivec2 p) { return vec4(-1.0, -1.0, -1.0, 1.0); }
#else
vec4 inkLinesAt(ivec2 p) { return inkRead(inkLines, p); }
#endif
// The factor on the width of the surface's lines: 1 unless it is set, and 0 if it has none.
float lineWidthAt(ivec2 p) { return abs(inkLinesAt(p).a); }
// Whether it has lines inside its outline too.
bool innerLinesAt(ivec2 p) { return inkLinesAt(p).a > 0.0; }
// Their colour, or `usual` where none is set.
vec3 lineColorAt(ivec2 p, vec3 usual) { return inkLinesAt(p).r < 0.0 ? usual : inkLinesAt(p).rgb; }

// ---- What surfaces are to a figure

const int kRoleNone = 0, kRoleSkin = 1, kRoleFace = 2, kRoleHair = 3, kRoleEyes = 4;

// The role plus half of how sure it is; the feature; the skin's tone; the head's size, or 0 unless the look has `faces`.
#ifdef INK_NO_ROLES
vec4 inkRolesAt(ivec2 p) { return vec4(0.0); }
#else
vec4 inkRolesAt(ivec2 p) { return inkRead(inkRoles, p); }
#endif
int roleAt(ivec2 p) { return fract(inkRolesAt(p).r) < 0.25 ? kRoleNone : int(inkRolesAt(p).r); }
// The rest are 0 unless the look's surface has `faces`. From 0 to 1: skin, of which a face and its eyes are part; hair.
float inkShareAt(ivec2 p) { return 2.0 * fract(inkRolesAt(p).r) * min(inkRolesAt(p).a, 1.0); }
float skinAt(ivec2 p) { return int(inkRolesAt(p).r) == kRoleHair ? 0.0 : inkShareAt(p); }
float faceAt(ivec2 p) { return int(inkRolesAt(p).r) == kRoleSkin ? 0.0 : skinAt(p); }
float hairAt(ivec2 p) { return inkShareAt(p) - skinAt(p); }
// From 0 to 1: the dark of a brow, an eye or a mouth, judged against that skin.
float featureAt(ivec2 p) { return inkRolesAt(p).g * min(inkRolesAt(p).a, 1.0); }
// On skin: how light that figure's is on the whole, from 0 to 1 in even steps.
float skinToneAt(ivec2 p) { return inkRolesAt(p).b * min(inkRolesAt(p).a, 1.0); }
// On skin and hair: half the height of the head, in pixels.
#if defined(INK_OVERVIEW) && !defined(INK_NO_ROLES)
float headSizeAt(ivec2 p) { return inkRolesAt(p).a * float(pictureSize.y) / float(textureSize(inkRoles, 0).y); }
#else
float headSizeAt(ivec2 p) { return inkRolesAt(p).a; }
#endif

// ---- The masks that the user painted for this pass

#ifdef INK_NO_MASKS
vec3 inkMasksAt(ivec2 p) { return vec3(1.0, 0.0, 0.0); }
#else
vec3 inkMasksAt(ivec2 p) { return inkRead(inkMasks, p).rgb; }  // only_in, not_in, more_in
#endif
// The share of the pass that will show, from 0 to 1. The renderer applies it.
float maskWeightAt(ivec2 p) { return inkMasksAt(p).r * (1.0 - inkMasksAt(p).g); }
// How much more of the pass is wanted, from 0 to 1. The renderer strengthens only passes that do not ask.
float maskBoostAt(ivec2 p) { return inkMasksAt(p).b; }

// ---- Drawn only for passes that ask

// The surface's own colour, without light.
vec3 baseColorAt(ivec2 p) { return inkRead(inkShading, p).rgb; }
// How much direct light reaches the surface, shadows included: 0 in shade, 1 facing the sun.
float lightAt(ivec2 p) { return inkRead(inkShading, p).a; }
// All the light on the surface, ambient included, whatever earlier passes did to the colour.
float illuminationAt(ivec2 p) { return inkBrightness(inkLit, p) / inkBrightness(inkShading, p); }
// The same after ambient occlusion: illuminationAt() times opennessAt(), in one read less.
float occludedIlluminationAt(ivec2 p) { return inkBrightness(inkOccluded, p) / inkBrightness(inkShading, p); }
// A position and a normal that stay with the surface as its object moves, turns or bends. In world units.
vec3 surfacePositionAt(ivec2 p) { return inkRead(inkSurface, p).xyz; }
vec3 surfaceNormalAt(ivec2 p) { return inkUnpackDirection(inkRead(inkSurface, p).w); }
