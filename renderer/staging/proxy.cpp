#include "staging/proxy.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "scene/geometry/raycast.hpp"

namespace inkpass::staging {
namespace {

/// `size` is the diagonal of the subject and its room.
float detailOf(const Piece& piece, float triangleSize, float size) {
    // None for triangles an eighth of the size across, and all for those a sixty-fourth.
    const float fine = std::clamp(std::log2(size / (8 * triangleSize)) / 3, 0.0F, 1.0F);
    const bool thing = piece.bounds.diagonal() < 0.4F * size && piece.flatness() < 0.8F;
    return piece.flatness() > 0.95F ? 0.3F * fine : std::max(fine, thing ? 0.6F : 0);
}

float extentOf(const mat3& corners) {
    return std::max(largest(glm::abs(corners[1] - corners[0])), largest(glm::abs(corners[2] - corners[0])));
}

/// No BVH can tell apart triangles that lie on each other, so a ray would test every one of a pile of copies. This
/// bounds the depth complexity among those of about one size, place and direction.
class Piles {
public:
    /// False if the triangle's pile is full.
    bool admit(const mat3& corners, vec3 normal, float area) {
        constexpr float kFullPile = 16;  // in squares of the extent: 32 halves of one
        const float longest = extentOf(corners);
        const int level = std::ilogb(longest);
        const vec3 cell = glm::floor((corners[0] + corners[1] + corners[2]) / std::ldexp(1.5F, level));
        uint64_t key = 0;
        for (const vec3 part : {cell, glm::round(normal), vec3(static_cast<float>(level))}) {
            for (int i = 0; i < 3; ++i)
                key = (std::rotl(key, 29) ^ std::bit_cast<uint32_t>(part[i] + 0.0F)) * 0x9e3779b97f4a7c15;
        }
        float& depth = depths_[key];
        if (depth >= kFullPile) return false;
        depth += area / longest / longest;
        return true;
    }

private:
    std::unordered_map<uint64_t, float> depths_;
};

/// 1 if a colour map reads rightly from where a triangle's corners go clockwise, -1 if from the other side.
float handednessOf(const Material& material, const SurfacePoint& point) {
    const std::vector<vec2>& uvs = point.primitive->uvs[BaseMap];
    if (!material.maps[BaseMap].image || uvs.empty()) return 0;
    const uint32_t* corners = &point.primitive->indices[point.first];
    return glm::sign(glm::determinant(glm::mat2(uvs[corners[1]] - uvs[corners[0]], uvs[corners[2]] - uvs[corners[0]])));
}

}  // namespace

Proxy::Proxy(const PosedScene& posed, const Pieces& pieces, const Subject& subject) {
    constexpr size_t kFewTriangles = 20'000;
    constexpr float kCellsAcross = 90;
    size_t total = 0;
    for (const Piece& piece : pieces.all()) total += piece.triangles;
    const bool cluster = total > kFewTriangles;
    // The longest side stands in for the diagonal of a tiny model, whose square is too small for a float.
    const float perCell = kCellsAcross / std::max({subject.bounds.diagonal(), largest(subject.bounds.size()), 1e-30F});
    // Only the subject's box is clustered, which bounds the number of cells. Each keeps the first vertex to fall in it.
    const glm::uvec3 extent = glm::uvec3(subject.bounds.size() * perCell) + 1U;
    std::vector<std::optional<vec3>> cells(cluster ? extent.x * extent.y * extent.z : 0);
    const auto cellOf = [&](vec3 point) {
        const glm::uvec3 cell((point - subject.bounds.min) * perCell);
        return (cell.z * extent.y + cell.y) * extent.x + cell.x;
    };

    std::vector<Box> boxes;
    Piles piles;
    for (size_t index = 0; index < posed.instances().size(); ++index) {
        const Instance& instance = posed.instances()[index];
        if (instance.alwaysHidden()) continue;
        forEachTriangle(instance, [&](size_t number, uint32_t first, mat3 corners) {
            const Primitive& primitive = instance.mesh->primitives[number];
            const uint32_t piece = pieces.ofVertex(index, number, primitive.indices[first]);
            const Role role = subject.roles[piece];
            if (role == Role::Sky || role == Role::Stray) return;
            const vec3 given = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
            const float longest = extentOf(corners);
            if (cluster && subject.bounds.contains(corners[0]) && subject.bounds.contains(corners[1]) &&
                subject.bounds.contains(corners[2])) {
                const std::array in{cellOf(corners[0]), cellOf(corners[1]), cellOf(corners[2])};
                if (in[0] == in[1] || in[1] == in[2] || in[2] == in[0]) return;
                // A large triangle keeps its corners, so that floors stay level and walls whole.
                for (int i = 0; i < 3; ++i) {
                    std::optional<vec3>& shared = cells[in[i]];
                    if (!shared) shared = corners[i];
                    if (longest * perCell < 6) corners[i] = *shared;
                }
            }
            const vec3 u = corners[1] - corners[0], v = corners[2] - corners[0];
            const auto area = static_cast<float>(glm::length(glm::cross(dvec3(u), dvec3(v))) / 2);
            const double givenArea = glm::length(dvec3(given)) / 2;
            if (!(area > 0 && givenArea > 0)) return;
            triangles_.push_back(
                {corners[0], u, v, vec3(dvec3(given) / (instance.mirrored() ? -2 * givenArea : 2 * givenArea)), area,
                 detailOf(pieces.all()[piece], std::max(static_cast<float>(std::sqrt(2 * givenArea)), longest / 3),
                          subject.withSetting.diagonal()),
                 &instance.model->materials[primitive.material], &primitive, first,
                 isDoubleSided(*instance.model, primitive), role == Role::Subject});
            if (!piles.admit(corners, triangles_.back().normal, area)) return;
            traced_.push_back(static_cast<uint32_t>(triangles_.size() - 1));
            Box& box = boxes.emplace_back();
            for (int i = 0; i < 3; ++i) box.add(corners[i]);
        });
    }
    bvh_ = Bvh(boxes);
}

std::optional<ProxyHit> Proxy::cast(const Ray& ray, Faces faces) const {
    float nearest = kInfinity;
    const Triangle* met = nullptr;
    SurfacePoint point;
    bvh_.trace(ray, nearest, [&](uint32_t index) {
        const Triangle& triangle = triangles_[traced_[index]];
        if (faces == Faces::Drawn && !triangle.twoSided && glm::dot(triangle.normal, ray.direction) > 0) return;
        const TriangleHit hit = intersectTriangle(ray, triangle.corner, triangle.u, triangle.v, 1e-4F);
        const SurfacePoint candidate{triangle.primitive, triangle.first, hit.weights};
        if (!(hit.distance < nearest) || isClear(*triangle.material, candidate, 0.15F)) return;
        nearest = hit.distance;
        met = &triangle;
        point = candidate;
    });
    if (met == nullptr) return std::nullopt;
    const bool front = glm::dot(met->normal, ray.direction) < 0;
    return ProxyHit{
        nearest,
        ray.at(nearest),
        front ? met->normal : -met->normal,
        surfaceColorAt(*met->material, point),
        met->detail,
        front,
        met->subject,
        handednessOf(*met->material, point) * glm::sign(glm::dot(glm::cross(met->u, met->v), ray.direction))};
}

Samples Proxy::sample(int count, Among among) const {
    const auto weightOf = [among](const Triangle& triangle) -> double {
        const float up = triangle.twoSided ? std::abs(triangle.normal.y) : triangle.normal.y;
        return (among == Among::Floors ? up > 0.94F : triangle.subject) ? triangle.area : 0;
    };
    Scatter scatter{.count = count};
    for (const Triangle& triangle : triangles_) scatter.totalArea += weightOf(triangle);
    for (const Triangle& triangle : triangles_)
        scatter.add({triangle.corner, triangle.normal, triangle.twoSided}, triangle.u, triangle.v, weightOf(triangle));
    return std::move(scatter.samples);
}

}  // namespace inkpass::staging
