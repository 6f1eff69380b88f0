#include "forward/shadow_map.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace inkpass {
namespace {

bool castsShadow(const Stage& stage, const Instance& instance) {
    return !instance.hidden && !instance.backdrop && stage.objects()[instance.object].shadow;
}

/// A scene of many things needs more texels than a lone model to give each a shadow of its own shape.
int shadowMapSide(const Stage& stage) {
    constexpr size_t kFewInstances = 24;
    return stage.instances().size() > kFewInstances ? 3072 : 1536;
}

}  // namespace

ShadowMap::ShadowMap(gl::Device& device)
    : device_(device),
      programs_(device.shaders(), "forward/mesh.vert", "forward/shadow.frag", meshFeatureNames({"DEPTH_ONLY"})) {}

mat4 ShadowMap::matrix() const {
    return glm::scale(glm::translate(mat4(1), vec3(0.5F)), vec3(0.5F)) * projection_ * view_;
}

void ShadowMap::update(const Stage& stage, const GpuModels& models, vec3 direction, bool cullBackfaces) {
    const bool relit =
        direction != direction_ || cullBackfaces != cullBackfaces_ || stage.layoutRevision() != layoutRevision_;
    if (!relit && stage.revision() == revision_) return;
    direction_ = direction;
    cullBackfaces_ = cullBackfaces;
    layoutRevision_ = stage.layoutRevision();
    revision_ = stage.revision();

    view_ = mat4(glm::transpose(cameraAxes({.eye = -direction})));
    Box casters;
    for (const Instance& instance : stage.instances()) {
        if (castsShadow(stage, instance)) casters.add(instance.mesh->bounds.transformed(view_ * instance.world));
        if (castsShadow(stage, instance) && instance.deformed) casters.add(instance.bounds.transformed(view_));
    }
    if (casters.diagonal() == 0) casters = {vec3(-1), vec3(1)};
    // The margin leaves a rim of empty texels, which is what everything outside the map reads.
    casters = casters.grown(casters.diagonal() * 0.01F);
    const mat4 projection =
        glm::ortho(casters.min.x, casters.max.x, casters.min.y, casters.max.y, -casters.max.z, -casters.min.z);
    const gl::TextureDesc desc{
        .size = ivec2(shadowMapSide(stage)), .format = GL_DEPTH_COMPONENT16, .filter = GL_LINEAR, .compare = true};
    texelSize_ = std::max(casters.size().x, casters.size().y) / static_cast<float>(desc.size.x);

    whole_.texture.ensure(desc);
    whole_.framebuffer.bind({}, &whole_.texture);
    if (relit || projection != projection_) {
        projection_ = projection;
        gl::Device::clearDepth();
        drawCasters(stage, models, false);
        ++device_.counters.shadowMaps;
        if (!stage.animated()) return;
        still_.texture.ensure(desc);
        still_.framebuffer.bind({}, &still_.texture);
        gl::Device::copy(whole_.framebuffer, still_.framebuffer, {0, 0}, desc.size, GL_DEPTH_BUFFER_BIT);
    } else {
        restorePatches();
    }
    whole_.framebuffer.bind({}, &whole_.texture);
    drawCasters(stage, models, true);
}

void ShadowMap::restorePatches() {
    const vec2 size(whole_.texture.size());
    for (const Box& patch : patches_) {
        const ivec2 low(glm::clamp((vec2(patch.min) + 1.0F) / 2.0F * size - 2.0F, vec2(0), size));
        const ivec2 high(glm::clamp((vec2(patch.max) + 1.0F) / 2.0F * size + 3.0F, vec2(0), size));
        gl::Device::copy(still_.framebuffer, whole_.framebuffer, low, high, GL_DEPTH_BUFFER_BIT);
    }
}

void ShadowMap::drawCasters(const Stage& stage, const GpuModels& models, bool moving) {
    list_.clear();
    patches_.clear();
    for (size_t i = 0; i < stage.instances().size(); ++i) {
        const Instance& instance = stage.instances()[i];
        if (!castsShadow(stage, instance) || instance.moves != moving) continue;
        if (moving) patches_.push_back(instance.bounds.transformed(projection_ * view_));
        for (const Batch& batch : models.batchesOf(i)) {
            if (batch.material->alphaMode != AlphaMode::Blend) list_.add(instance, batch, 0);
        }
    }
    list_.draw(device_, DrawList::Order::NearFirst, {.depth = gl::Depth::Write}, cullBackfaces_,
               [&](const Batch& batch) -> gl::Program& {
                   const uint32_t cutOut = (batch.features & CutOut) != 0 ? CutOut | WithBaseMap | WithColors : 0;
                   gl::Program& program = programs_.use((batch.features & cutOut) | FirstFreeFeature);
                   program.set("inkView", view_);
                   program.set("inkProjection", projection_);
                   return program;
               });
}

}  // namespace inkpass
