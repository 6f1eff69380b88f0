#pragma once

#include "core/data_folders.hpp"
#include "forward/forward_pass.hpp"
#include "forward/glass_rims.hpp"
#include "forward/ground_pass.hpp"
#include "forward/occlusion.hpp"
#include "forward/particle_pass.hpp"
#include "paint/paint_pass.hpp"
#include "post/pass_runner.hpp"

namespace inkpass {

/// The programs and the scene data that all renderers of one GL context share.
struct Pipeline {
    explicit Pipeline(const DataFolders& data) : device(data.builtIn / "shaders") {}

    gl::Device device;
    World world{device};
    ForwardPass forward{device};
    Occlusion occlusion{device};
    GroundPass ground{device};
    GlassRims glassRims{device};
    ParticlePass particles{device};
    Painting painting{world.raycaster()};
    PaintPass paint{device};
    PassRunner passes{device};
    gl::ProgramFamily copy = device.fullscreen("post/copy.frag");
    gl::ProgramFamily encode = device.fullscreen("post/encode.frag", {"SRGB", "OPAQUE"});
    gl::ProgramFamily dataViews =
        device.fullscreen("post/data_view.frag", {"FOR_EYE", "DEPTH", "NORMALS", "IDS", "IMPRINT", "PAINT"});
};

}  // namespace inkpass
