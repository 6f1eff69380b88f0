// How surfaces take light, before any pass.

// @choice(lit, toon, unlit) Smooth light, flat bands of light, or the surface's own color alone.
uniform int shading = 0;
// Whether lights cast shadows.
uniform bool shadows = true;
// @label(Skip small shadows) @rare @if(shadows) @range(0, 10) @slider(0, 2) The sun casts no shadow across less than this share of the scene's occlusion radius, so a nose leaves the face clean.
uniform float shadow_gap = 0.0;
// @label(Dark corners) @if(shading = lit) @range(0, 4) @slider(0, 2) How much corners and undersides darken.
uniform float occlusion = 1.0;
// @if(shading = toon) @range(2, 64) @slider(2, 8) The number of flat steps from shade to full light.
uniform int bands = 3;
// @label(Shade color) @if(shading = toon) @color(#8f93b8) What the darkest band multiplies the surface's color by.
uniform vec3 shade;
// @rare @if(shading = toon) @range(0, 2) @slider(0, 1) Deepens each color's own hue in the shade, as a cel painter does.
uniform float shade_richness = 0.0;
// @label(More light) @if(shading = toon) @range(-1, 1) Moves the bands towards the side away from the sun, so that more is lit.
uniform float shade_shift = 0.0;
// @if(shading = toon) @range(0, 1) Blurs the border between two bands.
uniform float softness = 0.0;
// @label(Rim light) @if(shading = toon) @range(0, 1) A bright edge on the lit side of round things.
uniform float rim = 0.0;
// @label(Rim on flat faces) @rare @if(shading = toon) Flat faces get that edge too, where they are seen nearly edge on.
uniform bool flat_rims = true;
// @if(shading = toon) @range(0, 1) A hard spot where the sun is mirrored.
uniform float highlight = 0.0;
// @label(Avatar's own shading) @rare MToon materials bring their own shade colors, thresholds and outlines.
uniform bool toon_materials = false;
// @label(Round off facets) Low-polygon creatures, plants and wheels are drawn as the round things that they stand for.
uniform bool smooth_facets = false;
// @label(Drawn faces) Surfaces with roles are drawn as an illustrator would: flat skin, firm features, one shadow on a face, dark hair.
uniform bool faces = false;
// @rare @if(faces) @range(0, 0.7) @slider(0, 0.4) The least luminance of skin, so that the darkest has room for shadow and features.
uniform float darkest_skin = 0.1;
// @rare @if(faces) @range(0.2, 1) The greatest, so that the palest is not taken for the paper.
uniform float palest_skin = 0.74;
// @rare @if(faces) @range(0.1, 2) Multiplies the color of hair, for a look in which dark hair would come out grey.
uniform float hair_tone = 1.0;
// @rare @if(faces) @range(0, 1) A band of light round the crown of the hair.
uniform float hair_highlight = 0.0;
// @label(See-through things) @rare @choice(overlay, styled) Blended materials are laid over the passes in their own colors, or take the look.
uniform int blending = 1;
// @label(Bumps) @rare @range(0, 4) @slider(0, 2) How strongly normal maps shape the light. They never make lines.
uniform float normal_maps = 1.0;
// @label(Smooth textures) @rare @range(0, 6) @slider(0, 4) Smooths the grain of color maps over this many mipmap levels, so that bands follow form.
uniform float map_blur = 0.0;
// @range(0, 1) Highlights on smooth surfaces, reflections in metal, and the sheen of cloth.
uniform float gloss = 1.0;
// @label(Relight scans) @rare @range(0, 1) How much light and shadow fall on unlit and baked materials, such as scans.
uniform float relight = 0.0;
// @label(Lift dark models) @rare @range(0, 3) @slider(0, 2) How much of the scene's exposure is used, in stops. Looks with few tones need more.
uniform float adaptation = 1.0;
// @range(0.25, 8) @slider(0.5, 3) Multiplies that exposure: it lifts dark and middle colors, and white stays white.
uniform float brightness = 1.0;
// @label(Ground shadow) @rare @color(#84889e) What the deepest shade on the ground multiplies the background by.
uniform vec3 ground_shade;
// @label(Brushed ground shadow) @rare @range(0, 64) @slider(0, 32) Suggests that shade with level strokes this wide, in pixels of a picture 1080 high. 0 traces it.
uniform float ground_brush = 0.0;
