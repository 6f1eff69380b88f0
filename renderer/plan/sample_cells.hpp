#pragma once

// Adaptive sampling: which cells of a picture later samples can change, judged by the first.

#include "core/rect.hpp"
#include "image/image.hpp"
#include "scene/camera.hpp"
#include "scene/posed_scene.hpp"

namespace inkpass::plan {

/// In pixels, as post/contrast.frag and post/sample_mask.frag have it.
constexpr int kCellSide = 4;
/// Cells that are farther from an unsettled one count as this far.
constexpr int kFarthestCell = 255;

class SampleCells {
public:
    /// A cell is unsettled if it has contrast, or a triangle so thin that the first sample may have missed it.
    /// `contrast` is from post/contrast.frag, top row first. `view` is of the part of the picture that it covers, which
    /// is `size` large, and of which only `judged` counts.
    SampleCells(const FloatImage& contrast, const PosedScene& posed, const Projection& view, ivec2 size,
                const Rect& judged);

    /// For each cell, bottom row first: how many cells away the nearest unsettled one is, across or up.
    [[nodiscard]] const Raster<uint8_t>& distances() const { return distances_; }
    /// Round the unsettled ones, in pixels.
    [[nodiscard]] const Rect& bounds() const { return bounds_; }
    [[nodiscard]] double unsettledShare() const;
    [[nodiscard]] ivec2 size() const { return size_; }
    /// The indices of those triangles that may come within `margin` pixels of an unsettled cell.
    [[nodiscard]] std::vector<uint32_t> trianglesNear(const Instance& instance, size_t primitive, int margin,
                                                      bool cullBack) const;

private:
    /// In pixels, with the depth.
    [[nodiscard]] std::vector<vec3> projected(const Instance& instance, size_t primitive) const;

    Projection view_;
    ivec2 size_;
    Raster<uint8_t> distances_;
    Rect bounds_;
};

/// How many cells it takes to cover that margin.
inline int cellsOf(int margin) {
    return std::min((margin + kCellSide - 1) / kCellSide, kFarthestCell);
}

}  // namespace inkpass::plan
