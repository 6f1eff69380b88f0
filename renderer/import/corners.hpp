#pragma once

// For files in which faces share a vertex but give it colours or texture coordinates of their own.

#include <span>

#include "import/vertex_set.hpp"
#include "scene/model.hpp"

namespace inkpass {

struct FaceCorner {
    uint32_t position = 0;
    vec2 uv{0};
    Rgba8 color{255};  ///< sRGB

    bool operator==(const FaceCorner&) const = default;
};

/// Makes primitives of corners that index one list of vertices.
class CornerJoiner {
public:
    /// `vertices` has positions, and may have normals and colours. It must outlive this.
    explicit CornerJoiner(const Primitive& vertices) : vertices_(vertices), set_(vertices.positions.size()) {}

    /// A vertex for each distinct corner. The corners' own colours are used if any is not white.
    Primitive join(std::span<const FaceCorner> corners, int material, bool withUvs);

private:
    const Primitive& vertices_;
    BasicVertexSet<FaceCorner> set_;
};

/// The linear colour of an sRGB one, made opaque.
vec4 opaqueLinear(Rgba8 color);

/// As floats, measured from `origin`.
std::vector<vec3> positionsFrom(dvec3 origin, std::span<const dvec3> points);

}  // namespace inkpass
