#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"

namespace inkpass {

/// Gives glass an outline in every line pass: the outermost pixel of the nearest glass is written into the geometry
/// buffer as a surface seen edge on. What lies behind the glass stays there, and so keeps its own lines.
class GlassRims {
public:
    explicit GlassRims(gl::Device& device);

    /// `nearness` is scratch space of the picture's size.
    void draw(const Frame& frame, const World& world, gl::Target& nearness);

private:
    gl::Device& device_;
    gl::ProgramFamily layer_;
    gl::ProgramFamily rims_;
    gl::Framebuffer framebuffer_;
    DrawList list_;
};

}  // namespace inkpass
