#pragma once

#include "document/fitting.hpp"
#include "forward/forward_pass.hpp"
#include "forward/glass_layer.hpp"
#include "forward/ground_pass.hpp"
#include "forward/particle_pass.hpp"
#include "io/data_folders.hpp"
#include "paint/mask_pass.hpp"
#include "plan/plan.hpp"
#include "post/imprint_mask.hpp"
#include "post/step_runner.hpp"

namespace inkpass {

/// The programs and the scene data that all renderers of one GL context share.
struct Pipeline {
    explicit Pipeline(const DataFolders& data) : device(data.builtIn / "shaders") {}

    gl::Device device;
    Reflection reflection{device.shaders()};
    LookFitter fitter;
    World world{device};
    ForwardPass forward{device};
    GroundPass ground{device};
    GlassLayer glass{device};
    ParticlePass particles{device};
    Painting painting{world.raycaster()};
    PaintPass paint{device};
    MaskPass paintedMasks{device, world.raycaster()};
    ImprintMask mask{device};
    StepRunner passes{device};

    /// A built-in fullscreen program, in use.
    gl::Program& fullscreen(const std::string& shader, const std::vector<std::string>& defines = {});
    /// Carries out a draw of the plan into the bound framebuffer.
    void execute(const plan::Draw& draw, const Frame& frame, const Look& look);

private:
    void drawOverlay(const Frame& frame, const Look& look, bool withBlended);

    std::map<std::pair<std::string, std::vector<std::string>>, gl::ProgramFamily> fullscreen_;
    gl::Framebuffer source_;
};

}  // namespace inkpass
