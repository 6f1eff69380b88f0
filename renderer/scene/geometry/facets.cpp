#include "scene/geometry/facets.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/disjoint_sets.hpp"
#include "core/parallel.hpp"
#include "scene/geometry/curving.hpp"

namespace inkpass {
namespace {

/// One corner of a triangle of a mesh.
struct FacetCorner {
    vec3 position;
    vec3 faceNormal;
    float angle;
    float area;  // of its triangle
    uint32_t triangle;
    uint32_t primitive;
    uint32_t vertex;
};

/// Those at one place lie together.
std::vector<FacetCorner> facetCornersOf(const Mesh& mesh) {
    std::vector<FacetCorner> corners;
    for (uint32_t index = 0; index < mesh.primitives.size(); ++index) {
        const Primitive& primitive = mesh.primitives[index];
        for (size_t i = 0; i < primitive.indices.size(); ++i) {
            const auto at = [&](size_t ahead) {
                return primitive.positions[primitive.indices[i - i % 3 + (i + ahead) % 3]];
            };
            const dvec3 u = at(1) - at(0), v = at(2) - at(0), across = glm::cross(u, v);
            const double length = glm::length(across);
            corners.push_back({at(0), across / std::max(length, 1e-300),
                               static_cast<float>(std::atan2(length, glm::dot(u, v))), static_cast<float>(length / 2),
                               static_cast<uint32_t>(corners.size() / 3), index, primitive.indices[i]});
        }
    }
    std::ranges::sort(corners, {}, [](const FacetCorner& corner) {
        return std::tuple(corner.position.x, corner.position.y, corner.position.z);
    });
    return corners;
}

/// Areas of a connected piece.
struct FacetTally {
    float whole = 0;
    float flat = 0;
    std::map<std::array<int, 3>, float> bySlant;  // opposite faces count as one

    void add(const FacetCorner& corner, vec3 normal) {
        constexpr float kSteps = 8;  // about seven degrees each
        const glm::ivec3 slant(glm::round(kSteps * corner.faceNormal));
        whole += corner.area;
        if (glm::dot(normal, corner.faceNormal) > 0.97F) flat += corner.area;
        bySlant[std::max(std::array{slant.x, slant.y, slant.z}, std::array{-slant.x, -slant.y, -slant.z})] +=
            corner.area;
    }

    /// `mostBoxy` is the share that its three commonest slants may have.
    [[nodiscard]] bool standsForRound(float mostBoxy) const {
        std::vector<float> areas(3, 0);
        for (const auto& [slant, area] : bySlant) areas.push_back(area);
        std::ranges::sort(areas, std::greater());
        return flat > 0.9F * whole && areas[0] + areas[1] + areas[2] < mostBoxy * whole;
    }
};

/// Calls `set(corner, normal)` for each corner that takes a new normal.
template <typename Set>
void smoothFacets(const Mesh& mesh, const Set& set) {
    constexpr ptrdiff_t kMostAtAPoint = 64;
    // What bends with a skeleton is alive, even with limbs of four sides.
    const bool alive = !mesh.primitives.front().joints.empty();
    const float mostBoxy = alive ? 0.7F : 0.5F, sharpest = std::cos(glm::radians(alive ? 110.0F : 82.0F));
    const std::vector<FacetCorner> corners = facetCornersOf(mesh);
    const auto normalOf = [&](const FacetCorner& corner) {
        return mesh.primitives[corner.primitive].normals[corner.vertex];
    };
    DisjointSets pieces(corners.size() / 3);
    for (size_t i = 1; i < corners.size(); ++i) {
        if (corners[i].position == corners[i - 1].position) pieces.unite(corners[i].triangle, corners[i - 1].triangle);
    }
    std::map<uint32_t, FacetTally> tallies;
    for (const FacetCorner& corner : corners) tallies[pieces.find(corner.triangle)].add(corner, normalOf(corner));
    std::erase_if(tallies, [&](const auto& piece) { return !piece.second.standsForRound(mostBoxy); });

    for (auto first = corners.begin(), last = first; first != corners.end(); first = last) {
        last = std::find_if(first, corners.end(),
                            [&](const FacetCorner& other) { return other.position != first->position; });
        if (last - first > kMostAtAPoint || !tallies.contains(pieces.find(first->triangle))) continue;
        for (const FacetCorner& own : std::span(first, last)) {
            vec3 sum(0);
            for (const FacetCorner& other : std::span(first, last)) {
                const bool sliver = other.area < 1e-4F * own.area;  // whose normal is only rounding
                if (!sliver && glm::dot(normalOf(own), other.faceNormal) > sharpest)
                    sum += other.faceNormal * other.angle;
            }
            set(own, normalizeOr(sum, normalOf(own)));
        }
    }
}

/// Each mesh counts once, however many nodes show it.
size_t trianglesOfMeshes(const Model& model) {
    size_t triangles = 0;
    for (const Mesh& mesh : model.meshes) triangles += triangleCount(mesh);
    return triangles;
}

}  // namespace

std::shared_ptr<const Model> withSmoothFacets(const Model& model) {
    // The facets of a finer model are too small to draw, and a copy of it would be dear.
    constexpr size_t kMostTriangles = 100'000;
    if (trianglesOfMeshes(model) > kMostTriangles) return nullptr;
    std::shared_ptr<Model> smooth;
    for (size_t i = 0; i < model.meshes.size(); ++i) {
        smoothFacets(model.meshes[i], [&](const FacetCorner& corner, vec3 normal) {
            if (!smooth) smooth = std::make_shared<Model>(model);
            smooth->meshes[i].primitives[corner.primitive].normals[corner.vertex] = normal;
        });
    }
    return smooth;
}

Shared<std::vector<Object>> FacetSmoother::smoothed(const Shared<std::vector<Object>>& objects) {
    // The facets of more hardly show in an outline.
    constexpr size_t kMostCurved = 20'000;
    if (objects == given_) return smoothed_;
    auto known = std::exchange(models_, {});
    size_t triangles = 0;
    for (const Object& object : *objects) {
        if (models_.try_emplace(object.model).second) triangles += trianglesOfMeshes(*object.model);
    }
    if (const bool curves = triangles <= kMostCurved; std::exchange(curves_, curves) != curves) known.clear();
    std::vector<decltype(models_)::value_type*> entries;
    for (auto& entry : models_) entries.push_back(&entry);
    parallelFor(entries.size(), [&](size_t i) {
        auto& [model, drawn] = *entries[i];
        drawn = known.contains(model) ? known.at(model) : withSmoothFacets(*model);
        if (!curves_ || known.contains(model)) return;
        if (auto curved = withCurvedFacets(drawn ? *drawn : *model)) drawn = std::move(curved);
    });
    given_ = smoothed_ = objects;
    for (size_t i = 0; i < objects->size(); ++i) {
        if (const auto& drawn = models_.at((*objects)[i].model)) smoothed_.edit()[i].model = drawn;
    }
    return smoothed_;
}

}  // namespace inkpass
