#pragma once

#include "forward/frame.hpp"
#include "gl/device.hpp"

namespace inkpass {

/// Screen-space ambient occlusion: darkens corners and undersides, on any model and on things that move.
class Occlusion {
public:
    explicit Occlusion(gl::Device& device);

    /// The size-dependent part, which each picture keeps for itself.
    struct Targets {
        gl::Target first;
        gl::Target second;
        gl::Target result;
    };

    /// Darkens the frame's colour, whose alpha says by how much at most, into `targets.result`.
    void apply(const Frame& frame, float strength, float radius, Targets& targets);

private:
    gl::Device& device_;
    gl::ProgramFamily gather_;
    gl::ProgramFamily blur_;
    gl::ProgramFamily apply_;
};

}  // namespace inkpass
