#pragma once

#include "forward/frame.hpp"
#include "forward/world.hpp"

namespace inkpass {

/// Draws one over the depth of the nearest glass into the bound framebuffer, and zero where there is none.
class GlassLayer {
public:
    explicit GlassLayer(gl::Device& device);

    void draw(const Frame& frame, const World& world);

private:
    gl::Device& device_;
    gl::ProgramFamily layer_;
    DrawList list_;
};

}  // namespace inkpass
