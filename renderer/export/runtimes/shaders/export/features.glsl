// Chooses the features of forward/surface.frag. The runtime defines what is true of the material (IS_, HAS_ and
// OWN_SHADING) and the look's values (LOOK_). Shadings count as in forward/surface.glsl: lit, toon, unlit.

#ifdef OWN_SHADING
#define SHADING OWN_SHADING
#else
#define SHADING LOOK_shading
#endif
// A shading that is asked for by name takes all the light, whatever is painted in.
#if LOOK_relight || defined(OWN_SHADING)
#define RELIT
#endif

#if defined(AT_INFINITY) || SHADING == 2 || (defined(IS_UNLIT) && !defined(RELIT))
#define UNLIT
#else
#define EXPOSED
#define LAMP_LIST
#define SPOTS
#ifdef HAS_SHADOWS
#define SHADOWS
#endif
#if SHADING == 1
#define TOON
#endif

#if defined(IS_BAKED) && defined(RELIT)
#define BAKED
#elif LOOK_gloss && (defined(HAS_FINISH) || defined(HAS_METAL_ROUGH_MAP))
#define GLOSSY
#ifdef HAS_METAL_ROUGH_MAP
#define METAL_ROUGH_MAP HAS_METAL_ROUGH_MAP
#endif
#endif
#if LOOK_normal_maps && defined(HAS_NORMAL_MAP)
#define NORMAL_MAP HAS_NORMAL_MAP
#endif

#if LOOK_toon_materials && defined(IS_MTOON)
#define OWN_SHADE
#define OWN_RAMP
#else
#ifdef HAS_SHADE
#define OWN_SHADE
#endif
#if LOOK_map_blur
#define MAP_BLUR
#endif
#endif
#endif
