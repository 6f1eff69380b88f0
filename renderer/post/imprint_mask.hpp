#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"

namespace inkpass {

/// Draws the mask that passes read with imprintAt(): a soft ball, or the object's own shape, for each mark.
class ImprintMask {
public:
    explicit ImprintMask(gl::Device& device);

    /// Into the bound framebuffer. The reading pass gives the values of those parameters of
    /// shaders/post/mask_shape.glsl that it has too; it may be null. `groundPlane` is in the world, and zero if there
    /// is none.
    void draw(const Frame& frame, const World& world, const Entry* reader, vec4 groundPlane);

private:
    Entry shapeGivenBy(const Entry* reader);
    void drawSpheres(const Frame& frame, const World& world, float scale, bool everywhere, gl::Program& program);

    gl::Device& device_;
    std::shared_ptr<const Pass> declaration_;
    gl::ProgramFamily spheres_;
    gl::ProgramFamily meshes_;
    gl::Buffer buffer_;
    gl::VertexArray vertices_;
    std::vector<vec4> instanceData_;
    DrawList list_;
};

}  // namespace inkpass
