#pragma once

#include <functional>
#include <optional>

#include "forward/draw_list.hpp"

namespace inkpass {

/// What decides which faces and texels cast shadows.
struct CasterRules {
    bool cullBackfaces = false;
    bool styledBlends = false;
    uint64_t batches = 0;  ///< the revision of the models, whose settings can make a caster translucent

    bool operator==(const CasterRules&) const = default;
};

/// Draws the depth of a scene's shadow casters, as a light sees them, into the bound framebuffer.
class ShadowCasters {
public:
    explicit ShadowCasters(gl::Device& device);

    struct LightView {
        mat4 view{1};
        mat4 projection{1};
        std::optional<Box> within;  ///< in the world; all else is clipped
    };
    using Filter = std::function<bool(const Instance&, const Batch&)>;

    void draw(const PosedScene& posed, const GpuModels& models, const LightView& light, CasterRules rules,
              const Filter& wanted);

private:
    gl::Device& device_;
    gl::ProgramFamily programs_;
    DrawList list_;
};

}  // namespace inkpass
