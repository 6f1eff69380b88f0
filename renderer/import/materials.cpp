#include "import/materials.hpp"

#include <algorithm>

namespace inkpass {

vec3 tintOfMap(vec3 color) {
    // Maya's black, the grey of 3ds Max, and Blender's before and after version 2.8.
    for (const float unset : {0.0F, 0.588F, 0.64F, 0.8F}) {
        if (largest(glm::abs(color - unset)) < 0.001F) return vec3(1);
    }
    return color;
}

void applyOpacityMap(Material& material, const Map& mask, Resolver& resolver) {
    Map& base = material.maps[BaseMap];
    auto merged = mask.image ? resolver.masked(base.image, mask.image) : nullptr;
    if (!merged) return;
    if (material.alphaMode == AlphaMode::Opaque) material.alphaMode = AlphaMode::CutOut;
    if (!base.image) base = mask;
    base.image = std::move(merged);
}

void applyOpacity(Material& material, float opacity) {
    material.baseColor.a = std::clamp(opacity, 0.0F, 1.0F);
    if (opacity < 1) material.alphaMode = AlphaMode::Blend;
}

}  // namespace inkpass
