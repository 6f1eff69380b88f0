#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/disjoint_sets.hpp"
#include "import/guesses.hpp"
#include "import/primitives.hpp"
#include "scene/geometry/bvh.hpp"
#include "scene/posed_scene.hpp"

namespace inkpass {
namespace {

/// A triangle as it is placed, in lengths of the model's diagonal from its centre.
struct PlacedFace {
    std::array<vec3, 3> corners;
    vec3 normal{0};
    float area = 0;
    const Primitive* primitive = nullptr;
    uint32_t first = 0;  // in the primitive's indices
};

/// By vertex, the lowest vertex that a run of triangles joins it to: the name of its connected component.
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

/// A connected component of a primitive, by the name that connectedComponents() gives it.
using Island = std::pair<const Primitive*, uint32_t>;

/// Whether all of a primitive has one colour, so that it cannot be seen to fight with itself.
bool isPlain(const Primitive& primitive) {
    return primitive.colors.empty() && primitive.uvs[BaseMap].empty() && primitive.uvs[EmissiveMap].empty();
}

/// Small faces fight over too few pixels to be seen, so the work is bounded by looking at the largest alone.
std::vector<PlacedFace> largestFaces(const PosedScene& posed) {
    constexpr size_t kMostFaces = 20'000, kDensestPrimitive = 100'000;
    const float unit = 1 / posed.bounds().diagonal();
    std::vector<PlacedFace> faces;
    float least = 0;
    const auto keepLargest = [&] {
        std::ranges::nth_element(faces, faces.begin() + kMostFaces, std::greater(), &PlacedFace::area);
        least = faces[kMostFaces].area;
        faces.resize(kMostFaces);
    };
    std::vector<vec3> points;
    for (const Instance& instance : posed.instances()) {
        for (size_t i = 0; i < instance.mesh->primitives.size() && !instance.hidden; ++i) {
            const Primitive& primitive = instance.mesh->primitives[i];
            if (primitive.indices.size() > 3 * kDensestPrimitive) continue;
            points = instance.positions(i);
            for (vec3& point : points) point = (transformPoint(instance.world, point) - posed.bounds().center()) * unit;
            const float side = instance.mirrored() ? -1 : 1;
            for (uint32_t first = 0; first < primitive.indices.size(); first += 3) {
                const uint32_t* at = &primitive.indices[first];
                const vec3 across = glm::cross(points[at[1]] - points[at[0]], points[at[2]] - points[at[0]]);
                const float area = glm::length(across);
                if (!(area > least)) continue;
                faces.push_back(
                    {{points[at[0]], points[at[1]], points[at[2]]}, across * (side / area), area, &primitive, first});
                if (faces.size() == 4 * kMostFaces) keepLargest();
            }
        }
    }
    if (faces.size() > kMostFaces) keepLargest();
    return faces;
}

constexpr float kSamePlace = 1e-5F;  // what six decimals and a few transforms leave of one position

/// Whether `point`, which lies on `face`, lies on `other` too, in the same plane.
bool liesOn(const PlacedFace& face, vec3 point, const PlacedFace& other) {
    const auto inPlane = [&](vec3 corner) {
        return std::abs(glm::dot(corner - other.corners[0], other.normal)) < kSamePlace;
    };
    if (std::abs(glm::dot(face.normal, other.normal)) < 0.9999F || !inPlane(point)) return false;
    const auto side = [&](size_t edge) {
        const vec3 from = other.corners[edge], to = other.corners[(edge + 1) % 3];
        return glm::dot(glm::cross(to - from, point - from), other.normal) / other.area;
    };
    const vec3 weights(side(0), side(1), side(2));  // barycentric, and all negative if mirrored
    return glm::all(glm::greaterThan(weights, vec3(0))) || glm::all(glm::lessThan(weights, vec3(0)));
}

/// Twins share an edge at least, which a box and the floor that it stands on do not. Quads may be split either way.
bool sharesAnEdge(const PlacedFace& face, const PlacedFace& other) {
    const auto shared = [&](vec3 corner) {
        return std::ranges::any_of(other.corners, [&](vec3 twin) { return glm::distance(corner, twin) < kSamePlace; });
    };
    return std::ranges::count_if(face.corners, shared) >= 2;
}

struct Overlaps {
    std::map<const Primitive*, std::set<uint32_t>> twins;                  // by where their indices begin
    std::vector<std::pair<const PlacedFace*, const PlacedFace*>> stacked;  // facing the same way
};

Overlaps findOverlaps(const Model& model, const std::vector<PlacedFace>& faces) {
    constexpr int kMostOverlaps = 8;  // of one face, which keeps a pile of copies from taking quadratic time
    std::vector<Box> boxes(faces.size());
    for (size_t i = 0; i < faces.size(); ++i) {
        for (const vec3& corner : faces[i].corners) boxes[i].add(corner);
    }
    const Bvh bvh(boxes);
    Overlaps overlaps;
    for (const PlacedFace& face : faces) {
        // Not the centroid, which falls on the other diagonal of a square that is split both ways.
        const vec3 point = 0.47F * face.corners[0] + 0.31F * face.corners[1] + 0.22F * face.corners[2];
        int found = 0;
        bvh.overlap(Box{point, point}.grown(kSamePlace), [&](uint32_t index) {
            const PlacedFace& other = faces[index];
            const bool alike = face.primitive->material == other.primitive->material && isPlain(*face.primitive);
            if (found == kMostOverlaps || &other == &face || alike || !liesOn(face, point, other)) return;
            ++found;
            if (glm::dot(face.normal, other.normal) > 0) {
                overlaps.stacked.emplace_back(&face, &other);
            } else if (isDoubleSided(model, *face.primitive) && sharesAnEdge(face, other)) {
                overlaps.twins[face.primitive].insert(face.first);
            }
        });
    }
    return overlaps;
}

/// Gives each island of stacked faces a layer above those that it lies on.
class Layering {
public:
    Layering(const Model& model, const std::vector<PlacedFace>& faces, const Overlaps& overlaps) {
        constexpr int kHighestLayer = 4;
        for (const auto& [face, other] : overlaps.stacked) {
            for (const Primitive* primitive : {face->primitive, other->primitive}) {
                if (!components_.contains(primitive)) components_[primitive] = connectedComponents(*primitive);
            }
        }
        std::map<Island, float> areas;
        for (const PlacedFace& face : faces) {
            if (components_.contains(face.primitive)) areas[islandOf(*face.primitive, face.first)] += face.area;
        }
        // What has holes lies on what has none, the smaller on the larger, and else the later on the earlier.
        const auto rank = [&](const Island& island) {
            const Primitive& primitive = *island.first;
            const bool hasHoles = model.materials[primitive.material].alphaMode != AlphaMode::Opaque;
            return std::tuple(hasHoles, -std::round(64 * std::log2(areas[island])), primitive.material, island.second);
        };
        std::multimap<decltype(rank({})), std::pair<Island, Island>> stacks;  // the upper and the lower, lowest first
        for (const auto& [face, other] : overlaps.stacked) {
            Island upper = islandOf(*face->primitive, face->first), lower = islandOf(*other->primitive, other->first);
            if (rank(upper) < rank(lower)) std::swap(upper, lower);
            if (rank(upper) != rank(lower)) stacks.emplace(rank(upper), std::pair(upper, lower));
        }
        for (const auto& [order, stack] : stacks)
            layers_[stack.first] = std::max(layers_[stack.first], std::min(layers_[stack.second] + 1, kHighestLayer));
    }

