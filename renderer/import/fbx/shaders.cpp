#include "import/fbx/shaders.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "core/text.hpp"
#include "import/fbx/textures.hpp"
#include "import/materials.hpp"

namespace inkpass::fbx {
namespace {

using Names = std::initializer_list<std::string_view>;

float meanOf(vec3 color) {
    return (color.r + color.g + color.b) / 3;
}

const Object* textureOn(const Object& material, Names properties) {
    for (const std::string_view wanted : properties) {
        for (const auto& [source, property] : material.sources) {
            if (property == wanted && isTexture(*source)) return source;
        }
    }
    return nullptr;
}

/// Lambert and Phong, and the likeness in their terms that exporters write for any other shader.
Shading classicShadingOf(const Object& material, const File& file) {
    const Properties& properties = material.properties;
    const auto number = [&](std::string_view name, double fallback) {
        return static_cast<float>(properties.number(name, fallback));
    };
    const auto color = [&](std::string_view name, std::string_view factor, vec3 fallback) {
        return properties.has(name) ? vec3(properties.vector(name, dvec3(0))) * number(factor, 1) : fallback;
    };
    Shading shading;
    shading.color = color("DiffuseColor", "DiffuseFactor", properties.vector("Diffuse", shading.color));
    shading.emissive = color("EmissiveColor", "EmissiveFactor", vec3(0));
    // Exporters disagree on what the factor means, and all write the opacity that they meant beside it.
    shading.opacity = number("Opacity", 1 - meanOf(color("TransparentColor", "TransparencyFactor", vec3(0))));
    shading.colorMap = textureOn(material, {"DiffuseColor"});
    shading.emissiveMap = textureOn(material, {"EmissiveColor", "EmissiveFactor"});
    shading.opacityMap = textureOn(material, {"TransparentColor", "TransparencyFactor"});
    shading.normalMap = textureOn(material, {"NormalMap"});
    shading.bumpMap = textureOn(material, {"Bump"});
    if (lowerCase(material.record["ShadingModel"].text()) == "lambert") return shading;

    const float exponent = number("ShininessExponent", number("Shininess", 20));
    if (!file.byBlender || file.version < 7000) {
        shading.roughness = roughnessOfPhong(color("SpecularColor", "SpecularFactor", vec3(0)), exponent);
        return shading;
    }
    // Blender packs its Principled shader into Phong's properties.
    shading.roughness = 1 - std::sqrt(std::max(exponent, 0.0F)) / 10;
    shading.metalness = number("ReflectionFactor", 0);
    shading.normalScale = number("BumpFactor", 1);
    shading.roughnessMap = textureOn(material, {"ShininessExponent", "Shininess"});
    shading.metalnessMap = textureOn(material, {"ReflectionFactor"});
    return shading;
}

/// The inputs of a program's own shader, by the last part of their names, in lower case and without underscores. Most
/// shaders then agree: "3dsMax|Parameters|base_color" and "Maya|baseColor" are both "basecolor".
class Inputs {
public:
    explicit Inputs(const Object& material) {
        for (const Properties::Entry& entry : material.properties.own()) {
            if (isOwn(entry.name) && entry.record->text(entry.first).empty())
                values_.emplace(plainName(entry.name), entry.vector());
        }
        for (const auto& [source, property] : material.sources) {
            if (isOwn(property) && isTexture(*source)) textures_.emplace(plainName(property), source);
        }
    }

    /// Each gives the first of `names` that the shader has.
    [[nodiscard]] std::optional<vec3> color(Names names) const {
        for (const std::string_view name : names) {
            if (const auto found = values_.find(name); found != values_.end()) return found->second;
        }
        return {};
    }

    [[nodiscard]] float number(Names names, float fallback) const {
        const std::optional<vec3> value = color(names);
        return !value ? fallback : *value == vec3(value->r) ? value->r : meanOf(*value);
    }

    [[nodiscard]] const Object* texture(Names names, const Object* fallback = nullptr) const {
        for (const std::string_view name : names) {
            const auto found = textures_.find(name);
            if (found == textures_.end()) continue;
            // 3ds Max switches "x_map" with "x_map_on", and Stingray "TEX_x_map" with "use_x_map".
            if (number({found->first + "on", "use" + found->first.substr(3)}, 1) != 0) return found->second;
        }
        return fallback;
    }

private:
    static bool isOwn(std::string_view name) { return name.starts_with("Maya|") || name.starts_with("3dsMax|"); }

    static std::string plainName(std::string_view name) {
        name.remove_prefix(name.rfind('|') + 1);
        std::string plain = lowerCase(name.substr(0, name.find(".shader")));
        std::erase(plain, '_');
        return plain;
    }

