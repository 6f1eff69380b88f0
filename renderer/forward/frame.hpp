#pragma once

#include "core/progress.hpp"
#include "core/rect.hpp"
#include "gl/buffer.hpp"
#include "gl/program.hpp"
#include "scene/scene.hpp"

namespace inkpass {

/// A texture as a draw reads it. `pixels` and `uvs` scale and offset places in the picture to places in it.
struct Sampled {
    std::string sampler;
    const gl::Texture* texture = nullptr;
    vec4 pixels{0};
    vec4 uvs{0};
};

/// Some of a primitive's triangles.
struct Triangles {
    gl::Buffer indices;
    size_t indexCount = 0;
};

/// One sample of one picture, as one draw of it sees it.
struct Frame {
    const Scene& scene;
    Projection projection;  ///< of the whole picture
    ivec2 size{0};
    Rect window;    ///< the part of it that the targets hold
    vec2 shift{0};  ///< of this sample, in pixels
    vec2 firstShift{0};
    vec2 wholeShift{0};  ///< of the sample that inputs which are read anywhere come from
    double time = 0;
    float depthRange = 1;
    float occlusionRadius = 1;
    Progress progress;  ///< for a draw that takes long, to learn that it should stop

    std::vector<Sampled> textures;  ///< of two with one name, the later counts
    ivec2 origin{0};                ///< the window's, in pixels of what is drawn into
    /// In a later sample, the depth buffer holds a mask. This is the depth at which a fullscreen draw meets it.
    std::optional<float> maskDepth;
    /// And this gives the only triangles of a primitive that can pass it, or null for all.
    std::function<const Triangles*(size_t instance, size_t primitive, bool cullBack)> passing;

    /// Scales and offsets the picture's clip space to the window's.
    [[nodiscard]] vec4 crop() const;
    /// Of the window.
    [[nodiscard]] Projection cropped() const;
    /// Sets the textures, and the uniforms of shaders/lib/frame.glsl.
    void bind(gl::Program& program) const;
};

/// Sets the uniform of each parameter that is a number.
void bindParameters(gl::Program& program, const Entry& entry);

}  // namespace inkpass
