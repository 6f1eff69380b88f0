#pragma once

#include "forward/frame.hpp"
#include "forward/lighting.hpp"
#include "gl/device.hpp"
#include "scene/particles.hpp"

namespace inkpass {

/// Draws all fire and smoke in one instanced call, far first.
class ParticlePass {
public:
    explicit ParticlePass(gl::Device& device);

    /// Blends those in view into the bound framebuffer. `drawn` is `paint.drawn_fire`.
    void draw(const Frame& frame, const Lighting& lighting, bool drawn);

private:
    gl::Device& device_;
    gl::ProgramFamily program_;
    gl::Texture noise_;
    gl::Buffer buffer_;
    gl::VertexArray vertices_;
    std::vector<Particle> particles_;
    std::vector<vec4> instanceData_;
};

}  // namespace inkpass
