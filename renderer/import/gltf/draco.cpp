#include <draco/compression/decode.h>

#include <algorithm>
#include <cstring>

#include "core/contained.hpp"
#include "import/gltf/file.hpp"
#include "import/limits.hpp"

namespace inkpass {
namespace {

constexpr const char* kDraco = "KHR_draco_mesh_compression";

struct DracoArray {
    std::string attribute;
    std::string bytes;
    size_t count = 0;
    int componentType = TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    int components = 1;
};

void carryMembers(Conduit& conduit, DracoArray& array) {
    conduit(array.attribute, array.bytes, array.count, array.componentType, array.components);
}

int componentTypeOf(draco::DataType type) {
    switch (type) {
        case draco::DT_INT8: return TINYGLTF_COMPONENT_TYPE_BYTE;
        case draco::DT_UINT8: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
        case draco::DT_INT16: return TINYGLTF_COMPONENT_TYPE_SHORT;
        case draco::DT_UINT16: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
        case draco::DT_UINT32: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
        case draco::DT_FLOAT32: return TINYGLTF_COMPONENT_TYPE_FLOAT;
        default: return 0;
    }
}

std::vector<DracoArray> decodeDraco(const GltfFile& file, const tinygltf::Value* extension) {
    const std::string_view bytes = file.viewBytes(indexOr(member(extension, "bufferView"), -1));
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    const tinygltf::Value* ids = member(extension, "attributes");
    if (!decoded.ok() || ids == nullptr) fail(file.job.where, "its Draco data is damaged or cut short");
    const draco::Mesh& mesh = *decoded.value();

    constexpr size_t kFaceBytes = 3 * sizeof(uint32_t);
    std::vector<DracoArray> arrays = {
        {kGltfIndices, std::string(mesh.num_faces() * kFaceBytes, '\0'), size_t{3} * mesh.num_faces()}};
    for (uint32_t i = 0; i < mesh.num_faces(); ++i) {
        const draco::Mesh::Face& face = mesh.face(draco::FaceIndex(i));
        const std::array corners = {face[0].value(), face[1].value(), face[2].value()};
        std::memcpy(&arrays[0].bytes[i * kFaceBytes], corners.data(), kFaceBytes);
    }
    for (const std::string& name : ids->Keys()) {
        const draco::PointAttribute* values = mesh.GetAttributeByUniqueId(indexOr(member(ids, name), -1));
        if (values == nullptr) fail(file.job.where, "its Draco data lacks the attribute {}", name);
        const auto size = static_cast<size_t>(values->byte_stride());
        arrays.push_back({name, std::string(mesh.num_points() * size, '\0'), mesh.num_points(),
                          componentTypeOf(values->data_type()), values->num_components()});
        for (uint32_t i = 0; i < mesh.num_points(); ++i)
            values->GetMappedValue(draco::PointIndex(i), &arrays.back().bytes[i * size]);
    }
    return arrays;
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
    std::vector<std::vector<DracoArray>> meshes;
    const auto decodeAll = [&] {
        for (const tinygltf::Primitive* primitive : packed)
            meshes.push_back(decodeDraco(file, member(primitive->extensions, kDraco)));
    };
    // A regular mesh packs into almost nothing, so the allowance goes by what the file says will come out.
    runContained(
        decodeAll, [&](Conduit& conduit) { conduit(meshes); }, corners, file.job.where,
        file.job.progress.part(0, 0.3F));
    for (size_t i = 0; i < packed.size(); ++i) {
        for (DracoArray& array : meshes.at(i)) adoptArray(file, *packed[i], array);
    }
}

}  // namespace inkpass
