#include <algorithm>

#include "import/gltf/draco_task.hpp"
#include "import/gltf/file.hpp"
#include "import/limits.hpp"

namespace inkpass {
namespace {

constexpr const char* kDraco = "KHR_draco_mesh_compression";

DracoMesh packedMesh(const GltfFile& file, const tinygltf::Value* extension) {
    DracoMesh mesh{std::string(file.viewBytes(indexOr(member(extension, "bufferView"), -1)))};
    const tinygltf::Value* ids = member(extension, "attributes");
    if (ids == nullptr) fail(file.job.where, "its Draco data is damaged or cut short");
    for (const std::string& name : ids->Keys()) mesh.attributes.push_back({name, indexOr(member(ids, name), -1)});
    return mesh;
}

void adoptArray(GltfFile& file, tinygltf::Primitive& primitive, DracoArray& array) {
    tinygltf::Accessor accessor;
    if (const auto declared = primitive.attributes.find(array.attribute); declared != primitive.attributes.end()) {
        accessor.normalized = file.at(file.json.accessors, declared->second, "accessor").normalized;
    }
    accessor.count = array.count;
    accessor.componentType = array.componentType;
    accessor.type = array.components == 1 ? TINYGLTF_TYPE_SCALAR : array.components;  // VEC2 to VEC4 are 2 to 4
    accessor.bufferView = file.addView(std::move(array.bytes));
    primitive.attributes[array.attribute] = static_cast<int>(file.json.accessors.size());
    file.json.accessors.push_back(std::move(accessor));
}

}  // namespace

void decompressDraco(GltfFile& file) {
    std::vector<tinygltf::Primitive*> packed;
    uint64_t corners = 0;
    for (tinygltf::Mesh& mesh : file.json.meshes) {
        for (tinygltf::Primitive& primitive : mesh.primitives) {
            if (member(primitive.extensions, kDraco) == nullptr || primitive.mode < TINYGLTF_MODE_TRIANGLES) continue;
            packed.push_back(&primitive);
            primitive.mode = TINYGLTF_MODE_TRIANGLES;
            const auto declared = primitive.attributes.find(kGltfIndices);
            if (declared != primitive.attributes.end())
                corners += std::min<uint64_t>(file.countOf(declared->second), UINT32_MAX);
        }
    }
    if (packed.empty()) return;
    checkLimit(corners / 3, kMaxTriangles, "triangles", file.job.where);
    DracoTask task;
    uint64_t packedBytes = 0;
    for (const tinygltf::Primitive* primitive : packed) {
        task.meshes.push_back(packedMesh(file, member(primitive->extensions, kDraco)));
        file.spend(task.meshes.back().bytes.size(), 1);  // many primitives may name one view
        packedBytes += task.meshes.back().bytes.size();
    }
    // A regular mesh packs into almost nothing, so the allowance goes by what the file says will come out.
    DracoTask::Result meshes =
        runInWorker(std::move(task), {file.job.where, std::max(corners, packedBytes), file.job.progress.part(0, 0.3F)});
    for (size_t i = 0; i < packed.size(); ++i) {
        for (DracoArray& array : meshes.at(i)) adoptArray(file, *packed[i], array);
    }
}

}  // namespace inkpass
