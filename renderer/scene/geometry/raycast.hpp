#pragma once

#include <map>
#include <optional>

#include "scene/geometry/bvh.hpp"
#include "scene/posed_scene.hpp"
#include "scene/sampling.hpp"

namespace inkpass {

struct Hit {
    float distance = 0;
    vec3 position{0};
    vec3 normal{0};  ///< of the triangle, on the side that the ray came from
    int instance = 0;
    int object = 0;
    uint32_t primitive = 0;  ///< of the instance's mesh
    bool front = true;
};

struct RayOptions {
    float limit = kInfinity;
    bool cullBackfaces = false;  ///< the scene's setting
    bool solidOnly = false;      ///< meets only solid objects, but those from either side
};

struct TriangleHit {
    float distance = kInfinity;  ///< infinite for a miss
    vec2 weights{0};             ///< of the second and third corner
    bool front = false;
};

/// Möller and Trumbore's test, at the precision of `Vector`. The edges lead from `corner` to the other two. The
/// triangle is widened by `slack`, in barycentric units, so that no ray slips between two that share an edge.
template <typename Vector>
TriangleHit intersectTriangle(const Ray& ray, Vector corner, Vector edge1, Vector edge2,
                              typename Vector::value_type slack) {
    const Vector direction(ray.direction);
    const Vector p = glm::cross(direction, edge2);
    const auto determinant = glm::dot(edge1, p);
    const Vector offset = (Vector(ray.origin) - corner) / determinant;
    const Vector q = glm::cross(offset, edge1);
    const auto u = glm::dot(offset, p), v = glm::dot(direction, q), distance = glm::dot(edge2, q);
    // A ray in the triangle's plane gives NaN or infinity, which fail this.
    if (!(u >= -slack && v >= -slack && u + v <= 1 + slack && distance > 0)) return {};
    return {static_cast<float>(distance), vec2(u, v), determinant > 0};
}

/// Whether a ray passes through there: a hole in a cut-out, or a blended surface with less alpha than `leastAlpha`.
bool isClear(const Material& material, const SurfacePoint& point, float leastAlpha);

/// The triangles of one mesh, for finding those near a ray or a box.
struct TriangleIndex {
    struct Triangle {
        uint32_t primitive = 0;
        uint32_t first = 0;  ///< in the primitive's indices
    };
    std::vector<Triangle> triangles;
    Bvh bvh;  ///< in the mesh's own space; its items index `triangles`
};

/// Casts rays at what a posed scene shows: hidden objects, skies, culled backs and the holes of cut-outs let them
/// through. A mesh is indexed when a ray first comes near it.
class Raycaster {
public:
    explicit Raycaster(const PosedScene& posed) : posed_(posed) {}
    /// For another pose of the same models: meshes that either of the two indexes serve both.
    Raycaster(const PosedScene& posed, const Raycaster& other) : posed_(posed), rigid_(other.rigid_) {}

    std::optional<Hit> cast(const Ray& ray, const RayOptions& options = {});
    const TriangleIndex& indexOf(const Instance& instance);

private:
    struct Cached {
        std::shared_ptr<const Model> model;  // keeps the mesh's address from being reused
        TriangleIndex index;
    };

    void follow();
    void castAt(int index, const Ray& ray, const RayOptions& options, float& limit, std::optional<Hit>& hit);

    const PosedScene& posed_;
    uint64_t revision_ = 0;
    Bvh instances_;
    std::vector<mat4> toLocal_;
    std::shared_ptr<std::map<const Mesh*, Cached>> rigid_ = std::make_shared<std::map<const Mesh*, Cached>>();
    std::map<const Deformed*, Cached> deformed_;
};

}  // namespace inkpass
