#pragma once

#include "forward/shadow_casters.hpp"

namespace inkpass {

/// Cube shadow maps of point and spot lights, in one atlas: a row a lamp, a column a face.
class LampShadows {
public:
    explicit LampShadows(ShadowCasters& casters) : casters_(casters) {}

    /// Redraws only if a lamp or a caster has moved.
    void update(const PosedScene& posed, const GpuModels& models, const std::vector<Light>& lamps, CasterRules rules);

    /// Sets the uniforms of shaders/forward/lamp_shadow.glsl.
    void bind(gl::Program& program) const { program.set("lampShadows", atlas_.texture); }

private:
    ShadowCasters& casters_;
    gl::Target atlas_;
    std::vector<Light> lamps_;
    CasterRules rules_;
    uint64_t revision_ = 0;
};

}  // namespace inkpass