    std::map<std::string, vec3, std::less<>> values_;
    std::map<std::string, const Object*, std::less<>> textures_;
};

void readEmission(const Inputs& inputs, Shading& shading) {
    // OpenPBR gives nits, of which a thousand are about white.
    const float strength =
        inputs.number({"emission", "emissionweight", "emissiveintensity", "selfilluminationmultiplier"},
                      inputs.number({"emissionluminance"}, 1000) / 1000);
    if (const auto color = inputs.color({"emissioncolor", "emitcolor", "emissive", "selfillumination"}))
        shading.emissive = *color * strength;
    if (strength <= 0 || shading.emissiveMap != nullptr) return;
    shading.emissiveMap = inputs.texture({"emissioncolor", "emitcolormap", "emissioncolormap", "emissionmap",
                                          "texemissivemap", "texmapselfillumination"});
}

void readOpacity(const Inputs& inputs, Shading& shading) {
    constexpr float kClearestGlass = 0.25F;  // as for glTF
    const float opacity = inputs.number({"opacity", "geometryopacity"}, 1);
    const float glass = inputs.number({"transmission", "transmissionweight", "transparency", "refraction"}, 0);
    if (opacity < 1 || glass > 0) shading.opacity = opacity * glm::mix(1.0F, kClearestGlass, std::min(glass, 1.0F));
    shading.opacityMap = inputs.texture(
        {"opacity", "geometryopacity", "opacitymap", "cutoutmap", "alphamap", "texmapopacity"}, shading.opacityMap);
    // Stingray takes it from the alpha of the colour map.
    if (inputs.number({"useopacitymap"}, 0) != 0) shading.opacityMap = inputs.texture({"texmaskmap"}, shading.colorMap);
}

void readReflection(const Inputs& inputs, Shading& shading) {
    shading.metalness = inputs.number({"metalness", "metallic", "basemetalness", "reflectionmetalness"}, 0);
    shading.metalnessMap =
        inputs.texture({"metalness", "basemetalness", "metalnessmap", "texmetallicmap", "texmapmetalness"});
    // Physical Material, the PBR materials of 3ds Max, and V-Ray each have their own way of saying which is meant.
    const bool namedGlossiness = inputs.color({"glossiness", "reflectionglossiness"}).has_value();
    shading.glossiness = inputs.number({"roughnessinv"}, 0) != 0 || inputs.number({"useglossiness"}, 0) == 1 ||
                         (namedGlossiness && inputs.number({"brdfuseroughness", "useglossiness"}, 0) == 0);
    if (const auto value = inputs.color({"specularroughness", "reflectionglossiness", "roughness", "glossiness"}))
        shading.roughness = shading.glossiness ? 1 - value->r : value->r;
    shading.roughnessMap = inputs.texture({"specularroughness", "specularroughnessmap", "roughnessmap", "glossinessmap",
                                           "texroughnessmap", "texmapreflectionglossiness"});
    // V-Ray's reflection is black unless it is wanted.
    if (inputs.color({"reflection"}) == vec3(0) && inputs.texture({"texmapreflection"}) == nullptr) {
        shading.roughness = 1;
        shading.roughnessMap = nullptr;
    }
    shading.sheen = inputs.color({"sheencolor", "fuzzcolor"}).value_or(vec3(0)) *
                    inputs.number({"sheen", "sheenweight", "fuzzweight"}, 1);
}

}  // namespace

Shading shadingOf(const Object& material, File& file) {
    file.budget.spend(material.sources.size() + material.properties.own().size(), sizeof(Link) * 16);
    Shading shading = classicShadingOf(material, file);
    const Inputs inputs(material);
    const std::optional<vec3> color = inputs.color({"basecolor", "diffuse", "diffusecolor", "color"});
    const Object* colorMap =
        inputs.texture({"basecolor", "basecolormap", "texcolormap", "texmapdiffuse", "diffusecolor", "color"});
    if (!color && colorMap == nullptr) return shading;

    if (color) shading.color = *color * inputs.number({"base", "baseweight"}, 1);
    if (shading.colorMap == nullptr) shading.colorMap = colorMap;
    shading.occlusionMap = inputs.texture({"aomap", "texaomap", "ambientocclusionmap"});
    shading.normalMap = inputs.texture({"normmap", "normalmap", "texnormalmap"}, shading.normalMap);
    shading.bumpMap = inputs.texture({"bumpmap", "normalcamera", "texmapbump", "normal"}, shading.bumpMap);
    readEmission(inputs, shading);
    readOpacity(inputs, shading);
    readReflection(inputs, shading);
    return shading;
}

}  // namespace inkpass::fbx
