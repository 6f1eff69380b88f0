#include "scene/geometry/clearance.hpp"

#include "scene/geometry/raycast.hpp"

namespace inkpass {

std::vector<std::vector<float>> clearances(const PosedScene& posed, float reach) {
    struct Face {
        vec3 corner, edge1, edge2, normal;
        float* clearance;
    };
    std::vector<std::vector<float>> found;
    std::vector<Face> faces;
    std::vector<Box> boxes;
    for (const Instance& instance : posed.instances()) {
        float* clearance = found.emplace_back(triangleCount(*instance.mesh), reach).data();
        for (size_t primitive = 0; primitive < instance.mesh->primitives.size() && !instance.hidden; ++primitive) {
            const std::vector<uint32_t>& indices = instance.mesh->primitives[primitive].indices;
            for (size_t first = 0; first < indices.size(); first += 3) {
                const auto at = [&](size_t i) {
                    return transformPoint(instance.world, instance.positions(primitive)[indices[first + i]]);
                };
                const vec3 a = at(0), b = at(1), c = at(2);
                const vec3 normal = normalizeOr(glm::cross(b - a, c - a), vec3(0));
                faces.push_back({a, b - a, c - a, instance.mirrored() ? -normal : normal, clearance++});
                boxes.push_back({glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c))});
            }
        }
    }
    const Bvh bvh(boxes);
    for (const Face& own : faces) {
        const Ray through{own.corner + (own.edge1 + own.edge2) / 3.0F - reach * own.normal, own.normal};
        bvh.trace(through, 2 * reach, [&](uint32_t index) {
            const Face& other = faces[index];
            if (&other == &own || glm::dot(own.normal, other.normal) < 0.7F) return;
            const float gap =
                std::abs(intersectTriangle(through, other.corner, other.edge1, other.edge2, 0).distance - reach);
            for (float* clearance : {own.clearance, other.clearance}) *clearance = std::min(*clearance, gap);
        });
    }
    return found;
}

}  // namespace inkpass
