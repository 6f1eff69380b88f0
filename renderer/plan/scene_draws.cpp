#include <algorithm>

#include "look/surface_style.hpp"
#include "plan/builder.hpp"
#include "scene/parts.hpp"

namespace inkpass::plan {
namespace {

using Kind = Draw::Kind;

constexpr uint32_t kOnShading = kOnView | OnLights | OnSurface;

/// Screen-space ambient occlusion: gathered at half size, blurred each way, and applied by bilateral upsampling.
int addOcclusion(Builder& builder) {
    const GBuffer& buffers = builder.buffers;
    int source = builder.addTarget("occlusion", Format::Rg32f, 2);
    builder.add({.name = "occlusion",
                 .reads = {{"inkGeometry", buffers.geometry}},
                 .writes = {{source}},
                 .dependencies = kOnView,
                 .shader = "forward/occlusion_gather.frag",
                 .needs = "occlusion"});
    for (const bool across : {true, false}) {
        const std::string name = across ? "occlusion blurred across" : "occlusion blurred";
        const int blurred = builder.addTarget(name, Format::Rg32f, 2);
        builder.add({.name = name,
                     .reads = {{"source", source}},
                     .writes = {{blurred}},
                     .shader = "forward/occlusion_blur.frag",
                     .uniforms = {{"direction", vec4(across, !across, 0, 0)}},
                     .needs = "occlusion"});
        source = blurred;
    }
    const int occluded = builder.addTarget("occluded color");
    builder.add({.name = "occluded color",
                 .reads = {{"inkColor", buffers.lit}, {"inkGeometry", buffers.geometry}, {"source", source}},
                 .writes = {{occluded}},
                 .shader = "forward/occlusion_apply.frag",
                 .uniforms = {{"occlusion", vec4(SurfaceStyle(builder.document.look.surface).occlusion)}},
                 .needs = "occlusion"});
    return occluded;
}

void addTranslucent(Builder& builder) {
    const GBuffer& buffers = builder.buffers;
    const Scene& scene = builder.document.scene;
    const bool faded = builder.plans(keysInUse(scene).opacity.has_value());
    if (!faded && !hasMaterial(scene, [](const Material& material) {
            return material.alphaMode == AlphaMode::Blend && material.solidAlpha > 0;
        }))
        return;
    builder.add({.kind = Kind::Translucent,
                 .name = "translucent surfaces",
                 .reads = {{"", buffers.shadows}},
                 .writes = {{buffers.lit, true},
                            {buffers.color != buffers.lit ? buffers.color : kNoTarget, true},
                            {},
                            {buffers.shading, true}},
                 .depth = {buffers.depth, true},
                 .dependencies = kOnShading,
                 .needs = "translucent"});
    if (!faded && !hasMaterial(scene, [](const Material& material) { return material.glass; })) return;
    // Glass gets an outline in every line pass from its outermost pixel, which is written into the geometry as a
    // surface seen edge on. What lies behind the glass stays there, and so keeps its own lines.
    const int nearness = builder.addTarget("glass", Format::Rg32f);
    builder.add({.kind = Kind::GlassLayer,
                 .name = "glass",
                 .reads = {{"inkGeometry", buffers.geometry}},
                 .writes = {{nearness}},
                 .dependencies = kOnView,
                 .needs = "glass"});
    builder.add({.name = "glass rims",
                 .reads = {{"nearness", nearness}},
                 .writes = {{buffers.geometry, true}},
                 .shader = "forward/glass_rim.frag",
                 .needs = "glass"});
}

}  // namespace

bool hasMaterial(const Scene& scene, bool (*wanted)(const Material&)) {
    const Model* last = nullptr;
    return std::ranges::any_of(*scene.objects, [&](const Object& object) {
        return std::exchange(last, object.model.get()) != object.model.get() &&
               std::ranges::any_of(object.model->materials, wanted);
    });
}

void addScene(Builder& builder) {
    const Scene& scene = builder.document.scene;
    const SurfaceStyle style(builder.document.look.surface);
    GBuffer& buffers = builder.buffers;
    buffers = {.lit = builder.addTarget("lit color"),
               .geometry = builder.addTarget("geometry", Format::Rgba32f),
               .ids = builder.addTarget("ids", Format::R32ui),
               .shading = builder.addTarget("shading"),
               .surface = builder.addTarget("surface", Format::Rgba32f),
               .depth = builder.addTarget("depth", Format::Depth32f)};
    if (const std::optional<float> widest = widestOwnLine(scene, style.toonMaterials);
        builder.plans(widest.has_value())) {
        buffers.lines = builder.addTarget("lines");
        builder.widestLine = widest.value_or(1);
    }
    if (builder.plans(style.shadows)) {
        buffers.shadows = builder.addTarget("shadow maps");
        builder.plan.targets.back().size = ivec2(0);
        builder.add({.kind = Kind::Shadows,
                     .name = "shadows",
                     .writes = {{buffers.shadows}},
                     .dependencies = OnObjects | OnLights | OnSurface,
                     .needs = "shadows"});
    }
    builder.add(
        {.kind = Kind::Opaque,
         .name = "opaque surfaces",
         .reads = {{"", buffers.shadows}},
         .writes =
             {{buffers.lit}, {buffers.geometry}, {buffers.ids}, {buffers.shading}, {buffers.surface}, {buffers.lines}},
         .depth = {buffers.depth},
         .dependencies = kOnShading});
    const bool gradient = !scene.sky.transparent && scene.sky.zenith != scene.sky.horizon;
    if (builder.plans(gradient || std::ranges::any_of(*scene.objects, &Object::sky)))
        builder.add({.kind = Kind::Sky,
                     .name = "sky",
                     .writes = {{buffers.lit, true}},
                     .depth = {buffers.depth, true},
                     .dependencies = kOnView | OnSurface});
    if (builder.plans(scene.ground && style.shading != SurfaceStyle::Shading::Unlit)) {
        buffers.ground = builder.addTarget("ground");
        builder.add({.kind = Kind::Ground,
                     .name = "ground",
                     .reads = {{"", buffers.shadows}},
                     .writes = {{buffers.lit, true}, {buffers.ground}, {buffers.surface, true}},
                     .depth = {buffers.depth, true},
                     .dependencies = kOnShading,
                     .needs = "ground"});
    }
    buffers.color = builder.plans(style.occlusion > 0) ? addOcclusion(builder) : buffers.lit;
    if (builder.plans(style.styledBlends) && builder.shot.view == View::Final) addTranslucent(builder);
}

}  // namespace inkpass::plan
