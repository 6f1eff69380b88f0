#include "scene/geometry/curving.hpp"

#include <algorithm>

#include "scene/geometry/bulges.hpp"
#include "scene/geometry/clearance.hpp"
#include "scene/geometry/subdivision.hpp"

namespace inkpass {
namespace {

// As shares of the model's diagonal. The second keeps the curves within reach of most paint on the flat facets.
constexpr float kLeastBulge = 0.0005F, kMostBulge = 0.012F;

/// Whether a skeleton bends it, and it is not built of boxes.
bool isCreature(const Mesh& mesh, const HalfEdges& edges) {
    float whole = 0, square = 0;
    for (uint32_t first = 0; first < edges.size(); first += 3) {
        const float area = glm::length(glm::cross(edges.along(first), edges.along(first + 1)));
        whole += area;
        if (largest(glm::abs(edges.faceNormal(first))) > 0.995F) square += area;
    }
    return square < 0.35F * whole && !mesh.primitives.front().joints.empty();
}

/// Calls `visit(primitive, first)` with the number of each primitive's first half-edge.
template <typename Visit>
void visitPrimitives(Mesh& mesh, const Visit& visit) {
    uint32_t first = 0;
    for (Primitive& primitive : mesh.primitives) {
        const auto count = static_cast<uint32_t>(primitive.indices.size());
        visit(primitive, first);
        first += count;
        for (const vec3& position : primitive.positions) mesh.bounds.add(position);
    }
}

void roundCreature(Mesh& mesh, const HalfEdges& edges, std::span<const float> leeway, float tolerance) {
    const std::vector<vec3> shifts = loopShifts(edges, leeway), bulges = loopBulges(edges, leeway, shifts);
    visitPrimitives(mesh, [&](Primitive& primitive, uint32_t first) {
        const std::vector<vec3> before = primitive.positions;
        for (size_t i = 0; i < primitive.indices.size(); ++i)
            primitive.positions[primitive.indices[i]] = before[primitive.indices[i]] + shifts[first + i];
        subdivide(primitive, std::span(bulges).subspan(first, primitive.indices.size()), tolerance, 1);
    });
}

void roundArcs(Mesh& mesh, const HalfEdges& edges, std::span<const float> leeway, float tolerance) {
    const std::vector<vec3> bulges = arcBulges(edges, leeway), normals = curvedNormals(edges);
    visitPrimitives(mesh, [&](Primitive& primitive, uint32_t first) {
        for (uint32_t i = 0; i < primitive.indices.size(); ++i) {
            if (riseOf(edges, bulges, first + i) > tolerance)
                primitive.normals[primitive.indices[i]] = normals[first + i];
        }
        subdivide(primitive, std::span(bulges).subspan(first, primitive.indices.size()), tolerance, 2);
    });
}

/// The size in the model of a unit of the instance's mesh, which a skin may scale too.
float unitOf(const Instance& instance) {
    const float posed = instance.deformed ? instance.deformed->bounds.diagonal() / instance.mesh->bounds.diagonal() : 1;
    return posed * std::cbrt(std::abs(glm::determinant(mat3(instance.world))));
}

/// A made thing takes its arcs at once. A creature takes half its curves, and `again` the rest from its new shape.
std::shared_ptr<const Model> curvedOnce(const Model& model, bool again) {
    constexpr size_t kMostTriangles = 30'000;  // as it is shown, or after the first round
    const PosedScene posed = posedAtRest(model);
    size_t triangles = 0;
    for (const Instance& instance : posed.instances()) triangles += triangleCount(*instance.mesh);
    if (triangles > kMostTriangles || (again && model.skins.empty())) return nullptr;
    const float size = posed.subjectBounds().diagonal();
    std::vector<std::vector<float>> leeways = clearances(posed, 2 * kMostBulge * size);
    std::shared_ptr<Model> curved;
    std::set<const Mesh*> seen;
    for (size_t i = 0; i < leeways.size(); ++i) {
        const Instance& instance = posed.instances()[i];
        const float unit = unitOf(instance);
        if (!std::isnormal(size / unit) || !seen.insert(instance.mesh).second) continue;
        // Either of two layers may take half the gap between them.
        for (float& leeway : leeways[i]) leeway /= 2 * unit;
        Mesh mesh = *instance.mesh;
        const HalfEdges edges(mesh);
        if (isCreature(mesh, edges))
            roundCreature(mesh, edges, leeways[i], kLeastBulge * size / unit);
        else if (!again)
            roundArcs(mesh, edges, leeways[i], kLeastBulge * size / unit);
        if (triangleCount(mesh) == triangleCount(*instance.mesh)) continue;
        if (!curved) curved = std::make_shared<Model>(model);
        curved->meshes[instance.mesh - model.meshes.data()] = std::move(mesh);
    }
    return curved;
}

}  // namespace

std::shared_ptr<const Model> withCurvedFacets(const Model& model) {
    const std::shared_ptr<const Model> once = curvedOnce(model, false);
    const std::shared_ptr<const Model> twice = once ? curvedOnce(*once, true) : nullptr;
    return twice ? twice : once;
}

}  // namespace inkpass
