#pragma once

#include <array>
#include <string>
#include <vector>

#include "import/formats.hpp"
#include "import/obj/obj_text.hpp"

namespace inkpass {

struct ObjMaterial {
    Material material;
    /// For each map, the scale (xy) and offset (zw) of the file's texture coordinates.
    std::array<vec4, MapSlotCount> placements = [] {
        std::array<vec4, MapSlotCount> unmoved;
        unmoved.fill(vec4(1, 1, 0, 0));
        return unmoved;
    }();
    bool hasColor = false;  ///< false where the base colour is only our default
};

/// The material of each of `uses`, from the libraries that `statements` name. An empty name asks for the default.
std::vector<ObjMaterial> readMaterials(const std::vector<ObjStatement>& statements,
                                       const std::vector<ObjStatement>& uses, const ImportJob& job);

}  // namespace inkpass
