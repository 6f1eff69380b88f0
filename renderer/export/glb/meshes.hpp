#pragma once

#include "export/glb/materials.hpp"
#include "scene/settings_table.hpp"

namespace inkpass::exporting {

/// By map but the shade map: which set of texture coordinates it uses, equal lists being one. -1 where there is none.
std::array<int, ShadeMap> uvSetsOf(const Primitive& primitive);

/// What an instance's vertices need beyond what its mesh has.
struct MeshUse {
    mat4 baked{1};                       ///< is applied to them
    std::optional<uint16_t> spareJoint;  ///< of a skin: the one for vertices that have no weights
    std::vector<size_t> morphs;          ///< those that are kept
    std::vector<float> weights;          ///< and theirs
};

/// Writes meshes, once for all instances that draw them alike.
class GlbMeshes {
public:
    GlbMeshes(GlbFile& file, GlbMaterials& materials, const Scene& scene, const PosedScene& posed,
              const SettingsTable& settings)
        : file_(file), materials_(materials), scene_(scene), posed_(posed), settings_(settings) {}

    /// Returns its index, or nothing if none of the instance shows.
    std::optional<size_t> add(size_t instance, const MeshUse& use);

private:
    GlbFile& file_;
    GlbMaterials& materials_;
    const Scene& scene_;
    const PosedScene& posed_;
    const SettingsTable& settings_;
    std::map<std::pair<const Mesh*, std::vector<uint32_t>>, size_t> shared_;  // and the settings of its primitives
};

}  // namespace inkpass::exporting
