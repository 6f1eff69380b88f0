#include <draco/compression/decode.h>

#include <array>
#include <cstring>

#include "import/gltf/draco_task.hpp"
#include "import/gltf/file.hpp"

namespace inkpass {
namespace {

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

std::vector<DracoArray> decodeDraco(const DracoMesh& packed, const Location& where) {
    draco::DecoderBuffer buffer;
    buffer.Init(packed.bytes.data(), packed.bytes.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) fail(where, "its Draco data is damaged or cut short");
    const draco::Mesh& mesh = *decoded.value();

    constexpr size_t kFaceBytes = 3 * sizeof(uint32_t);
    std::vector<DracoArray> arrays = {{kGltfIndices, std::string(mesh.num_faces() * kFaceBytes, '\0'),
                                       size_t{3} * mesh.num_faces(), TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT}};
    for (uint32_t i = 0; i < mesh.num_faces(); ++i) {
        const draco::Mesh::Face& face = mesh.face(draco::FaceIndex(i));
        const std::array corners = {face[0].value(), face[1].value(), face[2].value()};
        std::memcpy(&arrays[0].bytes[i * kFaceBytes], corners.data(), kFaceBytes);
    }
    for (const auto& [name, id] : packed.attributes) {
        const draco::PointAttribute* values = mesh.GetAttributeByUniqueId(id);
        if (values == nullptr) fail(where, "its Draco data lacks the attribute {}", name);
        const auto size = static_cast<size_t>(values->byte_stride());
        arrays.push_back({name, std::string(mesh.num_points() * size, '\0'), mesh.num_points(),
                          componentTypeOf(values->data_type()), values->num_components()});
        for (uint32_t i = 0; i < mesh.num_points(); ++i)
            values->GetMappedValue(draco::PointIndex(i), &arrays.back().bytes[i * size]);
    }
    return arrays;
}

}  // namespace

DracoTask::Result performDraco(const DracoTask& task, const Location& where) {
    DracoTask::Result meshes;
    for (const DracoMesh& mesh : task.meshes) meshes.push_back(decodeDraco(mesh, where));
    return meshes;
}

}  // namespace inkpass
