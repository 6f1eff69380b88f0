#pragma once

#include <array>
#include <string_view>

#include "scene/model.hpp"

namespace inkpass {

/// One value that the mesh shaders take of a material. An engine's runtime finds it among a material's settings.
struct MaterialUniform {
    std::string_view key;  ///< in those settings
    std::string_view name;
    vec4 value{0};
    int components = 1;
    std::string_view choices;  ///< their names, with spaces between
};

/// Those of a default material are what the runtimes fall back on. `toonMaterials` is the look's.
std::array<MaterialUniform, 18> uniformsOf(const Material& material, const MaterialSettings& own, bool toonMaterials,
                                           int index = 0, float holesBelow = 0);

}  // namespace inkpass
