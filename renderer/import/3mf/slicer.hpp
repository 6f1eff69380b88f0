#pragma once

// What PrusaSlicer, and Bambu Studio and OrcaSlicer after it, keep in a 3MF file beside the model.

#include "image/image.hpp"
#include "import/3mf/package.hpp"

namespace inkpass {

/// Of an object, or of one of its volumes.
struct SlicerSettings {
    std::string name;
    uint32_t filament = 0;  ///< counted from 1; 0 leaves it to what holds this
    bool solid = true;      ///< false for what only steers the slicer: modifiers, negative volumes, support blockers
};

/// Bambu's volumes are components, and Prusa's are runs of one mesh's triangles.
struct SlicerVolume : SlicerSettings {
    std::optional<uint32_t> component;  ///< the id of its object
    uint32_t firstTriangle = 0;
    uint32_t lastTriangle = 0;
};

struct SlicerObject : SlicerSettings {
    std::vector<SlicerVolume> volumes;
};

struct SlicerProject {
    std::map<uint32_t, SlicerObject> objects;  ///< by id in the root model
    std::vector<std::optional<Rgba8>> filaments;
};

/// Empty for a file that no slicer wrote. Settings that cannot be read are left out with a warning.
SlicerProject readSlicerProject(Package& package, Warnings& warnings);

}  // namespace inkpass
