#pragma once

#include "forward/draw_list.hpp"

namespace inkpass {

/// The sun's depth map. It is fitted round the casters and not round the view, so moving the camera costs nothing
/// and shadows never crawl. What stands still is drawn once; only the patches under moving things are redone.
class ShadowMap {
public:
    explicit ShadowMap(gl::Device& device);

    void update(const Stage& stage, const GpuModels& models, vec3 direction, bool cullBackfaces);

    [[nodiscard]] const gl::Texture& texture() const { return whole_.texture; }
    /// From the world to the map, where all three coordinates run from 0 to 1.
    [[nodiscard]] mat4 matrix() const;
    /// The width of a texel in the world.
    [[nodiscard]] float texelSize() const { return texelSize_; }

private:
    void drawCasters(const Stage& stage, const GpuModels& models, bool moving);
    void restorePatches();

    gl::Device& device_;
    gl::ProgramFamily programs_;
    DrawList list_;
    gl::Target whole_;
    gl::Target still_;          // a copy with nothing that moves
    std::vector<Box> patches_;  // in clip space
    mat4 view_{1};
    mat4 projection_{1};
    float texelSize_ = 0;
    vec3 direction_{0};
    bool cullBackfaces_ = false;
    uint64_t layoutRevision_ = 0;
    uint64_t revision_ = 0;
};

}  // namespace inkpass
