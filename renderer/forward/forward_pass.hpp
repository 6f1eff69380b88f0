#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"
#include "look/surface_style.hpp"

namespace inkpass {

/// Draws the scene's meshes, shaded as the look's `surface` says.
class ForwardPass {
public:
    explicit ForwardPass(gl::Device& device);

    /// Which of the outputs that cost the shader something are attached.
    struct Outputs {
        bool shading = false;
        bool surface = false;
        bool lines = false;
    };
    /// Clears the bound framebuffer, and draws into it colour, geometry, ids, shading, surface and lines, in that
    /// order. With ambient occlusion, the colour's alpha says how much that should darken it, and not what is covered.
    void drawOpaque(const Frame& frame, World& world, const Entry& surface, Outputs outputs);
    /// The backdrop's gradient and the objects that stand for the sky, wherever the depth buffer is clear.
    void drawSky(const Frame& frame, World& world, const Entry& surface);
    /// Blends the translucent parts of meshes, far first: colour into outputs 0 and 1, and shading into output 3.
    void drawTranslucent(const Frame& frame, World& world, const Entry& surface);

private:
    template <typename Wanted>
    void gather(const Frame& frame, const World& world, DrawList::Order order, const Wanted& wanted);
    void draw(const Frame& frame, World& world, const Entry& surface, uint32_t features, const gl::State& state);

    gl::Device& device_;
    gl::ProgramFamily surfaces_;
    gl::ProgramFamily sky_;
    DrawList list_;
};

}  // namespace inkpass
