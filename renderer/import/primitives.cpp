#include "import/primitives.hpp"

#include <algorithm>

#include "core/disjoint_sets.hpp"

namespace inkpass {

void copyVertices(const Primitive& from, std::span<const uint32_t> vertices, Primitive& to) {
    to.positions = valuesAt(from.positions, vertices);
    to.normals = valuesAt(from.normals, vertices);
    for (size_t slot = 0; slot < MapSlotCount; ++slot) to.uvs[slot] = valuesAt(from.uvs[slot], vertices);
    to.colors = valuesAt(from.colors, vertices);
    to.joints = valuesAt(from.joints, vertices);
    to.weights = valuesAt(from.weights, vertices);
    to.dualQuaternionShares = valuesAt(from.dualQuaternionShares, vertices);
    to.morphs.resize(from.morphs.size());
    for (size_t i = 0; i < from.morphs.size(); ++i)
        to.morphs[i] = {valuesAt(from.morphs[i].positions, vertices), valuesAt(from.morphs[i].normals, vertices)};
}

std::vector<uint32_t> compactIndices(std::vector<uint32_t>& indices) {
    std::vector<uint32_t> used = indices;
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
    for (uint32_t& index : indices) index = static_cast<uint32_t>(std::ranges::lower_bound(used, index) - used.begin());
    return used;
}

Primitive selectTriangles(const Primitive& primitive, std::span<const uint32_t> firsts) {
    constexpr uint32_t kUnused = UINT32_MAX;
    Primitive part{.material = primitive.material, .layer = primitive.layer, .frontOnly = primitive.frontOnly};
    std::vector<uint32_t> renumbered(primitive.positions.size(), kUnused), vertices;
    for (const uint32_t first : firsts) {
        for (const uint32_t vertex : std::span(primitive.indices).subspan(first, 3)) {
            if (renumbered[vertex] == kUnused) {
                renumbered[vertex] = static_cast<uint32_t>(vertices.size());
                vertices.push_back(vertex);
            }
            part.indices.push_back(renumbered[vertex]);
        }
    }
    copyVertices(primitive, vertices, part);
    return part;
}

void addInfluence(Primitive& primitive, size_t vertex, uint16_t joint, float weight) {
    vec4& weights = primitive.weights[vertex];
    const auto weakest = static_cast<int>(std::min_element(&weights.x, &weights.x + 4) - &weights.x);
    if (!(weight > weights[weakest])) return;
    weights[weakest] = weight;
    primitive.joints[vertex][weakest] = joint;
}

std::vector<uint32_t> connectedComponents(const Primitive& primitive) {
    DisjointSets sets(primitive.positions.size());
    for (size_t i = 0; i < primitive.indices.size(); i += 3) {
        sets.unite(primitive.indices[i], primitive.indices[i + 1]);
        sets.unite(primitive.indices[i], primitive.indices[i + 2]);
    }
    std::vector<uint32_t> components(primitive.positions.size());
    for (uint32_t i = 0; i < components.size(); ++i) components[i] = sets.find(i);
    return components;
}

}  // namespace inkpass
