#include "forward/gpu_models.hpp"

#include <algorithm>
#include <set>

namespace inkpass {
namespace {

GLenum wrapMode(Wrap wrap) {
    return wrap == Wrap::Repeat ? GL_REPEAT : wrap == Wrap::Clamp ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT;
}

bool isGlossy(const Material& material) {
    constexpr float kMatte = 0.85F;  // the roughness from which no highlight would show
    return material.roughness < kMatte || material.maps[MetalRoughMap].image || material.sheen != vec3(0) ||
           material.specular;
}

bool isBaked(const Material& material) {
    const auto& glow = material.maps[EmissiveMap].image;
    return material.unlit || (glow && largest(material.emissive) > 0.5F &&
                              (largest(vec3(material.baseColor)) < 0.01F || glow == material.maps[BaseMap].image));
}

/// Whether a primitive's material is no more than a colour, and it is small enough for a draw call to matter.
bool canMerge(const Primitive& primitive, const Material& material) {
    constexpr size_t kMostVertices = 20000;
    const bool mapped = std::ranges::any_of(material.maps, [](const Map& map) { return map.image != nullptr; });
    return !mapped && !isGlossy(material) && material.alphaMode == AlphaMode::Opaque && !material.unlit &&
           material.emissive == vec3(0) && primitive.joints.empty() && primitive.morphs.empty() &&
           primitive.positions.size() <= kMostVertices;
}

/// A merged vertex has its material's number where its alpha would be.
void mergeInto(Primitive& merged, const Primitive& primitive, const Material& material) {
    const auto base = static_cast<uint32_t>(merged.positions.size());
    merged.material = primitive.material;
    merged.positions.insert(merged.positions.end(), primitive.positions.begin(), primitive.positions.end());
    merged.normals.insert(merged.normals.end(), primitive.normals.begin(), primitive.normals.end());
    for (size_t i = 0; i < primitive.positions.size(); ++i) {
        const vec4 color = material.baseColor * (primitive.colors.empty() ? vec4(1) : primitive.colors[i]);
        merged.colors.emplace_back(vec3(color), primitive.material);
    }
    for (const uint32_t index : primitive.indices) merged.indices.push_back(base + index);
}

Batch batchOf(const Primitive& primitive, const Model& model) {
    Batch batch{.indexCount = primitive.indices.size(),
                .material = &model.materials[primitive.material],
                .materialIndex = primitive.material};
    batch.positions.upload(primitive.positions);
    batch.normals.upload(primitive.normals);
    batch.indices.upload(primitive.indices);
    for (const GLuint input : {PositionInput, RestPositionInput}) batch.vertices.attach(batch.positions, {input, 3});
    for (const GLuint input : {NormalInput, RestNormalInput}) batch.vertices.attach(batch.normals, {input, 3});
    batch.vertices.attachIndices(batch.indices);
    if (!primitive.colors.empty()) {
        batch.colors.upload(primitive.colors);
        batch.vertices.attach(batch.colors, {ColorInput, 4});
        batch.features |= WithColors;
    }
    if (batch.material->alphaMode == AlphaMode::CutOut) batch.features |= CutOut;
    if (batch.material->unlit) batch.features |= UnlitMaterial;
    if (isGlossy(*batch.material)) batch.features |= Glossy;
    if (isBaked(*batch.material)) batch.features |= Baked;
    return batch;
}

}  // namespace

std::vector<std::string> meshFeatureNames(const std::vector<std::string>& more) {
    std::vector<std::string> names{"BASE_MAP",        "EMISSIVE_MAP", "OCCLUSION_MAP", "NORMAL_MAP",
                                   "METAL_ROUGH_MAP", "COLORS",       "MERGED",        "CUT_OUT",
                                   "UNLIT",           "GLOSSY",       "BAKED"};
    names.insert(names.end(), more.begin(), more.end());
    return names;
}

void GpuModels::update(const Stage& stage) {
    if (revision_ == stage.layoutRevision()) return;
    std::set<const Model*> used;
    for (const Instance& instance : stage.instances()) used.insert(instance.model);
    std::erase_if(models_, [&](const auto& entry) { return !used.contains(entry.first); });

    byInstance_.clear();
    std::set<const Mesh*> numbered;
    size_t serial = 0;
    for (const Instance& instance : stage.instances()) {
        Uploaded& owner = models_[instance.model];
        owner.model = stage.objects()[instance.object].model;
        std::vector<Batch>& batches = owner.meshes[instance.mesh];
        if (batches.empty()) batches = upload(*instance.mesh, owner);
        if (numbered.insert(instance.mesh).second) {
            for (Batch& batch : batches) batch.serial = serial++;
        }
        byInstance_.push_back(&batches);
    }
    revision_ = stage.layoutRevision();
}

std::vector<Batch> GpuModels::upload(const Mesh& mesh, Uploaded& owner) {
    const Model& model = *owner.model;
    std::vector<Batch> batches;
    std::map<std::pair<int, bool>, std::pair<size_t, Primitive>> merged;  // by layer, and whether double-sided
    for (size_t i = 0; i < mesh.primitives.size(); ++i) {
        const Primitive& primitive = mesh.primitives[i];
        const Material& material = model.materials[primitive.material];
        if (mesh.primitives.size() > 1 && canMerge(primitive, material)) {
            auto& [member, whole] = merged[{primitive.layer, isDoubleSided(model, primitive)}];
            member = i;
            mergeInto(whole, primitive, material);
            continue;
        }
        Batch& batch = batches.emplace_back(batchOf(primitive, model));
        batch.primitive = i;
        for (GLuint slot = 0; slot < kDrawnMaps; ++slot) {
            if (!material.maps[slot].image || primitive.uvs[slot].empty()) continue;
            batch.uvs[slot].upload(primitive.uvs[slot]);
            batch.vertices.attach(batch.uvs[slot], {UvInput + slot, 2});
            const bool srgb = slot == BaseMap || slot == EmissiveMap || (slot == MetalRoughMap && material.specular);
            batch.maps[slot] = &upload(material.maps[slot], srgb, owner);
            batch.features |= 1U << slot;
        }
    }
    for (const auto& [drawing, group] : merged) {
        Batch& batch = batches.emplace_back(batchOf(group.second, model));
        batch.primitive = group.first;
        batch.features |= Merged;
    }
    return batches;
}

const gl::Texture& GpuModels::upload(const Map& map, bool srgb, Uploaded& owner) {
    gl::Texture& texture = owner.textures[{map.image.get(), srgb, map.wrapU, map.wrapV, map.nearest}];
    if (texture.size() == ivec2(0)) {
        texture = gl::textureOf(*map.image, {.format = static_cast<GLenum>(srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8),
                                             .filter = static_cast<GLenum>(map.nearest ? GL_NEAREST : GL_LINEAR),
                                             .wrapU = wrapMode(map.wrapU),
                                             .wrapV = wrapMode(map.wrapV)});
    }
    return texture;
}

}  // namespace inkpass
