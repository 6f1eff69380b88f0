#pragma once

// Unfolding a mesh into flat charts, one cubic cell of space at a time. Only the cells that a brush comes near are
// ever unfolded, so a dab costs the same on a teacup as on a kilometre of wall, at the same density of texels.

#include <span>

#include "scene/geometry/raycast.hpp"

namespace inkpass {

constexpr int kCellTexels = 48;
/// Round every chart, in texels: room for filtering and for the shift that makes edges ragged.
constexpr int kChartPadding = 4;

/// The part of a triangle inside a box, as barycentric weights. A plane adds at most one corner.
struct Clipped {
    std::array<dvec3, 9> weights{};
    int count = 0;
};

Clipped clipTriangle(const std::array<dvec3, 3>& corners, dvec3 low, dvec3 high);

/// A triangle's share of a chart.
struct Piece {
    TriangleIndex::Triangle triangle;
    uint32_t firstCorner = 0;
    uint32_t corners = 0;
    /// The triangle's barycentric weights at chart point (x, y) are this times (x, y, 1), also outside it.
    mat3 toWeights{1};
};

struct Corner {
    vec2 point;     ///< in the chart, in texels
    dvec3 weights;  ///< in its triangle; in double, so that neighbouring pieces meet exactly
};

/// Connected triangles that face much the same way, laid flat without overlap.
struct Chart {
    static constexpr uint32_t kNoPiece = UINT32_MAX;

    ivec2 size{0};
    std::vector<Piece> pieces;
    std::vector<Corner> corners;  ///< anticlockwise
    /// For each texel, the piece that it lies in or, in the padding, beside.
    std::vector<uint32_t> owners;

    [[nodiscard]] std::span<const Corner> outlineOf(const Piece& piece) const {
        return {&corners[piece.firstCorner], piece.corners};
    }
    [[nodiscard]] size_t bytes() const;
};

/// The charts of one cell. `toTexels` scales the mesh's rest positions, so that a unit is a texel.
std::vector<Chart> unfoldCell(const Mesh& mesh, const TriangleIndex& index, dvec3 toTexels, glm::ivec3 cell);

/// Cell borders are set off from whole numbers, where models tend to have their faces.
constexpr double kCellOffset = 0.37;

/// The point of a convex outline nearest to `point`, which is itself if it lies inside.
vec2 nearestInside(std::span<const Corner> outline, vec2 point);

}  // namespace inkpass
