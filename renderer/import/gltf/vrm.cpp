// What VRM, the avatar format, adds to glTF: version 0.x in the extension "VRM", and 1.0 in those named "VRMC_".
#include <glm/gtc/quaternion.hpp>

#include <algorithm>

#include "core/color.hpp"
#include "import/gltf/file.hpp"

namespace inkpass {
namespace {

/// The values of the Unity shader that a material of VRM 0.x was made for; null unless that is MToon.
const tinygltf::Value* unityMtoonOf(const GltfFile& file, int index) {
    const tinygltf::Value* list = member(member(file.json.extensions, "VRM"), "materialProperties");
    if (list == nullptr || static_cast<size_t>(index) >= list->ArrayLen()) return nullptr;
    const tinygltf::Value* shader = member(&list->Get(index), "shader");
    const bool mtoon = shader != nullptr && shader->IsString() && shader->Get<std::string>().ends_with("MToon");
    return mtoon ? &list->Get(index) : nullptr;
}

void applyUnityMtoon(const tinygltf::Value& properties, Material& material) {
    const tinygltf::Value* numbers = member(&properties, "floatProperties");
    const tinygltf::Value* keywords = member(&properties, "keywordMap");
    if (const tinygltf::Value* given = member(member(&properties, "vectorProperties"), "_Color")) {
        const vec4 color = vectorOr(given, vec4(1));
        material.baseColor = vec4(srgbToLinear(vec3(color)), color.a);
    }
    if (flagOr(member(keywords, "_ALPHATEST_ON"), false)) material.alphaMode = AlphaMode::CutOut;
    if (flagOr(member(keywords, "_ALPHABLEND_ON"), false)) material.alphaMode = AlphaMode::Blend;
    if (material.alphaMode == AlphaMode::Opaque) material.baseColor.a = 1;
    material.alphaCutoff =
        static_cast<float>(std::clamp(numberOr(member(numbers, "_Cutoff"), material.alphaCutoff), 0.0, 1.0));
    if (const tinygltf::Value* culling = member(numbers, "_CullMode")) material.doubleSided = numberOr(culling, 0) == 0;
}

}  // namespace

void applyMtoon(const GltfFile& file, int index, GltfMaterial& result) {
    const tinygltf::Value* older = unityMtoonOf(file, index);
    if (older == nullptr && member(file.json.materials[index].extensions, "VRMC_materials_mtoon") == nullptr) return;
    if (older != nullptr) applyUnityMtoon(*older, result.material);
    result.material.unlit = false;
    result.material.metalness = 0;
    result.material.roughness = 1;
    result.usesVertexColors = false;
}

void turnVrmToFront(const GltfFile& file, Model& model) {
    if (member(file.json.extensions, "VRM") == nullptr) return;
    const glm::quat halfTurn(0, 0, 1, 0);
    for (Node& root : model.nodes) {
        if (root.parent >= 0) break;
        root.translation = halfTurn * root.translation;
        root.rotation = halfTurn * root.rotation;
        if (root.matrix) root.matrix = glm::mat4_cast(halfTurn) * *root.matrix;
    }
    // The turn is linear in the values of a key, so it serves their tangents too.
    for (Clip& clip : model.clips) {
        for (Channel& channel : clip.channels) {
            if (model.nodes[channel.node].parent >= 0) continue;
            std::vector<float>& values = channel.values;
            for (size_t i = 0; channel.property == Channel::Property::Translation && i < values.size(); ++i)
                values[i] *= i % 3 == 1 ? 1 : -1;
            for (size_t i = 0; channel.property == Channel::Property::Rotation && i + 3 < values.size(); i += 4) {
                const glm::quat turned = halfTurn * glm::quat(values[i + 3], values[i], values[i + 1], values[i + 2]);
                std::ranges::copy(std::array{turned.x, turned.y, turned.z, turned.w}, &values[i]);
            }
        }
    }
    file.job.guesses.add({}, "a VRM 0.x avatar faces -Z, so it is turned half round");
}

}  // namespace inkpass
