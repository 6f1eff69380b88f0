#include "export/glb/materials.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "export/glb/meshes.hpp"
#include "image/picture_file.hpp"
#include "image/png.hpp"
#include "scene/drawn_material.hpp"
#include "scene/parts.hpp"

namespace inkpass::exporting {
namespace {

/// Under the keys that scene files give them.
Json keysOf(const MaterialSettings& settings) {
    constexpr std::array kShadings{"lit", "toon", "unlit"};
    constexpr std::array kLines{"all", "outer", "none"};
    Json json = Json::object();
    if (settings.shade) json["shade"] = jsonOf(*settings.shade);
    if (settings.shading) json["shading"] = kShadings[static_cast<size_t>(*settings.shading)];
    if (settings.lines) json["lines"] = kLines[static_cast<size_t>(*settings.lines)];
    if (settings.lineColor) json["line_color"] = jsonOf(*settings.lineColor);
    if (settings.lineWidth) json["line_width"] = *settings.lineWidth;
    if (settings.marked) json["marked"] = *settings.marked;
    if (settings.role) json["role"] = kRoleNames[static_cast<size_t>(*settings.role)];
    if (const std::optional<vec3> skin = skinColorOf(settings)) json["skin_color"] = jsonOf(*skin);
    if (settings.hairColor) json["hair_color"] = jsonOf(*settings.hairColor);
    return json;
}

Json extrasOf(const AlteredMaterial& altered, const Primitive& primitive, const MaterialSettings& settings) {
    const Material& material = altered.material;
    Json json = keysOf(settings);
    json["index"] = primitive.material;
    if (primitive.layer != 0) json["layer"] = primitive.layer;
    if (material.drawOrder != 0) json["order"] = material.drawOrder;
    if (material.alphaMode == AlphaMode::Blend)
        json.update({{"solid_alpha", material.solidAlpha}, {"glass", material.glass}});
    if (isBaked(material)) json["baked"] = true;
    if (settings.color) json["recolored"] = true;
    if (altered.holesBelow) json["holes_below"] = *altered.holesBelow;
    if (material.occlusionStrength != 1) json["occlusion_strength"] = material.occlusionStrength;  // Godot drops glTF's
    if (material.sheen != vec3(0)) json["sheen"] = jsonOf(material.sheen);
    if (material.specular) json["specular"] = jsonOf(*material.specular);
    // An unlit material has lost these by the time that an engine has read it.
    if (material.unlit) json["emissive"] = jsonOf(material.emissive);
    if (const std::optional<Toon>& toon = material.toon) {
        json["mtoon"] = keysOf(toon->settings);
        json["mtoon"].update({{"ramp", {toon->shift, toon->toony}},
                              {"tints_map", toon->shadeUsesBaseMap || material.maps[ShadeMap].image}});
        if (toon->rimColor != vec3(0))
            json["mtoon"].update(
                {{"rim_color", jsonOf(toon->rimColor)}, {"rim_shape", {toon->rimPower, toon->rimLift}}});
    }
    return json;
}

}  // namespace

size_t GlbMaterials::addOnce(const char* list, Json item) {
    const auto [known, added] = written_.try_emplace(literalOf(item));
    if (added) known->second = file_.add(list, std::move(item));
    return known->second;
}

size_t GlbMaterials::textureOf(const Map& map) {
    constexpr std::array kWraps{10497, 33071, 33648};  // by Wrap
    constexpr int kNearest = 9728, kLinear = 9729, kTrilinear = 9987;
    const size_t sampler = addOnce("samplers", {{"magFilter", map.nearest ? kNearest : kLinear},
                                                {"minFilter", kTrilinear},
                                                {"wrapS", kWraps[static_cast<size_t>(map.wrapU)]},
                                                {"wrapT", kWraps[static_cast<size_t>(map.wrapV)]}});
    const auto source = static_cast<size_t>(std::ranges::find(images_, map.image, &Map::image) - images_.begin());
    if (source == images_.size()) images_.push_back(map);
    return addOnce("textures", {{"sampler", sampler}, {"source", source}});
}

size_t GlbMaterials::add(const Model& model, const Primitive& primitive, const MaterialSettings& settings,
                         bool doubleSided, const std::optional<mat4>& toHead) {
    constexpr std::array kAlphaModes{"OPAQUE", "MASK", "BLEND"};
    constexpr std::array<const char*, ShadeMap> kMaps{"baseColorTexture", "emissiveTexture", "occlusionTexture",
                                                      "normalTexture", "metallicRoughnessTexture"};
    const bool patterned = !primitive.colors.empty() || !primitive.uvs[BaseMap].empty();
    const AlteredMaterial altered = alter(model.materials[primitive.material], settings, patterned);
    const Material& material = altered.material;
    const float glow = std::max(largest(material.emissive), 1.0F);
    Json json{{"name", materialName(model, primitive.material)},
              {"alphaMode", kAlphaModes[static_cast<size_t>(material.alphaMode)]},
              {"doubleSided", doubleSided},
              {"emissiveFactor", jsonOf(material.emissive / glow)},
              {"extras", {{"inkpass", extrasOf(altered, primitive, settings)}}}};
    if (toHead && settings.role) {
        for (const MaterialUniform& row : uniformsOfHead(*toHead))
            json["extras"]["inkpass"][row.key] = jsonOf(row.value);
    }
    Json pbr{{"baseColorFactor", jsonOf(glm::clamp(material.baseColor, 0.0F, 1.0F))},
             {"metallicFactor", material.metalness},
             {"roughnessFactor", material.roughness}};
    if (material.alphaMode == AlphaMode::CutOut) json["alphaCutoff"] = material.alphaCutoff;

    const std::array<int, ShadeMap> sets = uvSetsOf(primitive);
    for (size_t slot = 0; slot < sets.size(); ++slot) {
        const bool paintedOver = slot == BaseMap && settings.color && material.alphaMode == AlphaMode::Opaque;
        if (sets[slot] < 0 || !material.maps[slot].image || paintedOver) continue;
        Json use{{"index", textureOf(material.maps[slot])}, {"texCoord", sets[slot]}};
        if (slot == NormalMap) use["scale"] = material.normalScale;
        if (slot == OcclusionMap) use["strength"] = material.occlusionStrength;
        (slot == BaseMap || slot == MetalRoughMap ? pbr : json)[kMaps[slot]] = std::move(use);
    }
    json["pbrMetallicRoughness"] = std::move(pbr);
    const auto extend = [&](const char* name, Json values) {
        file_.noteExtension(name);
        json["extensions"][name] = std::move(values);
    };
    if (material.unlit) extend("KHR_materials_unlit", Json::object());
    if (glow > 1 && !material.unlit) extend("KHR_materials_emissive_strength", {{"emissiveStrength", glow}});
    return addOnce("materials", std::move(json));
}

void GlbMaterials::finish(bool small, const Progress& progress) {
    std::vector<std::string> files(images_.size());
    const auto encode = [&](size_t i) {
        const std::shared_ptr<const Image> image = images_[i].full();
        files[i] = encodePng(*image);
        if (!small || std::ranges::any_of(image->pixels, [](Rgba8 pixel) { return pixel.a < 255; })) return;
        if (std::string jpeg = encodeImage(*image, "map.jpg"); 2 * jpeg.size() < files[i].size())
            files[i] = std::move(jpeg);
    };
    parallelFor(files.size(), encode, progress);
    for (const std::string& bytes : files)
        file_.add("images", {{"mimeType", bytes.starts_with("\x89") ? "image/png" : "image/jpeg"},
                             {"bufferView", file_.addBytes(std::as_bytes(std::span(bytes)))}});
}

}  // namespace inkpass::exporting
