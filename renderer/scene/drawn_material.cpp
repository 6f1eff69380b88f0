#include "scene/drawn_material.hpp"

#include <algorithm>

namespace inkpass {

bool isBaked(const Material& material) {
    const auto& glow = material.maps[EmissiveMap].image;
    return material.unlit || (glow && largest(material.emissive) > 0.5F &&
                              (largest(vec3(material.baseColor)) < 0.01F || glow == material.maps[BaseMap].image));
}

std::optional<vec3> skinColorOf(const MaterialSettings& settings) {
    using Role = MaterialSettings::Role;
    const bool recolored = settings.color && (settings.role == Role::Skin || settings.role == Role::Face);
    const std::optional<vec3> skin = recolored ? settings.color : settings.skinColor;
    return skin ? std::optional(*skin * settings.tint.value_or(vec3(1))) : std::nullopt;
}

AlteredMaterial alter(Material material, const MaterialSettings& settings, bool patterned) {
    constexpr float kNeverSolid = 2;
    if (settings.color) {
        // Light that is painted in would show the old colour.
        if (isBaked(material)) material.emissive = vec3(0);
        material.baseColor = vec4(*settings.color, material.baseColor.a);
        material.specular.reset();
    }
    if (settings.tint) {
        if (isBaked(material)) material.emissive *= *settings.tint;
        material.baseColor *= vec4(*settings.tint, 1);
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

std::array<MaterialUniform, 24> uniformsOf(const Material& material, const MaterialSettings& own, bool toonMaterials,
                                           int index, float holesBelow) {
    const Toon* toon = toonMaterials && material.toon ? &*material.toon : nullptr;
    const MaterialSettings settings = toon != nullptr ? overlaid(own, toon->settings) : own;
    const auto one = [](auto number) { return vec4(static_cast<float>(number), 0, 0, 0); };
    const auto three = [](vec3 color) { return vec4(color, 0); };
    const vec3 unset(-1);
    const bool blended = material.alphaMode == AlphaMode::Blend;
    return {
        {{"base_color", "baseColor", material.baseColor, 4},
         {"emissive", "emissive", three(material.emissive), 3},
         {"cutoff", "alphaCutoff", one(blended ? material.solidAlpha : material.alphaCutoff)},
         {"holes_below", "holesBelow", one(holesBelow)},
         {"index", "materialIndex", one(index)},
         {"occlusion_strength", "occlusionStrength", one(material.occlusionStrength)},
         {"normal_scale", "normalScale", vec4(vec2(material.normalScale), 0, 0), 2},
         {"metalness", "metalFactor", one(material.metalness)},
         {"roughness", "roughFactor", one(material.roughness)},
         {"specular", "specular", three(material.specular ? glm::max(*material.specular, 0.0F) : unset), 3},
         {"sheen", "sheen", three(material.sheen), 3},
         {"shading", "ownShading", one(own.shading ? static_cast<int>(*own.shading) + 1 : 0), 1, "look lit toon unlit"},
         {"shade", "ownShade", three(settings.shade.value_or(vec3(1))), 3},
         {"tints_map", "shadeTintsMap", one(toon == nullptr || toon->shadeUsesBaseMap)},
         {"ramp", "ownRamp", toon != nullptr ? vec4(toon->shift, toon->toony, 0, 0) : vec4(0), 2},
         {"lines", "lineKind", one(settings.lines.value_or(MaterialSettings::Lines::All)), 1, "all outer none"},
         {"line_color", "lineColor", three(settings.lineColor.value_or(unset)), 3},
         {"line_width", "lineWidth", one(settings.lineWidth.value_or(1))},
         {"matcap_color", "matcapColor", three(material.toon ? material.toon->matcapColor : vec3(0)), 3},
         {"rim_color", "rimColor", three(toon != nullptr ? toon->rimColor : vec3(0)), 3},
         {"rim_shape", "rimShape", toon != nullptr ? vec4(toon->rimPower, toon->rimLift, 0, 0) : vec4(1), 2},
         {"role", "ownRole", one(own.role.value_or(MaterialSettings::Role::None)), 1, "none skin face hair eyes mixed"},
         {"skin_color", "skinColor", three(skinColorOf(own).value_or(unset)), 3},
         {"hair_color", "hairColor",
          three(own.color || !own.hairColor ? unset : *own.hairColor * own.tint.value_or(vec3(1))), 3}}};
}

std::array<MaterialUniform, 3> uniformsOfHead(const mat4& fromRest) {
    const mat4 rows = glm::transpose(fromRest);
    return {{{"head_x", "headX", rows[0], 4}, {"head_y", "headY", rows[1], 4}, {"head_z", "headZ", rows[2], 4}}};
}

}  // namespace inkpass
