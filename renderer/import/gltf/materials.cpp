#include <algorithm>

#include "import/gltf/file.hpp"

namespace inkpass {
namespace {

struct TextureUse {
    int texture = -1;
    int set = 0;
    const tinygltf::Value* transform = nullptr;
};

constexpr const char* kTextureTransform = "KHR_texture_transform";

template <typename Info>
TextureUse useOf(const Info& info) {
    return {info.index, info.texCoord, member(info.extensions, kTextureTransform)};
}

Wrap wrapOf(int mode) {
    if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return Wrap::Clamp;
    return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::Mirror : Wrap::Repeat;
}

UvSource uvSourceOf(const TextureUse& use) {
    const vec2 offset = vectorOr(member(use.transform, "offset"), vec4(0));
    const vec2 scale = vectorOr(member(use.transform, "scale"), vec4(1));
    const auto angle = static_cast<float>(numberOr(member(use.transform, "rotation"), 0));
    const float cosine = std::cos(angle), sine = std::sin(angle);
    return {indexOr(member(use.transform, "texCoord"), use.set),
            mat3(vec3(cosine, -sine, 0) * scale.x, vec3(sine, cosine, 0) * scale.y, vec3(offset, 1))};
}

void readTexture(GltfFile& file, const TextureUse& use, MapSlot slot, GltfMaterial& result) {
    if (use.texture < 0) return;
    const tinygltf::Texture& texture = file.at(file.json.textures, use.texture, "texture");
    const int source = indexOr(member(member(texture.extensions, "EXT_texture_webp"), "source"), texture.source);
    if (source < 0) {
        file.job.warnings.add(file.job.where,
                              "a texture has no PNG, JPEG or WebP image (KTX2 is not read); using a plain colour");
        return;
    }
    Map& map = result.material.maps[slot];
    map.image = file.image(source);
    result.uvs[slot] = uvSourceOf(use);
    if (texture.sampler < 0) return;
    const tinygltf::Sampler& sampler = file.at(file.json.samplers, texture.sampler, "sampler");
    map.wrapU = wrapOf(sampler.wrapS);
    map.wrapV = wrapOf(sampler.wrapT);
    map.nearest = sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;
}

void readBaseColor(GltfFile& file, const tinygltf::Material& source, GltfMaterial& result) {
    Material& material = result.material;
    TextureUse use = useOf(source.pbrMetallicRoughness.baseColorTexture);
    material.baseColor = vectorOr(source.pbrMetallicRoughness.baseColorFactor, vec4(1));
    if (const tinygltf::Value* older = member(source.extensions, "KHR_materials_pbrSpecularGlossiness")) {
        const tinygltf::Value* info = member(older, "diffuseTexture");
        use = {indexOr(member(info, "index"), -1), indexOr(member(info, "texCoord"), 0),
               member(member(info, "extensions"), kTextureTransform)};
        material.baseColor = vectorOr(member(older, "diffuseFactor"), vec4(1));
    }
    readTexture(file, use, BaseMap, result);
    const bool lost = use.texture >= 0 && !material.maps[BaseMap].image;
    if (lost && vec3(material.baseColor) == vec3(1))
        material.baseColor = vec4(vec3(Material().baseColor), material.baseColor.a);
}

void readAlpha(const tinygltf::Material& source, Material& material) {
    constexpr float kClearestGlass = 0.25F;  // with no reflections, glass needs some colour to be seen at all
    if (source.alphaMode == "MASK") material.alphaMode = AlphaMode::CutOut;
    if (source.alphaMode == "BLEND") material.alphaMode = AlphaMode::Blend;
    if (material.alphaMode == AlphaMode::Opaque) material.baseColor.a = 1;
    material.alphaCutoff = static_cast<float>(std::clamp(source.alphaCutoff, 0.0, 2.0));
    const double transmission =
        numberOr(member(member(source.extensions, "KHR_materials_transmission"), "transmissionFactor"), 0);
    if (transmission <= 0) return;
    material.alphaMode = AlphaMode::Blend;
    material.baseColor.a *= glm::mix(1.0F, kClearestGlass, static_cast<float>(std::min(transmission, 1.0)));
}

}  // namespace

GltfMaterial readGltfMaterial(GltfFile& file, int index) {
    const tinygltf::Material& source = file.at(file.json.materials, index, "material");
    GltfMaterial result;
    Material& material = result.material;
    material.name = source.name;
    material.doubleSided = source.doubleSided;
    material.unlit = member(source.extensions, "KHR_materials_unlit") != nullptr;
    readBaseColor(file, source, result);
    readAlpha(source, material);
    if (material.unlit) return result;

    const double strength =
        numberOr(member(member(source.extensions, "KHR_materials_emissive_strength"), "emissiveStrength"), 1);
    material.emissive = vec3(vectorOr(source.emissiveFactor, vec4(0))) * static_cast<float>(strength);
    if (material.emissive != vec3(0)) readTexture(file, useOf(source.emissiveTexture), EmissiveMap, result);
    if (source.emissiveTexture.index >= 0 && !material.maps[EmissiveMap].image) material.emissive = vec3(0);
    if (source.occlusionTexture.strength > 0) readTexture(file, useOf(source.occlusionTexture), OcclusionMap, result);
    return result;
}

}  // namespace inkpass
