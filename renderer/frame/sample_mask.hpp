#pragma once

#include "frame/pipeline.hpp"
#include "plan/sample_cells.hpp"

namespace inkpass {

/// Confines the draws of later samples to the cells that those can change, each grown by its margin. It does so by the
/// depth test, which every driver makes before it shades.
class SampleMask {
public:
    SampleMask(Pipeline& pipeline, plan::SampleCells cells);

    /// Round all that it lets through with no margin, in pixels of the targets.
    [[nodiscard]] const Rect& bounds() const { return cells_.bounds(); }
    /// For a fullscreen draw to test against.
    const gl::Texture& depthBuffer(int shrink);
    /// The depth at which such a draw passes within that many pixels of an unsettled cell.
    static float depthFor(int margin);
    /// In place of a cleared depth buffer: far within that margin, and elsewhere so near that no surface passes.
    const gl::Framebuffer& cleared(int margin);
    /// Those triangles of a dense mesh that can pass within that margin; null for another mesh.
    const Triangles* trianglesOf(size_t instance, size_t primitive, int margin, bool cullBack);

private:
    gl::Target& drawn(int shrink, float least);

    Pipeline& pipeline_;
    plan::SampleCells cells_;
    gl::Texture nearness_;
    std::map<std::pair<int, float>, gl::Target> buffers_;
    std::map<std::tuple<size_t, size_t, int>, Triangles> triangles_;
};

}  // namespace inkpass
