#pragma once

#include "viewer/tools/selection.hpp"
#include "viewer/viewport.hpp"

namespace inkpass::viewer {

/// Lights the silhouette of the selection, through whatever is before it. It goes straight into the window and is no
/// part of the picture, so a capture never has it and selecting redraws nothing else.
class SelectionOutline {
public:
    explicit SelectionOutline(gl::Device& device);

    /// `area` is in the window's pixels, from the bottom left; `scale` is pixels to a unit of the line's width.
    void draw(const Selection& selection, const PosedScene& posed, const Camera& camera, const Area& area, float scale);

private:
    struct Shape {
        gl::VertexArray vertices;
        gl::Buffer positions;
        gl::Buffer indices;
    };
    /// All that the silhouette depends on.
    struct Subject {
        Selection selection;
        uint64_t revision = 0;
        Camera camera;
        ivec2 size{0};

        bool operator==(const Subject&) const = default;
    };

    void drawSilhouette(const Subject& subject, const PosedScene& posed, const Projection& projection);

    gl::Device& device_;
    gl::ProgramFamily silhouette_;
    gl::ProgramFamily outline_;
    gl::Target coverage_;
    Subject drawn_;
    Box bounds_;  // of what the silhouette shows, in the world
    /// Not the renderer's buffers, in which the primitives of several materials may be merged.
    std::map<const Primitive*, Shape> shapes_;
    std::set<std::shared_ptr<const Model>> models_;  // keep those addresses from being reused
};

}  // namespace inkpass::viewer
