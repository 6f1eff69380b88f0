#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"

namespace inkpass {

/// Draws the scene's meshes, shaded as the look's `surface` says.
class ForwardPass {
public:
    explicit ForwardPass(gl::Device& device);

    /// Into the bound framebuffer. The facts of the draw choose the meshes, and whether they are blended, far first.
    void draw(const Frame& frame, World& world, const Entry& surface, Facts facts);

private:
    void gather(const Frame& frame, const World& world, DrawList::Order order, Facts facts);

    gl::Device& device_;
    gl::ProgramFamily programs_;
    DrawList list_;
};

}  // namespace inkpass
