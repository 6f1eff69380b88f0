#include "import/vox/mesher.hpp"

#include <algorithm>

#include "import/corners.hpp"

namespace inkpass {

VoxMesher::VoxMesher(const VoxFile& file, const std::array<int, 256>& materials)
    : palette_(file.palette), materials_(materials) {
    glm::ivec3 highest(0);
    for (const VoxBlock& block : file.blocks) {
        for (const glm::u8vec4 voxel : block.voxels) highest = glm::max(highest, glm::ivec3(voxel));
    }
    const glm::ivec3 extent = highest + 3;
    strides_ = {1, extent.x, extent.x * extent.y};
    cells_.resize(static_cast<size_t>(strides_.z) * extent.z);
}

void VoxMesher::mergeFaces(const std::vector<int>& filled, int axis, bool positive,
                           std::vector<Rectangle>& rectangles) {
    const int across = strides_[(axis + 1) % 3], along = strides_[(axis + 2) % 3];
    const int outwards = positive ? strides_[axis] : -strides_[axis];
    const auto side = static_cast<uint8_t>(1 << (2 * axis + (positive ? 1 : 0)));
    for (const int first : filled) {
        const uint8_t color = cells_[first].color;
        const auto isOpen = [&](int cell) {
            if (cells_[cell].color != color || (cells_[cell].merged & side) != 0) return false;
            const uint8_t beyond = cells_[cell + outwards].color;
            return beyond == 0 || (palette_[beyond].transparency > 0 && palette_[color].transparency == 0);
        };
        if (!isOpen(first)) continue;
        ivec2 size(1);
        const auto isRowOpen = [&](int row) {
            int column = 0;
            while (column < size.x && isOpen(first + column * across + row * along)) ++column;
            return column == size.x;
        };
        while (isOpen(first + size.x * across)) ++size.x;
        while (isRowOpen(size.y)) ++size.y;
        for (int i = 0; i < size.x * size.y; ++i)
            cells_[first + i % size.x * across + i / size.x * along].merged |= side;
        rectangles.push_back({positive ? first + outwards : first, size, static_cast<uint8_t>(axis), positive, color});
    }
}

/// Anticlockwise from outside.
std::array<int, 4> VoxMesher::cornersOf(const Rectangle& rectangle) const {
    int first = rectangle.size.x * strides_[(rectangle.axis + 1) % 3];
    int second = rectangle.size.y * strides_[(rectangle.axis + 2) % 3];
    if (!rectangle.positive) std::swap(first, second);
    return {rectangle.origin, rectangle.origin + first, rectangle.origin + first + second, rectangle.origin + second};
}

void VoxMesher::addTriangles(const Rectangle& rectangle, vec3 pivot, Primitive& primitive) const {
    const auto positionOf = [&](int point) {
        return vec3(point % strides_.y, point % strides_.z / strides_.y, point / strides_.z) - 1.0F - pivot;
    };
    const std::array<int, 4> corners = cornersOf(rectangle);
    const auto first = static_cast<uint32_t>(primitive.positions.size());
    for (int side = 0; side < 4; ++side) {
        const int from = corners[side], to = corners[(side + 1) % 4];
        const int step = (to - from) / rectangle.size[(side + (rectangle.positive ? 0 : 1)) % 2];
        for (int point = from; point != to; point += step) {
            if (cells_[point].corner) primitive.positions.push_back(positionOf(point));
        }
    }
    const auto end = static_cast<uint32_t>(primitive.positions.size());
    std::vector<uint32_t>& indices = primitive.indices;
    if (end - first == 4) {
        indices.insert(indices.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
    } else {
        // A fan from the middle has no triangle without area, as one from a corner would.
        primitive.positions.push_back((positionOf(corners[0]) + positionOf(corners[2])) / 2.0F);
        for (uint32_t i = first; i < end; ++i) indices.insert(indices.end(), {end, i, i + 1 < end ? i + 1 : first});
    }
    vec3 normal(0);
    normal[rectangle.axis] = rectangle.positive ? 1 : -1;
    primitive.normals.resize(primitive.positions.size(), normal);
    if (const VoxSwatch& swatch = palette_[rectangle.color]; swatch.isPlain())
        primitive.colors.resize(primitive.positions.size(), opaqueLinear(swatch.color));
}

Mesh VoxMesher::mesh(const VoxBlock& block, vec3 pivot) {
    std::vector<int> filled;
    for (const glm::u8vec4 voxel : block.voxels) {
        if (voxel.w == 0) continue;
        const glm::ivec3 steps = (glm::ivec3(voxel) + 1) * strides_;
        cells_[filled.emplace_back(steps.x + steps.y + steps.z)].color = voxel.w;
    }
    std::ranges::sort(filled);
    std::vector<Rectangle> rectangles;
    for (int side = 0; side < 6; ++side) mergeFaces(filled, side / 2, side % 2 != 0, rectangles);
    const auto markCorners = [&](bool marked) {
        for (const Rectangle& rectangle : rectangles) {
            for (const int point : cornersOf(rectangle)) cells_[point].corner = marked;
        }
    };
    markCorners(true);
    std::map<int, Primitive> byMaterial;
    for (const Rectangle& rectangle : rectangles)
        addTriangles(rectangle, pivot, byMaterial[materials_[rectangle.color]]);
    markCorners(false);
    for (const int cell : filled) cells_[cell] = {};

    Mesh result;
    for (auto& [material, primitive] : byMaterial) {
        primitive.material = material;
        result.primitives.push_back(std::move(primitive));
    }
    return result;
}

}  // namespace inkpass
