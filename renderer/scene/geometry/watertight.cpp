#include "scene/geometry/watertight.hpp"

#include <algorithm>
#include <utility>

#include "core/disjoint_sets.hpp"

namespace inkpass {
namespace {

/// By the finaliser of SplitMix64, so that sums of these are equal only for the same places.
uint64_t hashOfPlace(vec3 position) {
    const glm::uvec3 bits = glm::floatBitsToUint(position + 0.0F);  // adding 0 makes -0 the same place as 0
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis) {
        hash += bits[axis] + 0x9e3779b97f4a7c15ULL;
        hash = (hash ^ hash >> 30) * 0xbf58476d1ce4e5b9ULL;
        hash = (hash ^ hash >> 27) * 0x94d049bb133111ebULL;
        hash ^= hash >> 31;
    }
    return hash;
}

struct Corner {
    uint64_t place = 0;
    /// The places that its edges lead to, less those that they come from: 0 where its triangles close round it.
    uint64_t balance = 0;
    double volume = 0;  ///< signed, of the cones from the first vertex to the triangles that begin here
};

/// Joins the vertices on either side of each seam. False if an edge is left open.
bool closeSeams(const std::vector<Corner>& corners, DisjointSets& shells) {
    std::vector<std::pair<uint64_t, uint32_t>> open;
    for (uint32_t i = 0; i < corners.size(); ++i) {
        if (corners[i].balance != 0) open.emplace_back(corners[i].place, i);
    }
    std::ranges::sort(open);
    uint64_t balance = 0;
    for (size_t i = 0; i < open.size(); ++i) {
        balance += corners[open[i].second].balance;
        if (i + 1 < open.size() && open[i + 1].first == open[i].first) {
            shells.unite(open[i].second, open[i + 1].second);
        } else if (balance != 0) {
            return false;
        }
    }
    return true;
}

}  // namespace

bool isWatertight(const Primitive& primitive) {
    const std::vector<vec3>& positions = primitive.positions;
    std::vector<Corner> corners(positions.size());
    for (size_t i = 0; i < corners.size(); ++i) corners[i].place = hashOfPlace(positions[i]);
    DisjointSets shells(corners.size());
    const auto offset = [&](uint32_t vertex) { return dvec3(positions[vertex]) - dvec3(positions.front()); };
    for (size_t i = 0; i < primitive.indices.size(); i += 3) {
        const uint32_t a = primitive.indices[i], b = primitive.indices[i + 1], c = primitive.indices[i + 2];
        corners[a].balance += corners[b].place - corners[c].place;
        corners[b].balance += corners[c].place - corners[a].place;
        corners[c].balance += corners[a].place - corners[b].place;
        corners[a].volume += glm::dot(offset(a), glm::cross(offset(b), offset(c)));
        shells.unite(a, b);
        shells.unite(a, c);
    }
    if (!closeSeams(corners, shells)) return false;
    for (uint32_t i = 0; i < corners.size(); ++i) {
        if (const uint32_t shell = shells.find(i); shell != i)
            corners[shell].volume += std::exchange(corners[i].volume, 0);
    }
    return std::ranges::all_of(corners, [](const Corner& corner) { return corner.volume >= 0; });
}

bool liesBeyondNearPlane(const Box& box, const mat4& worldToClip) {
    const mat4 rows = glm::transpose(worldToClip);
    const vec4 plane = rows[3] + rows[2];
    return glm::dot(plane, vec4(box.center(), 1)) > glm::dot(glm::abs(vec3(plane)), box.size() * 0.5F);
}

}  // namespace inkpass
