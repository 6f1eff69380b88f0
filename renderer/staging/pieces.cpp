#include "staging/pieces.hpp"

#include <glm/matrix.hpp>

#include <span>

#include "core/disjoint_sets.hpp"
#include "staging/cell_table.hpp"

namespace inkpass::staging {

float Piece::flatness() const {
    const mat3& t = normalTensor;
    return glm::dot(t[0], t[0]) + glm::dot(t[1], t[1]) + glm::dot(t[2], t[2]);
}

Pieces::Components Pieces::componentsOf(const Mesh& mesh) {
    size_t total = 0;
    for (const Primitive& primitive : mesh.primitives) total += primitive.positions.size();
    DisjointSets sets(total);
    CellTable<uint32_t> places(total);
    uint32_t base = 0;
    for (const Primitive& primitive : mesh.primitives) {
        // Look-ups that do not wait for the unions miss the cache side by side.
        std::vector<uint32_t> twins(primitive.positions.size());
        for (uint32_t i = 0; i < twins.size(); ++i)  // adding 0 makes -0 the same place as 0
            twins[i] = places.firstAt(glm::floatBitsToUint(primitive.positions[i] + 0.0F), base + i);
        for (uint32_t i = 0; i < twins.size(); ++i) sets.unite(base + i, twins[i]);
        for (size_t i = 0; i < primitive.indices.size(); i += 3) {
            for (const size_t other : {i + 1, i + 2})
                sets.unite(base + primitive.indices[i], base + primitive.indices[other]);
        }
        base += static_cast<uint32_t>(primitive.positions.size());
    }
    constexpr uint32_t kNone = ~0U;
    Components result;
    std::vector<uint32_t> numbers(total, kNone);
    base = 0;
    for (const Primitive& primitive : mesh.primitives) {
        std::vector<uint32_t>& ofVertex = result.ofVertex.emplace_back(primitive.positions.size());
        for (const uint32_t vertex : primitive.indices) {
            uint32_t& number = numbers[sets.find(base + vertex)];
            if (number == kNone) number = result.count++;
            ofVertex[vertex] = number;
        }
        base += static_cast<uint32_t>(primitive.positions.size());
    }
    return result;
}

Pieces::Pieces(const PosedScene& posed) {
    for (const Instance& instance : posed.instances()) {
        first_.push_back(static_cast<uint32_t>(pieces_.size()));
        components_.push_back(nullptr);
        if (instance.hidden) continue;
        const auto [known, added] = meshes_.try_emplace(instance.mesh);
        if (added) known->second = componentsOf(*instance.mesh);
        components_.back() = &known->second;
        measure(instance, first_.size() - 1);
    }
}

void Pieces::measure(const Instance& instance, size_t index) {
    pieces_.resize(pieces_.size() + components_[index]->count, {.instance = static_cast<int>(index)});
    const auto pieceOf = [&](size_t primitive, uint32_t first) {
        return ofVertex(index, primitive, instance.mesh->primitives[primitive].indices[first]);
    };
    forEachTriangle(instance, [&](size_t primitive, uint32_t first, const mat3& corners) {
        Piece& piece = pieces_[pieceOf(primitive, first)];
        for (int corner = 0; corner < 3; ++corner) piece.bounds.add(corners[corner]);
        ++piece.triangles;
    });
    // Sums are taken in lengths of the piece's diagonal, which keeps them within a float's range.
    const float winding = instance.mirrored() ? -0.5F : 0.5F;
    forEachTriangle(instance, [&](size_t primitive, uint32_t first, const mat3& corners) {
        Piece& piece = pieces_[pieceOf(primitive, first)];
        const float scale = 1 / std::max(piece.bounds.diagonal(), 1e-30F);
        const vec3 normal = winding * glm::cross((corners[1] - corners[0]) * scale, (corners[2] - corners[0]) * scale);
        const vec3 offset = (corners[0] - piece.bounds.center()) * scale;
        const float area = glm::length(normal);
        if (!(area > 0)) return;
        piece.area += area;
        piece.meanNormal += normal;
        piece.normalTensor += glm::outerProduct(normal, normal / area);
        piece.volume += glm::dot(offset, normal) / 3;
    });
    for (Piece& piece : std::span(pieces_).subspan(first_[index])) {
        if (piece.area == 0) continue;
        const double size = piece.bounds.diagonal();
        piece.meanNormal /= piece.area;
        piece.normalTensor /= static_cast<float>(piece.area);
        piece.area *= size * size;
        piece.volume *= size * size * size;
    }
}

}  // namespace inkpass::staging
