#pragma once

#include "scene/model.hpp"

namespace inkpass {

/// Whether its light is painted in: it is unlit, or all its colour is emitted.
bool isBaked(const Material& material);

struct AlteredMaterial {
    Material material;
    /// Of a solid material that has been made translucent: the alpha of its pattern under which its file cuts it out.
    std::optional<float> holesBelow;
};

/// With the colour and the opacity of `settings`. `patterned` says that a map or vertex colours vary it.
AlteredMaterial alter(Material material, const MaterialSettings& settings, bool patterned);

}  // namespace inkpass