    [[nodiscard]] bool empty() const { return layers_.empty(); }
    [[nodiscard]] bool concerns(const Primitive& primitive) const { return components_.contains(&primitive); }
    [[nodiscard]] int layerOf(const Primitive& primitive, uint32_t first) const {
        const auto found = concerns(primitive) ? layers_.find(islandOf(primitive, first)) : layers_.end();
        return found == layers_.end() ? 0 : found->second;
    }

private:
    [[nodiscard]] Island islandOf(const Primitive& primitive, uint32_t first) const {
        return {&primitive, components_.at(&primitive)[primitive.indices[first]]};
    }

    std::map<const Primitive*, std::vector<uint32_t>> components_;
    std::map<Island, int> layers_;
};

/// A primitive of the triangles that begin at `firsts` in the indices, with only the vertices that they use.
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

/// Appends to `parts` the primitive's faces, a primitive for each way of drawing them.
void splitByDrawing(Primitive& primitive, const std::set<uint32_t>& twins, bool allTwins, const Layering& layering,
                    std::vector<Primitive>& parts) {
    std::map<std::pair<int, bool>, std::vector<uint32_t>> groups;
    for (uint32_t first = 0; first < primitive.indices.size(); first += 3)
        groups[{layering.layerOf(primitive, first), allTwins || twins.contains(first)}].push_back(first);
    if (groups.size() == 1) {
        std::tie(primitive.layer, primitive.frontOnly) = groups.begin()->first;
        parts.push_back(std::move(primitive));
        return;
    }
    for (const auto& [drawing, firsts] : groups) {
        Primitive& part = parts.emplace_back(selectTriangles(primitive, firsts));
        std::tie(part.layer, part.frontOnly) = drawing;
    }
}

}  // namespace

void separateCoplanarFaces(Model& model, const ImportJob& job) {
    const PosedScene posed = posedAtRest(model);
    const std::vector<Primitive>& front = model.meshes.front().primitives;
    const bool lone = model.meshes.size() == 1 && front.size() == 1;
    if ((lone && isPlain(front.front())) || posed.bounds().diagonal() == 0) return;
    const std::vector<PlacedFace> faces = largestFaces(posed);
    Overlaps overlaps = findOverlaps(model, faces);
    const Layering layering(model, faces, overlaps);
    if (!overlaps.twins.empty())
        job.guesses.add({}, "two faces back to back in one place are drawn as the two sides of one surface");
    if (!layering.empty())
        job.guesses.add({}, "of faces that lie on each other, the smaller is drawn on top, as a decal");

    // Where all the larger faces are twins, so are those too small to have been looked at.
    std::map<const Primitive*, std::set<uint32_t>> examined;
    for (const PlacedFace& face : faces) {
        if (overlaps.twins.contains(face.primitive)) examined[face.primitive].insert(face.first);
    }
    for (Mesh& mesh : model.meshes) {
        std::vector<Primitive> parts;
        for (Primitive& primitive : mesh.primitives) {
            const std::set<uint32_t>& twins = overlaps.twins[&primitive];
            if (twins.empty() && !layering.concerns(primitive)) {
                parts.push_back(std::move(primitive));
                continue;
            }
            const bool allTwins = !twins.empty() && 20 * twins.size() >= 19 * examined[&primitive].size();
            splitByDrawing(primitive, twins, allTwins, layering, parts);
        }
        mesh.primitives = std::move(parts);
    }
}

}  // namespace inkpass
