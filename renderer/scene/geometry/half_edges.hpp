#pragma once

#include "scene/model.hpp"

namespace inkpass {

/// The triangles of all a mesh's primitives, joined where their vertices lie in one place.
/// Number 3t + i is corner i of triangle t, and the edge that leaves it.
class HalfEdges {
public:
    static constexpr uint32_t kNone = ~0U;

    explicit HalfEdges(const Mesh& mesh);

    [[nodiscard]] uint32_t size() const { return static_cast<uint32_t>(positions_.size()); }
    static uint32_t next(uint32_t corner) { return corner - corner % 3 + (corner + 1) % 3; }
    static uint32_t previous(uint32_t corner) { return next(next(corner)); }
    /// The same edge the other way, unless it is an open border or more than two triangles share it.
    [[nodiscard]] uint32_t twin(uint32_t edge) const { return twins_[edge]; }

    [[nodiscard]] vec3 along(uint32_t edge) const { return positions_[next(edge)] - positions_[edge]; }
    [[nodiscard]] float length(uint32_t edge) const { return glm::length(along(edge)); }
    [[nodiscard]] vec3 vertexNormal(uint32_t corner) const { return normals_[corner]; }
    /// Zero for a triangle without area.
    [[nodiscard]] vec3 faceNormal(uint32_t corner) const { return faceNormals_[corner / 3]; }
    /// The angle between the normals of the faces on either side of an edge that has a twin.
    [[nodiscard]] float foldAt(uint32_t edge) const;

private:
    std::vector<vec3> positions_, normals_, faceNormals_;
    std::vector<uint32_t> twins_;
};

}  // namespace inkpass
