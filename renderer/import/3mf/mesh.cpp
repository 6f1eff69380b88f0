#include "import/3mf/mesh.hpp"

#include <algorithm>

#include "import/limits.hpp"

namespace inkpass {

ObjectMesh::ObjectMesh(pugi::xml_node object, const XmlPart& part, const PropertyGroups& groups, const ImportJob& job)
    : part_(part),
      groups_(groups),
      job_(job),
      group_(indexFrom(attributeNamed(object, "pid"))),
      index_(indexFrom(attributeNamed(object, "pindex")).value_or(0)) {
    const pugi::xml_node mesh = childNamed(object, "mesh");
    if (!childNamed(mesh, "beamlattice").empty()) job.warnings.add(job.where, "beam lattices are left out");
    for (const pugi::xml_node vertex : childrenNamed(childNamed(mesh, "vertices"), "vertex")) {
        const auto coordinate = [&](const char* axis) {
            return numberFrom(vertex.attribute(axis).value(), part.where);
        };
        positions_.emplace_back(coordinate("x"), coordinate("y"), coordinate("z"));
    }
    const std::vector<pugi::xml_node> elements = childrenNamed(childNamed(mesh, "triangles"), "triangle");
    checkLimit(elements.size(), kMaxTriangles, "triangles", job.where);
    reserveLarge(triangles_, elements.size());
    for (const pugi::xml_node element : elements) {
        if (triangles_.size() % 65536 == 0) job.progress.report(0);
        triangles_.push_back(readTriangle(element));
    }
}

ObjectMesh::Triangle ObjectMesh::readTriangle(pugi::xml_node element) const {
    Triangle triangle;
    std::array<std::optional<uint32_t>, 3> corners, indices;
    std::optional<uint32_t> group = group_;
    for (const pugi::xml_attribute attribute : element.attributes()) {
        const std::string_view name = localName(attribute.name()), value = attribute.value();
        const bool numbered = name.size() == 2 && name[1] >= '1' && name[1] <= '3';
        if (numbered && name[0] == 'v') corners[name[1] - '1'] = indexFrom(value);
        if (numbered && name[0] == 'p') indices[name[1] - '1'] = indexFrom(value);
        if (name == "pid") group = indexFrom(value);
        if (name == "paint_color" || name == "mmu_segmentation") triangle.paint = value;
    }
    for (int i = 0; i < 3; ++i) {
        const std::optional<uint32_t> corner = corners[i];
        if (!corner) fail(part_.where, "a triangle lacks 'v{}', or has no whole number there", i + 1);
        checkVertexIndex(*corner, positions_.size(), part_.where);
        triangle.corners[i] = *corner;
        if (group)
            triangle.properties[i] = findProperty(groups_, *group, indices[i].value_or(indices[0].value_or(index_)));
    }
    if (group && std::ranges::count(triangle.properties, nullptr) > 0) {
        job_.warnings.add(job_.where, "a triangle names a color or material that is not there; using a plain color");
        triangle.properties = {};
    }
    return triangle;
}

Mesh ObjectMesh::build(size_t first, size_t end, const std::vector<Material>& materials,
                       const FilamentMaterial& materialOf) {
    Mesh mesh;
    const std::span triangles = std::span(triangles_).subspan(first, end - first);
    if (triangles.empty()) return mesh;
    // A volume uses one run of the vertices, and takes only that.
    uint32_t lowest = UINT32_MAX, highest = 0;
    for (const Triangle& triangle : triangles) {
        lowest = std::min(lowest, std::ranges::min(triangle.corners));
        highest = std::max(highest, std::ranges::max(triangle.corners));
    }
    Primitive vertices{.positions = {positions_.begin() + lowest, positions_.begin() + highest + 1}};

    PaintSplitter splitter(vertices.positions);
    std::vector<PaintedTriangle> pieces;
    std::map<int, std::vector<FaceCorner>> byMaterial;
    for (const Triangle& triangle : triangles) {
        std::array<uint32_t, 3> corners = triangle.corners;
        for (uint32_t& corner : corners) corner -= lowest;
        if (!triangle.paint.empty() || triangle.properties[0] == nullptr) {
            splitter.split(corners, triangle.paint, pieces);
            checkLimit(pieces.size(), kMaxTriangles, "triangles", job_.where);
            continue;
        }
        std::vector<FaceCorner>& list = byMaterial[triangle.properties[0]->material];
        for (int i = 0; i < 3; ++i)
            list.push_back({corners[i], triangle.properties[i]->uv, triangle.properties[i]->color});
    }
    splitter.closeJunctions(pieces);
    for (const PaintedTriangle& piece : pieces) {
        std::vector<FaceCorner>& list = byMaterial[materialOf(piece.filament)];
        for (const uint32_t corner : piece.corners) list.push_back({.position = corner});
    }
    CornerJoiner joiner(vertices);
    for (const auto& [material, corners] : byMaterial)
        mesh.primitives.push_back(joiner.join(corners, material, materials[material].maps[BaseMap].image != nullptr));
    return mesh;
}

}  // namespace inkpass
