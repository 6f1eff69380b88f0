// A vertex of a three.js mesh, as mesh.glsl reads it. The macro of each map names its coordinates.
#include <batching_pars_vertex>
#include <morphtarget_pars_vertex>
#include <skinning_pars_vertex>

in vec2 uv1, uv2, uv3;
#ifdef HAS_VERTEX_COLORS
in vec4 color;
#endif

uniform vec4 objectAndMark;
uniform mat3 baseUvTransform, emissiveUvTransform, occlusionUvTransform, normalUvTransform, metalRoughUvTransform;
#define baseUvIn (baseUvTransform * vec3(BASE_MAP, 1.0)).xy
#define emissiveUvIn (emissiveUvTransform * vec3(EMISSIVE_MAP, 1.0)).xy
#define occlusionUvIn (occlusionUvTransform * vec3(OCCLUSION_MAP, 1.0)).xy
#define normalUvIn (normalUvTransform * vec3(NORMAL_MAP, 1.0)).xy
#define metalRoughUvIn (metalRoughUvTransform * vec3(METAL_ROUGH_MAP, 1.0)).xy

vec3 restPosition, restNormal, posedPosition, posedNormal;
vec4 tint;
mat3x4 worldRows;
mat3 skinning = mat3(1.0);

mat3 skinningOfHead() { return skinning; }

void fetchVertex() {
    #include <batching_vertex>
    #include <beginnormal_vertex>
    if (objectNormal == vec3(0.0)) objectNormal.y = 1.0;
    #include <begin_vertex>
    restPosition = transformed;
    restNormal = objectNormal;
    #include <morphinstance_vertex>
    #include <morphnormal_vertex>
    #include <skinbase_vertex>
    #include <skinnormal_vertex>
#ifdef USE_SKINNING
    skinning = mat3(skinMatrix);
#endif
    #include <morphtarget_vertex>
    #include <skinning_vertex>
    posedPosition = transformed;
    posedNormal = objectNormal;
#ifdef FLIP_SIDED
    posedNormal = -posedNormal;
#endif

    mat4 world = modelMatrix;
    tint = vec4(1.0);
#ifdef HAS_VERTEX_COLORS
    tint = color;
#endif
#ifdef USE_BATCHING
    world *= batchingMatrix;
#endif
#ifdef USE_BATCHING_COLOR
    tint.rgb *= getBatchingColor(getIndirectIndex(gl_DrawID)).rgb;
#endif
#ifdef USE_INSTANCING
    world *= instanceMatrix;
#endif
#ifdef USE_INSTANCING_COLOR
    tint.rgb *= instanceColor;
#endif
    worldRows = mat3x4(transpose(world));
}
#define position posedPosition
#define normal posedNormal
#define color tint
