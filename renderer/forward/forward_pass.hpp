#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"

namespace inkpass {

/// Draws the scene's meshes, shaded as the look's `surface` says.
class ForwardPass {
public:
    explicit ForwardPass(gl::Device& device);

    /// Fills `buffers` with the opaque scene and the sky. Of the optional buffers, those in `wanted` are drawn.
    /// With `occluded`, the colour's alpha says how much ambient occlusion should darken it, and not what is covered.
    void drawOpaque(const Frame& frame, World& world, const Entry& surface, uint32_t wanted, bool occluded,
                    SceneBuffers& buffers);

    /// Finds the see-through meshes in view and says whether there are any.
    bool gatherSeeThrough(const Frame& frame, const World& world);
    /// Blends what was gathered into the bound framebuffer, far first.
    void drawSeeThrough(const Frame& frame, World& world, const Entry& surface);

private:
    void gather(const Frame& frame, const World& world, bool seeThrough);
    void draw(const Frame& frame, World& world, const Entry& surface, uint32_t features, const gl::State& state);
    void drawSky(const Frame& frame);

    gl::Device& device_;
    gl::ProgramFamily surfaces_;
    gl::ProgramFamily sky_;
    gl::Framebuffer framebuffer_;
    gl::Framebuffer skyFramebuffer_;
    DrawList list_;
};

/// Whether the surface settings call for ambient occlusion.
bool wantsOcclusion(const Entry& surface);

}  // namespace inkpass
