#pragma once

#include "import/vox/file.hpp"
#include "scene/model.hpp"

namespace inkpass {

/// Makes the faces of voxels that border on space or glass. Those of one colour are merged into rectangles (greedy
/// meshing), whose sides are then cut wherever another's corner touches them, so that no T-junction can open a crack.
/// Time goes by the number of voxels, not by the volume that they span.
class VoxMesher {
public:
    /// `materials` has the material of each index of the palette. Plain colours go on the vertices.
    VoxMesher(const VoxFile& file, const std::array<int, 256>& materials);

    /// In voxels, measured from `pivot`.
    Mesh mesh(const VoxBlock& block, vec3 pivot);

private:
    /// Cells and the points at their lowest corners share their numbers.
    struct Cell {
        uint8_t color = 0;
        uint8_t merged = 0;   // a bit for each side that is in a rectangle
        bool corner = false;  // whether the point is a corner of one
    };

    struct Rectangle {
        int origin = 0;    // the lowest point
        ivec2 size{1};     // along the two axes that follow `axis`
        uint8_t axis = 0;  // of the normal
        bool positive = false;
        uint8_t color = 0;
    };

    void mergeFaces(const std::vector<int>& filled, int axis, bool positive, std::vector<Rectangle>& rectangles);
    [[nodiscard]] std::array<int, 4> cornersOf(const Rectangle& rectangle) const;
    void addTriangles(const Rectangle& rectangle, vec3 pivot, Primitive& primitive) const;

    const VoxPalette& palette_;
    std::array<int, 256> materials_;
    glm::ivec3 strides_{0};
    std::vector<Cell> cells_;  // with an empty border; all empty between calls
};

}  // namespace inkpass
