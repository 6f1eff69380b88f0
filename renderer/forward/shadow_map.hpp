#pragma once

#include "forward/shadow_casters.hpp"

namespace inkpass {

/// The sun's depth map. It is fitted round the casters and not round the view, so moving the camera costs nothing
/// and shadows never crawl. Static casters are drawn once; only the patches under moving ones are redone.
class ShadowMap {
public:
    ShadowMap(gl::Device& device, ShadowCasters& casters) : device_(device), casters_(casters) {}

    void update(const PosedScene& posed, const GpuModels& models, const Light& sun, CasterRules rules);

    /// Sets the uniforms of shaders/forward/sun_shadow.glsl.
    /// Casters within `gap` of a surface, in world units, do not shade it.
    void bind(gl::Program& program, const Projection& projection, float gap = 0) const;

private:
    void drawCasters(const PosedScene& posed, const GpuModels& models, bool moving);
    void restorePatches();

    gl::Device& device_;
    ShadowCasters& casters_;
    gl::Target whole_;
    gl::Target static_;  // a copy with nothing that moves
    bool hasStatic_ = false;
    std::vector<Box> patches_;  // in clip space
    ShadowCasters::LightView light_;
    float texelSize_ = 0;  // in the world
    vec3 direction_{0};
    CasterRules rules_;
    uint64_t layoutRevision_ = 0;
    uint64_t revision_ = 0;
};

}  // namespace inkpass
