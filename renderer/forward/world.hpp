#pragma once

#include "forward/lighting.hpp"
#include "forward/shadow_map.hpp"
#include "scene/raycast.hpp"

namespace inkpass {

/// A scene at one time, ready to draw: all that depends on neither the camera, the picture's size nor the look.
class World {
public:
    explicit World(gl::Device& device) : shadow_(device) {}

    /// Redoes only what the change calls for.
    void update(const Scene& scene, double time);

    [[nodiscard]] const Stage& stage() const { return stage_; }
    [[nodiscard]] Raycaster& raycaster() { return raycaster_; }
    [[nodiscard]] const GpuModels& models() const { return models_; }
    [[nodiscard]] const Lighting& lighting() const { return lighting_; }
    [[nodiscard]] Lighting& lighting() { return lighting_; }
    /// The objects that count as marked.
    [[nodiscard]] const std::vector<int>& marks() const { return marks_; }
    /// Whether the object, or one that it rides on, is among marks().
    [[nodiscard]] bool isMarked(int object) const { return marked_[object]; }
    /// Rises whenever the opaque scene would look different.
    [[nodiscard]] uint64_t revision() const { return stage_.revision() + lighting_.revision() + markRevision_; }

    /// Brings the sun's shadows up to date first, which changes the bound framebuffer.
    const ShadowMap& shadow();
    /// Works out marks() and isMarked(). It is apart from update() because standing in for a missing mark casts a
    /// ray, which a look that ignores marks should not pay for.
    void findMarks(const Scene& scene);

private:
    Stage stage_;
    Raycaster raycaster_{stage_};
    GpuModels models_;
    Lighting lighting_;
    ShadowMap shadow_;
    bool cullBackfaces_ = false;
    std::vector<int> marks_;
    std::vector<bool> marked_;
    Camera markedFrom_;
    uint64_t markedLayout_ = 0;
    uint64_t markRevision_ = 0;
};

}  // namespace inkpass
