#pragma once

// A material as it is drawn: with the user's settings, and as the values that shaders take.

#include "scene/model.hpp"

namespace inkpass {

/// Whether its light is painted in: it is unlit, or all its colour is emitted.
bool isBaked(const Material& material);

/// Skin that the user has recoloured has that colour.
std::optional<vec3> skinColorOf(const MaterialSettings& settings);

struct AlteredMaterial {
    Material material;
    /// Of a solid material that has been made translucent: the alpha of its pattern under which its file cuts it out.
    std::optional<float> holesBelow;
};

/// With the colour, the tint and the opacity of `settings`. `patterned` says that a map or vertex colours vary it.
AlteredMaterial alter(Material material, const MaterialSettings& settings, bool patterned);

/// One value that the mesh shaders take of a material. An engine's runtime finds it among a material's settings.
struct MaterialUniform {
    std::string_view key;  ///< in those settings
    std::string_view name;
    vec4 value{0};
    int components = 1;
    std::string_view choices;  ///< their names, with spaces between
};

/// Those of a default material are what the runtimes fall back on. `toonMaterials` is the look's.
std::array<MaterialUniform, 24> uniformsOf(const Material& material, const MaterialSettings& own, bool toonMaterials,
                                           int index = 0, float holesBelow = 0);

/// The rows of the matrix from a mesh at rest to head space; zero for one that is on no head.
std::array<MaterialUniform, 3> uniformsOfHead(const mat4& fromRest = mat4(0));

}  // namespace inkpass
