#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "import/fbx/textures.hpp"

namespace inkpass::fbx {

/// By map slot; none where the material has no image.
using MapPlacements = std::array<std::optional<MapPlacement>, MapSlotCount>;

/// Makes a material of ours from each of the file's, when it is first asked for.
class Materials {
public:
    Materials(File& file, std::vector<Material>& made) : file_(file), textures_(file), made_(made) {}

    /// Null stands for the default material. `colorMap` is what FBX 6 lays over it.
    int indexOf(const Object* material, const Object* colorMap = nullptr);

    [[nodiscard]] const MapPlacements& placementsOf(int index) const { return placements_[index]; }

private:
    File& file_;
    Textures textures_;
    std::vector<Material>& made_;
    std::vector<MapPlacements> placements_;
    std::map<std::pair<const Object*, const Object*>, int> indices_;
};

}  // namespace inkpass::fbx
