#include "scene/geometry/raycast.hpp"

#include <glm/matrix.hpp>

#include <set>

namespace inkpass {
namespace {

TriangleIndex indexTriangles(const Instance& instance) {
    TriangleIndex index;
    std::vector<Box> boxes;
    boxes.reserve(triangleCount(*instance.mesh));
    index.triangles.reserve(boxes.capacity());
    for (uint32_t primitive = 0; primitive < instance.mesh->primitives.size(); ++primitive) {
        const std::vector<uint32_t>& indices = instance.mesh->primitives[primitive].indices;
        const std::vector<vec3>& positions = instance.positions(primitive);
        for (uint32_t first = 0; first < indices.size(); first += 3) {
            index.triangles.push_back({primitive, first});
            Box& box = boxes.emplace_back();
            for (uint32_t corner = 0; corner < 3; ++corner) box.add(positions[indices[first + corner]]);
        }
    }
    index.bvh = Bvh(boxes);
    return index;
}

}  // namespace

bool isClear(const Material& material, const SurfacePoint& point, float leastAlpha) {
    if (material.alphaMode == AlphaMode::Opaque) return false;
    const float alpha = material.baseColor.a * static_cast<float>(texelAt(material, BaseMap, point).a) / 255;
    return alpha < (material.alphaMode == AlphaMode::CutOut ? material.alphaCutoff : leastAlpha);
}

void Raycaster::follow() {
    if (revision_ == posed_.revision()) return;
    revision_ = posed_.revision();
    std::vector<Box> boxes;
    std::set<const Mesh*> used;
    toLocal_.clear();
    for (const Instance& instance : posed_.instances()) {
        boxes.push_back(instance.bounds);
        toLocal_.emplace_back(glm::inverse(glm::dmat4(instance.world)));
        used.insert(instance.mesh);
    }
    instances_ = Bvh(boxes);
    deformed_.clear();
    std::erase_if(*rigid_, [&](const auto& entry) { return !used.contains(entry.first); });
}

const TriangleIndex& Raycaster::indexOf(const Instance& instance) {
    follow();
    Cached& cached = instance.deformed ? deformed_[instance.deformed.get()] : (*rigid_)[instance.mesh];
    if (!cached.model) cached = {posed_.objects()[instance.object].model, indexTriangles(instance)};
    return cached.index;
}

std::optional<Hit> Raycaster::cast(const Ray& ray, const RayOptions& options) {
    follow();
    std::optional<Hit> hit;
    float limit = options.limit;
    const vec3 inverse = inverseDirection(ray.direction);
    instances_.trace(ray, limit, [&](uint32_t index) {
        const Instance& instance = posed_.instances()[index];
        if (instance.hidden || instance.sky || (options.solidOnly && !posed_.objects()[instance.object].solid)) return;
        if (entryDistance(instance.bounds, ray.origin, inverse, limit) == kInfinity) return;
        castAt(static_cast<int>(index), ray, options, limit, hit);
    });
    return hit;
}

void Raycaster::castAt(int index, const Ray& ray, const RayOptions& options, float& limit, std::optional<Hit>& hit) {
    const Instance& instance = posed_.instances()[index];
    const TriangleIndex& mesh = indexOf(instance);
    // The direction keeps its scale, so distances mean the same in both spaces.
    const Ray local{transformPoint(toLocal_[index], ray.origin), mat3(toLocal_[index]) * ray.direction};
    mesh.bvh.trace(local, limit, [&](uint32_t item) {
        const TriangleIndex::Triangle triangle = mesh.triangles[item];
        const Primitive& primitive = instance.mesh->primitives[triangle.primitive];
        const uint32_t* corners = &primitive.indices[triangle.first];
        const std::vector<vec3>& positions = instance.positions(triangle.primitive);
        const dvec3 a(positions[corners[0]]), b(positions[corners[1]]), c(positions[corners[2]]);
        const TriangleHit crossing = intersectTriangle(local, a, b - a, c - a, 1e-7);  // doubles serve any size
        if (!(crossing.distance < limit)) return;
        const Material& material = instance.model->materials[primitive.material];
        if (!crossing.front && !options.solidOnly && !showsBack(*instance.model, primitive, options.cullBackfaces))
            return;
        if (material.maps[BaseMap].image && isClear(material, {&primitive, triangle.first, crossing.weights}, 0.02F))
            return;
        limit = crossing.distance;
        const vec3 normal =
            normalizeOr(normalMatrix(instance.world) * vec3(glm::normalize(glm::cross(b - a, c - a))), {0, 1, 0});
        hit = Hit{limit,         ray.at(limit),   crossing.front ? normal : -normal,
                  index,         instance.object, triangle.primitive,
                  crossing.front};
    });
}

}  // namespace inkpass
