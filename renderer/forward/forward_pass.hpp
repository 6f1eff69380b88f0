#pragma once

#include "forward/frame.hpp"
#include "forward/surface_style.hpp"
#include "forward/world.hpp"

namespace inkpass {

/// Draws the scene's meshes, shaded as the look's `surface` says.
class ForwardPass {
public:
    explicit ForwardPass(gl::Device& device);

    /// Fills `buffers` with the opaque scene and the sky. Of the optional buffers, those in `wanted` are drawn.
    /// With ambient occlusion, the colour's alpha says how much that should darken it, and not what is covered.
    void drawOpaque(const Frame& frame, World& world, const Entry& surface, uint32_t wanted, SceneBuffers& buffers);

    /// Finds the meshes in view that have a sheer part, and says whether there are any.
    bool gatherSheer(const Frame& frame, const World& world, const Entry& surface);
    /// Blends what was gathered, far first, into the bound framebuffer: its colour into outputs 0 and 1, and what the
    /// shading buffer holds into output 3.
    void drawSheer(const Frame& frame, World& world, const Entry& surface);

private:
    template <typename Wanted>
    void gather(const Frame& frame, const World& world, DrawList::Order order, const Wanted& wanted);
    void draw(const Frame& frame, World& world, const Entry& surface, uint32_t features, const gl::State& state);
    void drawSky(const Frame& frame, World& world, const Entry& surface);

    gl::Device& device_;
    gl::ProgramFamily surfaces_;
    gl::ProgramFamily sky_;
    gl::Framebuffer framebuffer_;
    gl::Framebuffer skyFramebuffer_;
    DrawList list_;
};

}  // namespace inkpass
