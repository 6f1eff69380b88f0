#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"

namespace inkpass {

/// Draws the mask that passes read with imprintAt(): a soft ball, or the object's own shape, for each mark.
class ImprintMask {
public:
    explicit ImprintMask(gl::Device& device);

    /// The reading pass shapes the mask by its parameters `power`, `scale`, `shape`, `soft`, `occlusion` and `air`.
    /// Those that it lacks, or all if `reader` is null, take their usual values.
    void draw(const Frame& frame, const World& world, const Entry* reader, gl::Target& target);

private:
    void drawSpheres(const Frame& frame, const World& world, float scale, gl::Program& program);

    gl::Device& device_;
    gl::ProgramFamily spheres_;
    gl::ProgramFamily meshes_;
    gl::Buffer buffer_;
    gl::VertexArray vertices_;
    std::vector<vec4> instanceData_;
    DrawList list_;
};

}  // namespace inkpass
