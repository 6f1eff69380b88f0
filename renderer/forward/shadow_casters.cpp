#include "forward/shadow_casters.hpp"

namespace inkpass {
namespace {

enum CasterFeature : uint32_t { DepthOnly = FirstFreeFeature, Clipped = DepthOnly << 1 };

}  // namespace

ShadowCasters::ShadowCasters(gl::Device& device)
    : device_(device),
      programs_(device.shaders(), "forward/mesh.vert", "forward/shadow.frag",
                meshFeatureNames({"DEPTH_ONLY", "CLIPPED"})) {}

void ShadowCasters::draw(const PosedScene& posed, const GpuModels& models, const LightView& light, CasterRules rules,
                         const Filter& wanted) {
    list_.clear();
    for (size_t i = 0; i < posed.instances().size(); ++i) {
        const Instance& instance = posed.instances()[i];
        if (!posed.castsShadow(instance) || (light.within && !light.within->overlaps(instance.bounds))) continue;
        for (const Batch& batch : models.batchesOf(i)) {
            if (!batch.hasSolid(rules.styledBlends) || !wanted(instance, batch)) continue;
            const bool backsHidden = !light.within && batch.hidesBacks(instance, light.projection * light.view);
            list_.add({.instance = &instance, .batch = &batch, .backsHidden = backsHidden});
        }
    }
    list_.draw(device_, DrawList::Order::NearFirst, {.depth = gl::Depth::Write}, rules.cullBackfaces,
               [&](const Batch& batch) -> gl::Program& {
                   const uint32_t features = batch.solidFeatures();
                   const uint32_t cutOut = (features & CutOut) != 0 ? features & (CutOut | kAlphaFeatures) : 0;
                   gl::Program& program = programs_.use(cutOut | DepthOnly | (light.within ? uint32_t{Clipped} : 0));
                   program.set("inkView", light.view);
                   program.set("inkProjection", light.projection);
                   if (light.within) {
                       program.set("clipCenter", light.within->center());
                       program.set("clipScale", 2.0F / glm::max(light.within->size(), 1e-20F));
                   }
                   return program;
               });
}

}  // namespace inkpass
