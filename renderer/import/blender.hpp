#pragma once

// The formats that only Blender reads. The one that the user has installed turns them into a GLB.

#include "import/formats.hpp"

namespace inkpass {

inline const std::vector<std::string> kBlenderExtensions{".abc", ".blend", ".usd", ".usda", ".usdc", ".usdz"};

struct ConvertedModel {
    std::string glb;
    std::vector<Path> files;  ///< the images and libraries that it uses
};

/// Of the file at `job.where`. Scripts in it do not run. Throws Error, saying what to do, if there is no Blender.
ConvertedModel convertWithBlender(const ImportJob& job);

}  // namespace inkpass
