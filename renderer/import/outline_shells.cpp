
#include "import/guesses.hpp"
#include "scene/geometry/raycast.hpp"

namespace inkpass {
namespace {

/// A point of a surface, the way that it faces there, and the area that it stands for.
struct Facet {
    Ray outward;
    double area = 0;
};

std::vector<Facet> sampleFacets(const Instance& instance, size_t primitive) {
    constexpr size_t kMostFacets = 192;
    const std::vector<uint32_t>& indices = instance.mesh->primitives[primitive].indices;
    const std::vector<vec3>& positions = instance.positions(primitive);
    std::vector<Facet> facets;
    for (size_t i = 0; i < indices.size(); i += 3 * (indices.size() / 3 / kMostFacets + 1)) {
        const auto corner = [&](size_t k) { return dvec3(transformPoint(instance.world, positions[indices[i + k]])); };
        const dvec3 across =
            glm::cross(corner(1) - corner(0), corner(2) - corner(0)) * (instance.mirrored() ? -1.0 : 1.0);
        const double area = glm::length(across);
        if (area > 0) facets.push_back({{(corner(0) + corner(1) + corner(2)) / 3.0, across / area}, area});
    }
    return facets;
}

/// Whether the facets face their own middle on the whole, as those of a closed surface do when it is inside out.
bool facesInwards(const std::vector<Facet>& facets, vec3 center) {
    constexpr double kLeastLean = 0.1;  // a mean cosine
    double area = 0, lean = 0;
    for (const Facet& facet : facets) {
        area += facet.area;
        lean += facet.area * glm::dot(facet.outward.direction, normalizeOr(center - facet.outward.origin, vec3(0)));
    }
    return lean > kLeastLean * area;
}

/// A room faces inwards too, but only a shell has another surface just inside nearly all of it.
bool hugsAnotherSurface(const std::vector<Facet>& facets, float size, int instance, size_t primitive, Raycaster& rays) {
    constexpr float kWidestGap = 0.08F, kRounding = 1e-5F;  // of its size
    constexpr double kLeastHugging = 0.7;                   // of its area
    double area = 0, hugging = 0;
    for (const Facet& facet : facets) {
        area += facet.area;
        const Ray ray{facet.outward.at(kRounding * size), facet.outward.direction};
        const std::optional<Hit> hit = rays.cast(ray, {.limit = kWidestGap * size});
        if (hit && hit->front && (hit->instance != instance || hit->primitive != primitive)) hugging += facet.area;
    }
    return hugging > kLeastHugging * area;
}

}  // namespace

void cullOutlineShells(Model& model, const ImportJob& job) {
    constexpr size_t kMostSampled = 2000;  // primitives; a model of more is a scene, and no outlined figure
    const PosedScene posed = posedAtRest(model);
    size_t placed = 0;
    for (const Instance& instance : posed.instances()) placed += instance.mesh->primitives.size();
    if (placed < 2 || placed > kMostSampled) return;

    Raycaster rays(posed);
    for (int index = 0; index < std::ssize(posed.instances()); ++index) {
        const Instance& instance = posed.instances()[index];
        std::vector<Primitive>& primitives = model.meshes[model.nodes[instance.node].mesh].primitives;
        for (size_t i = 0; i < primitives.size() && !instance.hidden; ++i) {
            if (!isDoubleSided(model, primitives[i])) continue;
            const std::vector<Facet> facets = sampleFacets(instance, i);
            Box bounds;
            for (const Facet& facet : facets) bounds.add(facet.outward.origin);
            if (!facesInwards(facets, bounds.center()) ||
                !hugsAnotherSurface(facets, bounds.diagonal(), index, i, rays))
                continue;
            primitives[i].frontOnly = true;
            job.guesses.add({}, "'{}' has an inside-out shell, which is drawn as an outline",
                            model.nodes[instance.node].name);
        }
    }
}

}  // namespace inkpass
