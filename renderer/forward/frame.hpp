#pragma once

#include "gl/program.hpp"
#include "scene/scene.hpp"

namespace inkpass {

/// What the forward pass leaves for later stages. Shaders read it only through shaders/lib/frame.glsl.
struct SceneBuffers {
    gl::Texture color;
    gl::Texture geometry;  ///< view-space normal and eye depth, in one texel because edge passes want both
    gl::Texture ids;       ///< drawn only if something reads it
    gl::Texture shading;   ///< likewise
    gl::Texture surface;   ///< likewise
    gl::Texture ground;    ///< what the ground's shade took from each colour channel, then how deep it is
    gl::Texture depth;     ///< for the depth test
};

/// One sample of one picture, as every stage of it sees it.
struct Frame {
    const Scene& scene;
    const SceneBuffers& buffers;
    Projection projection;
    ivec2 size{0};
    vec2 shift{0};  ///< of this sample, in pixels
    double time = 0;
    float depthRange = 1;
    std::optional<Ground> ground;  ///< the scene's, but in data views

    /// Sets the uniforms of shaders/lib/frame.glsl that are the same for every stage.
    void bind(gl::Program& program) const;
};

/// Sets the uniform of each parameter that is a number.
void bindParameters(gl::Program& program, const Entry& entry);

}  // namespace inkpass
