#include "scene/geometry/half_edges.hpp"

#include <algorithm>

namespace inkpass {

HalfEdges::HalfEdges(const Mesh& mesh) {
    for (const Primitive& primitive : mesh.primitives) {
        for (const uint32_t vertex : primitive.indices) {
            positions_.push_back(primitive.positions[vertex]);
            normals_.push_back(primitive.normals[vertex]);
        }
    }
    for (uint32_t first = 0; first < size(); first += 3) {
        const dvec3 across = glm::cross(dvec3(along(first)), dvec3(along(first + 1)));
        faceNormals_.emplace_back(across / std::max(glm::length(across), 1e-300));
    }
    std::vector<std::pair<std::array<float, 6>, uint32_t>> byEnds;
    for (uint32_t edge = 0; edge < size(); ++edge) {
        const vec3 a = positions_[edge], b = positions_[next(edge)];
        byEnds.emplace_back(std::min(std::array{a.x, a.y, a.z, b.x, b.y, b.z}, {b.x, b.y, b.z, a.x, a.y, a.z}), edge);
    }
    std::ranges::sort(byEnds);
    twins_.assign(size(), kNone);
    for (size_t first = 0, last = 0; first < byEnds.size(); first = last) {
        while (last < byEnds.size() && byEnds[last].first == byEnds[first].first) ++last;
        const uint32_t one = byEnds[first].second, other = byEnds[last - 1].second;
        if (last - first != 2 || positions_[one] == positions_[other]) continue;
        twins_[one] = other;
        twins_[other] = one;
    }
}

float HalfEdges::foldAt(uint32_t edge) const {
    return std::acos(std::clamp(glm::dot(faceNormal(edge), faceNormal(twin(edge))), -1.0F, 1.0F));
}

}  // namespace inkpass
