#pragma once

// Places for marks that stay on the surfaces and are evenly spread in the picture, after Meier's "Painterly Rendering
// for Animation". Each primitive has an endless sequence of them, every start of which is even; a picture takes as many
// as its size there calls for.

#include <map>

#include "lines/ribbons.hpp"

namespace inkpass::lines {

/// As shaders/lib/marks.glsl has it, in the order in which post/marks_vertex.glsl reads it.
struct Anchor {
    vec2 point{0};
    float depth = kInfinity;
    float spacing = 0;
    vec3 normal{0};
    float fade = 1;
    vec2 grain{1, 0};
    float name = 0;   ///< a whole number of 24 bits
    float order = 0;  ///< its spacing on the surface, which never changes
};

class AnchorFinder {
public:
    /// Those that are seen, the widest first, down to `spacing` units of marks. The sky has them too.
    std::vector<Anchor> find(const ViewGeometry& geometry, const PosedScene& posed, float spacing,
                             const Progress& progress = {});

    /// A primitive's triangles along a space-filling curve, so that a stretch of their summed area is a compact patch.
    struct Tour {
        std::weak_ptr<const Model> model;
        std::vector<uint32_t> firstIndices;
        std::vector<double> ends;  ///< of each triangle, as a share of `area`
        double area = 0;
    };

private:
    std::map<const Primitive*, Tour> tours_;
};

}  // namespace inkpass::lines
