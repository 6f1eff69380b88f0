#include "support/obj_writer.hpp"

#include "scene/motion.hpp"

namespace inkpass::test {

Primitive insideOut(Primitive primitive) {
    for (size_t i = 0; i < primitive.indices.size(); i += 3) std::swap(primitive.indices[i], primitive.indices[i + 2]);
    for (vec3& normal : primitive.normals) normal = -normal;
    return primitive;
}

Path writeObj(const Scratch& folder, const Path& name, const std::vector<Shape>& shapes, const Placement& whole) {
    std::string text, library;
    size_t first = 1;
    for (const Shape& shape : shapes) {
        const mat4 matrix = placementMatrix(whole) * placementMatrix(shape.placement);
        library += fmt::format("newmtl m{}\nKd {} {} {}\n", first, shape.color.r, shape.color.g, shape.color.b);
        text += fmt::format("o {}\nusemtl m{}\n", shape.name, first);
        for (size_t i = 0; i < shape.primitive.positions.size(); ++i) {
            const vec3 point = transformPoint(matrix, shape.primitive.positions[i]);
            const vec3 normal = glm::normalize(normalMatrix(matrix) * shape.primitive.normals[i]);
            text += fmt::format("v {} {} {}\nvn {} {} {}\n", point.x, point.y, point.z, normal.x, normal.y, normal.z);
        }
        const std::vector<uint32_t>& indices = shape.primitive.indices;
        for (size_t i = 0; i < indices.size(); i += 3) {
            text += fmt::format("f {0}//{0} {1}//{1} {2}//{2}\n", first + indices[i], first + indices[i + 1],
                                first + indices[i + 2]);
        }
        first += shape.primitive.positions.size();
    }
    folder.write(Path(name).replace_extension(".mtl"), library);
    return folder.write(name, text);
}

}  // namespace inkpass::test
