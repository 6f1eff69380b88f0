#include "support/puppet.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "io/toml.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {

std::vector<Limb> knightLimbs() {
    const vec3 sword(0.05F, 0.5F, 0.05F), shield(0.18F, 0.18F, 0.04F);
    return {{"1H_Sword_Offhand", {-1.3F, 0.9F, 0}, sword},
            {"Badge_Shield", {0.9F, 0.3F, 0}, shield},
            {"Rectangle_Shield", {0.9F, 0.7F, 0}, shield},
            {"Round_Shield", {0.9F, 1.1F, 0}, shield},
            {"Spike_Shield", {0.9F, 1.5F, 0}, shield},
            {"1H_Sword", {-0.9F, 0.9F, 0}, sword},
            {"2H_Sword", {-1.1F, 0.9F, 0}, sword},
            {"Knight_Cape", {0, 0.7F, -0.25F}, {0.65F, 0.6F, 0.02F}},
            {"Knight_Body", {0, 0.65F, 0}, {0.25F, 0.65F, 0.2F}},
            {"Knight_Head", {0, 1.65F, 0}, vec3(0.33F)}};
}

Path writePuppet(const Scratch& folder, const Path& name, const std::vector<Limb>& limbs, bool withClip) {
    const Primitive cube = cubeShape();
    std::string buffer;
    std::vector<std::string> views, accessors;
    const auto add = [&]<typename T>(const std::vector<T>& values, const char* type, int component) {
        const size_t bytes = values.size() * sizeof(T);
        accessors.push_back(fmt::format(R"({{"bufferView": {}, "count": {}, "type": "{}", "componentType": {}}})",
                                        views.size(), values.size(), type, component));
        views.push_back(fmt::format(R"({{"buffer": 0, "byteOffset": {}, "byteLength": {}}})", buffer.size(), bytes));
        buffer.append(reinterpret_cast<const char*>(values.data()), bytes);
    };
    constexpr int kFloat = 5126, kUnsigned = 5125;
    add(cube.positions, "VEC3", kFloat);
    add(cube.normals, "VEC3", kFloat);
    add(cube.indices, "SCALAR", kUnsigned);
    add(std::vector<float>{0, 0.5F, 1}, "SCALAR", kFloat);
    add(std::vector<vec3>{vec3(0), vec3(0, 0.1F, 0), vec3(0)}, "VEC3", kFloat);

    std::vector<std::string> materials, meshes, nodes, children;
    for (const Limb& limb : limbs) {
        const std::string material =
            fmt::format(R"({{"name": {}, "pbrMetallicRoughness": {{"baseColorFactor": [0.6, 0.6, 0.6, 1], )"
                        R"("metallicFactor": 0}}}})",
                        tomlText(limb.material));
        const auto index = std::ranges::find(materials, material) - materials.begin();
        if (index == std::ssize(materials)) {
            materials.push_back(material);
            meshes.push_back(fmt::format(
                R"({{"primitives": [{{"attributes": {{"POSITION": 0, "NORMAL": 1}}, "indices": 2, "material": {}}}]}})",
                index));
        }
        nodes.push_back(fmt::format(R"({{"name": {}, "mesh": {}, "translation": {}, "scale": {}}})",
                                    tomlText(limb.name), index, tomlVector(limb.center), tomlVector(limb.halfSize)));
        children.push_back(std::to_string(nodes.size()));
    }
    const Path data = Path(name).replace_extension(".bin");
    folder.write(data, buffer);
    constexpr const char* kClip = R"("animations": [{"name": "Walk", "samplers": [{"input": 3, "output": 4}],
        "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}],)";
    return folder.write(name,
                        fmt::format(R"({{"asset": {{"version": "2.0"}}, "scenes": [{{"nodes": [0]}}], {}
        "nodes": [{{"name": "Rig", "children": [{}]}}, {}], "meshes": [{}], "materials": [{}], "accessors": [{}],
        "bufferViews": [{}], "buffers": [{{"uri": {}, "byteLength": {}}}]}})",
                                    withClip ? kClip : "", join(children), join(nodes), join(meshes), join(materials),
                                    join(accessors), join(views), tomlText(data.filename().string()), buffer.size()));
}

}  // namespace inkpass::test
