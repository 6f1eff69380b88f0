#include "staging/proxy.hpp"

#include <algorithm>

#include "core/color.hpp"
#include "staging/cell_table.hpp"

namespace inkpass::staging {
namespace {

/// `size` is the diagonal of the subject and its room.
float detailOf(const Piece& piece, float triangleSize, float size) {
    // None for triangles an eighth of the size across, and all for those a sixty-fourth.
    const float fine = std::clamp(std::log2(size / (8 * triangleSize)) / 3, 0.0F, 1.0F);
    const bool thing = piece.bounds.diagonal() < 0.4F * size && piece.flatness() < 0.8F;
    return piece.flatness() > 0.95F ? 0.3F * fine : std::max(fine, thing ? 0.6F : 0);
}

bool letsThrough(const Material& material, const SurfacePoint& point) {
    if (material.alphaMode == AlphaMode::Opaque) return false;
    const float alpha = material.baseColor.a * static_cast<float>(texelAt(material, BaseMap, point).a) / 255;
    return alpha < (material.alphaMode == AlphaMode::CutOut ? material.alphaCutoff : 0.15F);
}

}  // namespace

Proxy::Proxy(const PosedScene& posed, const Pieces& pieces, const Subject& subject) {
    constexpr size_t kFewTriangles = 20'000;
    constexpr float kCellsAcross = 90;
    constexpr size_t kMostCells = size_t{53} * 53 * 53;  // in a cube, the box that holds the most for its diagonal
    size_t total = 0;
    for (const Piece& piece : pieces.all()) total += piece.triangles;
    const bool cluster = total > kFewTriangles;
    const float perCell = kCellsAcross / std::max(subject.bounds.diagonal(), 1e-30F);
    CellTable<vec3> cells(cluster ? std::min(3 * total, kMostCells) : 0);
    // Only the subject's box is clustered, which bounds the number of cells.
    const auto cellOf = [&](vec3 point) { return glm::uvec3((point - subject.bounds.min) * perCell); };

    std::vector<Box> boxes;
    for (size_t index = 0; index < posed.instances().size(); ++index) {
        const Instance& instance = posed.instances()[index];
        if (instance.hidden) continue;
        forEachTriangle(instance, [&](size_t number, uint32_t first, mat3 corners) {
            const Primitive& primitive = instance.mesh->primitives[number];
            const uint32_t piece = pieces.ofVertex(index, number, primitive.indices[first]);
            const Role role = subject.roles[piece];
            if (role == Role::Sky || role == Role::Stray) return;
            const vec3 given = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
            const float longest =
                std::max(largest(glm::abs(corners[1] - corners[0])), largest(glm::abs(corners[2] - corners[0])));
            if (cluster && subject.bounds.contains(corners[0]) && subject.bounds.contains(corners[1]) &&
                subject.bounds.contains(corners[2])) {
                const std::array in{cellOf(corners[0]), cellOf(corners[1]), cellOf(corners[2])};
                if (in[0] == in[1] || in[1] == in[2] || in[2] == in[0]) return;
                // A large triangle keeps its corners, so that floors stay level and walls whole.
                for (int i = 0; i < 3; ++i) {
                    const vec3 shared = cells.firstAt(in[i], corners[i]);
                    if (longest * perCell < 6) corners[i] = shared;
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
            Box& box = boxes.emplace_back();
            for (int i = 0; i < 3; ++i) box.add(corners[i]);
        });
    }
    bvh_ = Bvh(boxes);
}

std::optional<ProxyHit> Proxy::cast(const Ray& ray, Faces faces) const {
    constexpr float kSlack = 1e-4F;  // so that no ray slips between two triangles
    float nearest = kInfinity;
    const Triangle* met = nullptr;
    SurfacePoint point;
    bvh_.trace(ray, nearest, [&](uint32_t index) {
        const Triangle& triangle = triangles_[index];
        if (faces == Faces::Drawn && !triangle.twoSided && glm::dot(triangle.normal, ray.direction) > 0) return;
        // Moeller and Trumbore's test. Comparisons are written so that NaN fails them.
        const vec3 p = glm::cross(ray.direction, triangle.v);
        const vec3 offset = (ray.origin - triangle.corner) / glm::dot(triangle.u, p);
        const vec3 q = glm::cross(offset, triangle.u);
        const vec2 weights(glm::dot(offset, p), glm::dot(ray.direction, q));
        const float distance = glm::dot(triangle.v, q);
        const bool inside = weights.x >= -kSlack && weights.y >= -kSlack && weights.x + weights.y <= 1 + kSlack;
        if (!inside || !(distance > 0 && distance < nearest)) return;
        const SurfacePoint candidate{triangle.primitive, triangle.first, weights};
        if (letsThrough(*triangle.material, candidate)) return;
        nearest = distance;
        met = &triangle;
        point = candidate;
    });
    if (met == nullptr) return std::nullopt;
    const bool front = glm::dot(met->normal, ray.direction) < 0;
    return ProxyHit{nearest,
                    ray.at(nearest),
                    front ? met->normal : -met->normal,
                    surfaceColorAt(*met->material, point),
                    met->detail,
                    front,
                    met->subject};
}

std::vector<Proxy::Sample> Proxy::sample(int count, Among among) const {
    const auto weightOf = [among](const Triangle& triangle) -> double {
        const float up = triangle.twoSided ? std::abs(triangle.normal.y) : triangle.normal.y;
        return (among == Among::Floors ? up > 0.94F : triangle.subject) ? triangle.area : 0;
    };
    double total = 0;
    for (const Triangle& triangle : triangles_) total += weightOf(triangle);
    std::vector<Sample> samples;
    double sum = 0;
    for (const Triangle& triangle : triangles_) {
        sum += weightOf(triangle);
        while (sum * count > (static_cast<double>(samples.size()) + 0.5) * total) {
            // Roberts' R2 sequence, folded into the triangle.
            vec2 at(glm::fract(0.5 + static_cast<double>(samples.size()) * glm::dvec2(0.7548776662, 0.5698402910)));
            if (at.x + at.y > 1) at = 1.0F - at;
            samples.push_back(
                {triangle.corner + triangle.u * at.x + triangle.v * at.y, triangle.normal, triangle.twoSided});
        }
    }
    return samples;
}

}  // namespace inkpass::staging
