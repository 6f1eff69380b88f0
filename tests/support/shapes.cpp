#include "support/shapes.hpp"

#include "document/address.hpp"
#include "document/format1/migration.hpp"
#include "look/look_file.hpp"
#include "scene/defaults.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {
namespace {

void addSquare(Primitive& shape, vec3 center, vec3 right, vec3 up) {
    const auto base = static_cast<uint32_t>(shape.positions.size());
    for (const vec2 corner : {vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, 1)}) {
        shape.positions.push_back(center + right * corner.x + up * corner.y);
        shape.normals.push_back(glm::cross(right, up));
        shape.uvs[BaseMap].push_back(vec2(1 + corner.x, 1 - corner.y) / 2.0F);
    }
    for (const uint32_t index : {0, 1, 2, 0, 2, 3}) shape.indices.push_back(base + index);
}

}  // namespace

Primitive squareShape() {
    Primitive shape;
    addSquare(shape, vec3(0), {1, 0, 0}, {0, 1, 0});
    return shape;
}

Primitive cubeShape() {
    Primitive shape;
    const mat3 axes(1);
    for (int axis = 0; axis < 3; ++axis) {
        addSquare(shape, axes[axis], axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
        addSquare(shape, -axes[axis], axes[(axis + 2) % 3], axes[(axis + 1) % 3]);
    }
    return shape;
}

Primitive ballShape(int rings) {
    Primitive shape;
    const int columns = 2 * rings + 1;
    for (int i = 0; i < (rings + 1) * columns; ++i) {
        const vec2 angles = vec2(i % columns, i / columns) * kPi / static_cast<float>(rings);
        shape.positions.emplace_back(std::sin(angles.y) * std::sin(angles.x), std::cos(angles.y),
                                     std::sin(angles.y) * std::cos(angles.x));
        if (i >= rings * columns || i % columns == columns - 1) continue;
        for (const int offset : {0, columns, columns + 1, 0, columns + 1, 1}) shape.indices.push_back(i + offset);
    }
    shape.normals = shape.positions;
    return shape;
}

std::shared_ptr<const Model> modelOf(std::vector<Primitive> primitives, std::vector<Material> materials) {
    Mesh mesh{.primitives = std::move(primitives)};
    for (size_t i = 0; i < mesh.primitives.size(); ++i) {
        mesh.primitives[i].material = static_cast<int>(std::min(i, materials.size() - 1));
        for (const vec3 position : mesh.primitives[i].positions) mesh.bounds.add(position);
    }
    Model model{.materials = std::move(materials), .meshes = {mesh}, .files = {"shape.obj"}};
    model.nodes.emplace_back().mesh = 0;
    return std::make_shared<const Model>(std::move(model));
}

Object objectOf(Primitive shape, const Placement& placement, vec3 color) {
    return {.model = modelOf({std::move(shape)}, {{.baseColor = vec4(color, 1)}}), .placement = placement};
}

Library& library() {
    static Library builtIn({buildFolder() / "share/inkpass"});
    return builtIn;
}

Look lookOf(const std::string& text) {
    TomlValue root = parseToml(text, "look.toml");
    format1::migrate(root, {format1::Kind::Look, text, {}, library()});
    TomlTable table(root);
    return readLook(table, library(), {});
}

Document documentOf(std::vector<Object> objects) {
    makeNamesUnique(objects);
    return {.scene = {.objects = std::move(objects), .cameras = {{"front"}}, .lights = {defaultSun()}},
            .look = lookOf("surface.occlusion = 0")};
}

void set(Document& document, const std::string& setting) {
    applySetting(document, setting, library(), {"--set"});
}

}  // namespace inkpass::test
