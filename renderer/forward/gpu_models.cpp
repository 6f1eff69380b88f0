#include "forward/gpu_models.hpp"

#include <algorithm>
#include <set>

#include "scene/drawn_material.hpp"
#include "scene/geometry/watertight.hpp"

namespace inkpass {
namespace {

GLenum wrapMode(Wrap wrap) {
    return wrap == Wrap::Repeat ? GL_REPEAT : wrap == Wrap::Clamp ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT;
}

Facts factsOf(const Material& material, const MaterialSettings& settings) {
    Facts facts;
    for (const MaterialUniform& uniform : uniformsOf(material, settings, true)) {
        for (int i = 0; i < uniform.components; ++i) facts |= factsAbout(uniform.name, uniform.value[i]);
    }
    if (material.maps[MetalRoughMap].image) facts.set(fact::HasFinish);
    facts[fact::CutOut] = material.alphaMode == AlphaMode::CutOut;
    facts[fact::IsBlended] = material.alphaMode == AlphaMode::Blend;
    facts[fact::IsGlass] = facts[fact::IsBlended] && material.glass;
    facts[fact::IsUnlit] = material.unlit;
    facts[fact::IsBaked] = isBaked(material);
    facts[fact::IsMToon] = material.toon.has_value();
    facts[fact::HasShade] = settings.shade.has_value();
    facts[fact::Recolored] = settings.color.has_value();
    return facts;
}

/// Whether a primitive's material is no more than a colour, and it is small enough for a draw call to matter.
bool canMerge(const Primitive& primitive, const Material& material) {
    constexpr size_t kMostVertices = 20000;
    const bool mapped = std::ranges::any_of(material.maps, [](const Map& map) { return map.image != nullptr; });
    return !mapped && !factsOf(material, {})[fact::HasFinish] && material.alphaMode == AlphaMode::Opaque &&
           !material.unlit && !material.toon && material.emissive == vec3(0) && primitive.joints.empty() &&
           primitive.morphs.empty() && primitive.positions.size() <= kMostVertices;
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

GpuPrimitive uploadVertices(const Primitive& primitive, size_t number) {
    GpuPrimitive gpu{.indexCount = primitive.indices.size(), .primitive = number};
    gpu.positions.upload(primitive.positions);
    gpu.normals.upload(primitive.normals);
    gpu.indices.upload(primitive.indices);
    for (const GLuint input : {PositionInput, RestPositionInput}) gpu.vertices.attach(gpu.positions, {input, 3});
    for (const GLuint input : {NormalInput, RestNormalInput}) gpu.vertices.attach(gpu.normals, {input, 3});
    gpu.vertices.attachIndices(gpu.indices);
    if (!primitive.colors.empty()) {
        gpu.colors.upload(primitive.colors);
        gpu.vertices.attach(gpu.colors, {ColorInput, 4});
        gpu.facts.set(fact::WithColors);
    }
    return gpu;
}

Batch batchOf(const GpuPrimitive& gpu, const Mesh& mesh, const std::shared_ptr<const Model>& model,
              const MaterialSettings& settings) {
    const int index = mesh.primitives[gpu.primitive].material;
    Batch batch{.gpu = &gpu,
                .material = {model, &model->materials[index]},
                .settings = settings,
                .materialIndex = index,
                .facts = gpu.facts,
                .primitive = gpu.primitive};
    if (settings.color || settings.tint || settings.opacity) {
        const bool patterned = gpu.facts[fact::WithBaseMap] || gpu.facts[fact::WithColors];
        AlteredMaterial altered = alter(*batch.material, settings, patterned);
        batch.material = std::make_shared<const Material>(std::move(altered.material));
        batch.holesBelow = altered.holesBelow.value_or(0);
        batch.facts[fact::Faded] = altered.holesBelow.has_value();
    }
    batch.facts |= factsOf(*batch.material, settings);
    return batch;
}

/// Of each primitive of an instance; empty if none has settings.
std::vector<uint32_t> settingsIndices(const PosedScene& posed, const SettingsTable& settings, size_t instance) {
    std::vector<uint32_t> indices(settings.all().size() > 1 ? posed.instances()[instance].mesh->primitives.size() : 0);
    for (size_t i = 0; i < indices.size(); ++i) indices[i] = settings.indexOf(instance, i);
    if (std::ranges::all_of(indices, [](uint32_t index) { return index == 0; })) indices.clear();
    return indices;
}

}  // namespace

bool Batch::hidesBacks(const Instance& instance, const mat4& worldToClip) const {
    return gpu->watertight && material->alphaMode == AlphaMode::Opaque && !instance.deformed && !instance.sky &&
           liesBeyondNearPlane(instance.bounds, worldToClip);
}

void GpuModels::update(const PosedScene& posed, const SettingsTable& settings) {
    if (revision_ == settings.revision()) return;
    batches_.clear();
    byInstance_.clear();
    revision_ = 0;  // until all is uploaded, since the driver may have no room
    std::set<const Model*> used;
    for (const Instance& instance : posed.instances()) used.insert(instance.model);
    std::erase_if(models_, [&](const auto& entry) { return !used.contains(entry.first); });

    size_t serial = 0;
    for (size_t i = 0; i < posed.instances().size(); ++i) {
        const Instance& instance = posed.instances()[i];
        const auto [known, added] = batches_.try_emplace({instance.mesh, settingsIndices(posed, settings, i)});
        byInstance_.push_back(&known->second);
        if (!added) continue;
        Uploaded& owner = models_[instance.model];
        owner.model = posed.objects()[instance.object].model;
        const bool merge = instance.mesh->primitives.size() > 1 && known->first.second.empty();
        std::vector<GpuPrimitive>& primitives = owner.meshes[{instance.mesh, merge}];
        if (primitives.empty()) primitives = upload(*instance.mesh, merge, owner);
        for (const GpuPrimitive& gpu : primitives) {
            const MaterialSettings& own = settings.of(i, gpu.primitive);
            if (own.opacity == 0.0F) continue;
            known->second.push_back(batchOf(gpu, *instance.mesh, owner.model, own));
            known->second.back().serial = serial++;
        }
    }
    revision_ = settings.revision();
}

std::vector<GpuPrimitive> GpuModels::upload(const Mesh& mesh, bool merge, Uploaded& owner) {
    constexpr std::array<Fact, MapSlotCount> kMapFacts{
        fact::WithBaseMap,      fact::WithEmissiveMap, fact::WithOcclusionMap, fact::HasNormalMap,
        fact::HasMetalRoughMap, fact::HasShadeMap,     fact::WithToonMask};
    const Model& model = *owner.model;
    std::vector<GpuPrimitive> uploaded;
    std::map<std::pair<int, bool>, std::pair<size_t, Primitive>> merged;  // by layer, and whether double-sided
    for (size_t i = 0; i < mesh.primitives.size(); ++i) {
        const Primitive& primitive = mesh.primitives[i];
        const Material& material = model.materials[primitive.material];
        if (merge && canMerge(primitive, material)) {
            auto& [member, whole] = merged[{primitive.layer, isDoubleSided(model, primitive)}];
            member = i;
            mergeInto(whole, primitive, material);
            continue;
        }
        GpuPrimitive& gpu = uploaded.emplace_back(uploadVertices(primitive, i));
        constexpr size_t kManyTriangles = 20'000;
        gpu.watertight =
            gpu.indexCount / 3 >= kManyTriangles && isDoubleSided(model, primitive) && isWatertight(primitive);
        for (GLuint slot = 0; slot < MapSlotCount; ++slot) {
            if (!material.maps[slot].image || primitive.uvs[slot].empty()) continue;
            gpu.uvs[slot].upload(primitive.uvs[slot]);
            gpu.vertices.attach(gpu.uvs[slot], {UvInput + slot, 2});
            const bool srgb = slot == BaseMap || slot == EmissiveMap || slot == ShadeMap || slot == ToonMask ||
                              (slot == MetalRoughMap && material.specular);
            gpu.maps[slot] = &upload(material.maps[slot], srgb, owner);
            gpu.facts.set(kMapFacts[slot]);
        }
        if (material.toon && material.toon->matcap.image) {
            gpu.matcap = &upload(material.toon->matcap, true, owner);
            gpu.facts.set(fact::HasMatcap);
        }
    }
    for (const auto& [drawing, group] : merged)
        uploaded.emplace_back(uploadVertices(group.second, group.first)).facts.set(fact::Merged);
    return uploaded;
}

const gl::Texture& GpuModels::upload(const Map& map, bool srgb, Uploaded& owner) {
    gl::Texture& texture = owner.textures[{map.image.get(), srgb, map.wrapU, map.wrapV, map.nearest}];
    if (texture.size() == ivec2(0)) {
        texture = gl::textureOf(*map.full(), {.format = static_cast<GLenum>(srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8),
                                              .filter = static_cast<GLenum>(map.nearest ? GL_NEAREST : GL_LINEAR),
                                              .wrapU = wrapMode(map.wrapU),
                                              .wrapV = wrapMode(map.wrapV)});
    }
    return texture;
}

}  // namespace inkpass
