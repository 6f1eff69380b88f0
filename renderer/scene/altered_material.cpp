#include "scene/altered_material.hpp"

#include <algorithm>

namespace inkpass {

bool isBaked(const Material& material) {
    const auto& glow = material.maps[EmissiveMap].image;
    return material.unlit || (glow && largest(material.emissive) > 0.5F &&
                              (largest(vec3(material.baseColor)) < 0.01F || glow == material.maps[BaseMap].image));
}

AlteredMaterial alter(Material material, const MaterialSettings& settings, bool patterned) {
    constexpr float kNeverSolid = 2;
    if (settings.color) {
        // Light that is painted in would show the old colour.
        if (isBaked(material)) material.emissive = vec3(0);
        material.baseColor = vec4(*settings.color, material.baseColor.a);
        material.specular.reset();
    }
    std::optional<float> holesBelow;
    const float opacity = settings.opacity.value_or(1);
    if (settings.opacity && material.alphaMode == AlphaMode::Blend) {
        material.baseColor.a = opacity;
        material.solidAlpha = opacity < 1 ? kNeverSolid : patterned ? Material{}.solidAlpha : 0;
    } else if (opacity < 1) {
        holesBelow =
            material.alphaMode == AlphaMode::CutOut ? material.alphaCutoff / std::max(material.baseColor.a, 1e-6F) : 0;
        material.baseColor.a = opacity;
        material.alphaMode = AlphaMode::Blend;
        material.solidAlpha = kNeverSolid;
        material.glass = true;
    }
    return {std::move(material), holesBelow};
}

}  // namespace inkpass
