#pragma once

#include <array>

#include "gl/program.hpp"
#include "scene/camera.hpp"
#include "scene/stage.hpp"

namespace inkpass {

/// The scene's lights at one time, fires included, in the form that shaders read.
/// Point lights are sorted into a grid over the scene, so a pixel pays only for those that reach it.
class Lighting {
public:
    static constexpr size_t kMaxPointLights = 255;
    static constexpr size_t kMaxPerCell = 16;

    void update(const Scene& scene, const Stage& stage, double time);

    /// The first sun, which is the one that casts shadows. Its intensity is 0 if there is none.
    [[nodiscard]] const Light& sun() const { return sun_; }
    [[nodiscard]] bool hasPointLights() const { return !points_.empty(); }
    [[nodiscard]] bool hasSpots() const;
    /// The point and spot lights that cast shadows, in the order of their rows in the atlas.
    [[nodiscard]] const std::vector<Light>& shadowedLamps() const { return shadowed_; }
    /// Rises when any light changes.
    [[nodiscard]] uint64_t revision() const { return revision_; }

    /// Uploads the point lights in that view's space. Needed before bind().
    void seeFrom(const mat4& view);
    /// Sets the uniforms of shaders/forward/lights.glsl.
    void bind(gl::Program& program, const Projection& projection) const;

private:
    void gather(const Scene& scene, const Stage& stage, double time);
    void buildGrid(const Box& bounds);

    Light sun_;
    std::vector<Light> points_;
    std::vector<Light> gathered_;
    std::vector<Light> shadowed_;
    static constexpr size_t kRows = 4;
    using Texels = std::array<vec4, kRows*(kMaxPointLights + 1)>;
    Texels uploaded_{};
    gl::Texture lights_;
    gl::Texture grid_;
    Box sceneBounds_;
    vec3 corner_{0};
    float cellSize_ = 1;
    glm::ivec3 cells_{1};
    uint64_t revision_ = 0;
};

}  // namespace inkpass
