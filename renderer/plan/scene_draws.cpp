#include <algorithm>

#include "plan/builder.hpp"
#include "scene/parts.hpp"
#include "scene/strokes.hpp"

namespace inkpass::plan {
namespace {

constexpr uint32_t kOnShading = kOnView | OnLights | OnSurface;

/// Screen-space ambient occlusion: gathered at half size, blurred each way, and applied by bilateral upsampling.
int addOcclusion(Builder& builder) {
    const GBuffer& buffers = builder.buffers;
    int source =
        builder.addWithTarget({.name = "occlusion",
                               .payload = ShaderDraw{"forward/occlusion_gather.frag"},
                               .reads = {{"inkGeometry", buffers.geometry}, {"tapped", buffers.geometry, true}},
                               .dependencies = kOnView,
                               .needs = fact::DrawsOcclusion},
                              Format::Rg32f, 2);
    for (const bool across : {true, false}) {
        source = builder.addWithTarget({.name = across ? "occlusion blurred across" : "occlusion blurred",
                                        .payload = ShaderDraw{"forward/occlusion_blur.frag"},
                                        .reads = {{"source", source}},
                                        .footprint = across ? 0 : 4,
                                        .uniforms = {{"direction", vec4(across, !across, 0, 0)}},
                                        .needs = fact::DrawsOcclusion},
                                       Format::Rg32f, 2);
    }
    return builder.addWithTarget(
        {.name = "occluded color",
         .payload = ShaderDraw{"forward/occlusion_apply.frag"},
         .reads = {{"inkColor", buffers.lit}, {"inkGeometry", buffers.geometry}, {"source", source}},
         .uniforms = {{"occlusion", vec4(builder.document.look.surface.number("occlusion")), "occlusion"}},
         .needs = fact::DrawsOcclusion});
}

void addTranslucent(Builder& builder) {
    const GBuffer& buffers = builder.buffers;
    builder.add(
        {.name = "translucent surfaces",
         .payload = TranslucentDraw{},
         .reads = {{"", buffers.shadows}},
         .writes = {{buffers.lit, TranslucentDraw::kColor, true},
                    {buffers.color != buffers.lit ? buffers.color : kNoTarget, TranslucentDraw::kOccludedColor, true},
                    {buffers.shading, TranslucentDraw::kShading, true}},
         .depth = {buffers.depth, true},
         .dependencies = kOnShading,
         .facts = {fact::Blended, fact::TranslucentOnly},
         .needs = fact::DrawsTranslucent});
    if (!builder.plans(builder.facts[fact::DrawsGlass])) return;
    // Glass gets an outline in every line pass from its outermost pixel, which is written into the geometry as a
    // surface seen edge on. What lies behind the glass stays there, and so keeps its own lines.
    const int nearness = builder.addWithTarget({.name = "glass",
                                                .payload = GlassDraw{},
                                                .reads = {{"inkGeometry", buffers.geometry}},
                                                .dependencies = kOnView,
                                                .needs = fact::DrawsGlass},
                                               Format::Rg32f, 1, kClearedResult);
    builder.add({.name = "glass rims",
                 .payload = ShaderDraw{"forward/glass_rim.frag"},
                 .reads = {{"nearness", nearness}},
                 .writes = {{buffers.geometry, kResult, true}},
                 .footprint = 1,
                 .needs = fact::DrawsGlass});
}

void addBackground(Builder& builder) {
    const Scene& scene = builder.document.scene;
    GBuffer& buffers = builder.buffers;
    const bool gradient = !scene.sky.transparent && scene.sky.zenith != scene.sky.horizon;
    if (builder.plans(gradient || std::ranges::any_of(*scene.objects, &Object::sky)))
        builder.add({.name = "sky",
                     .payload = SkyDraw{},
                     .writes = {{buffers.lit, kResult, true}},
                     .depth = {buffers.depth, true},
                     .dependencies = kOnView | OnSurface,
                     .facts = {fact::Blended, fact::AtInfinity}});
    if (!builder.plans(builder.facts[fact::DrawsGround])) return;
    buffers.ground = builder.addTarget("ground");
    builder.add({.name = "ground",
                 .payload = GroundDraw{},
                 .reads = {{"", buffers.shadows}},
                 .writes = {{buffers.lit, GroundDraw::kColor, true},
                            {buffers.ground, GroundDraw::kShade},
                            {buffers.surface, GroundDraw::kSurface, true}},
                 .depth = {buffers.depth, true},
                 .dependencies = kOnShading,
                 .needs = fact::DrawsGround});
}

/// Gives the surfaces the colour of their paint, in the light that they had.
void addLitPaint(Builder& builder) {
    GBuffer& buffers = builder.buffers;
    if (!builder.document.look.paint.enabled || !hasStrokes(builder.document.scene, kLitPaint)) return;
    const int paint = builder.addWithTarget({.name = "lit paint",
                                             .payload = MaskDraw{},
                                             .reads = {{"inkGeometry", buffers.geometry}, {"inkIds", buffers.ids}},
                                             .dependencies = kOnView | OnStrokes | OnPaintStyle},
                                            Format::Rgba16f, 1, kClearedResult);
    Draw draw{.name = "painted color",
              .payload = ShaderDraw{"paint/under_light.frag"},
              .reads = {{"paint", paint}, {"inkShading", buffers.shading}, {"inkLit", buffers.lit}}};
    buffers.lit = builder.addWithTarget(draw);
    draw.name = "painted shading";
    draw.defines = {"SHADING"};
    draw.reads.pop_back();
    buffers.shading = builder.addWithTarget(draw);
}

}  // namespace

void addScene(Builder& builder) {
    const Facts& facts = builder.facts;
    GBuffer& buffers = builder.buffers;
    buffers = {.lit = builder.addTarget("lit color"),
               .geometry = builder.addTarget("geometry", Format::Rgba32f),
               .ids = builder.addTarget("ids", Format::R32ui),
               .shading = builder.addTarget("shading"),
               .surface = builder.addTarget("surface", Format::Rgba32f),
               .depth = builder.addTarget("depth", Format::Depth32f)};
    if (const std::optional<float> widest = widestOwnLine(builder.document.scene, facts[fact::LookToonMaterials]);
        builder.plans(widest.has_value())) {
        buffers.lines = builder.addTarget("lines");
        builder.widestLine = widest.value_or(1);
    }
    if (builder.plans(keysInUse(builder.document.scene).role.has_value())) buffers.roles = builder.addTarget("roles");
    if (builder.plans(facts[fact::DrawsShadows])) {
        buffers.shadows = builder.addTarget("shadow maps");
        builder.plan.targets.back().size = ivec2(0);
        builder.add({.name = "shadows",
                     .payload = ShadowsDraw{},
                     .writes = {{buffers.shadows}},
                     .dependencies = OnObjects | OnLights | OnSurface,
                     .needs = fact::DrawsShadows});
    }
    builder.add({.name = "opaque surfaces",
                 .payload = OpaqueDraw{},
                 .reads = {{"", buffers.shadows}},
                 .writes = {{buffers.lit, OpaqueDraw::kColor},
                            {buffers.geometry, OpaqueDraw::kGeometry},
                            {buffers.ids, OpaqueDraw::kIds},
                            {buffers.shading, OpaqueDraw::kShading},
                            {buffers.surface, OpaqueDraw::kSurface},
                            {buffers.lines, OpaqueDraw::kLines},
                            {buffers.roles, OpaqueDraw::kRoles}},
                 .depth = {buffers.depth},
                 .dependencies = kOnShading});
    addBackground(builder);
    addLitPaint(builder);
    buffers.color = builder.plans(facts[fact::DrawsOcclusion]) ? addOcclusion(builder) : buffers.lit;
    if (builder.plans(facts[fact::DrawsTranslucent]) && builder.shot.view == View::Final) addTranslucent(builder);
}

}  // namespace inkpass::plan
