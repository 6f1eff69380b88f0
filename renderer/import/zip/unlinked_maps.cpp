#include <algorithm>

#include "core/text.hpp"
#include "import/guesses.hpp"
#include "import/materials.hpp"
#include "io/archive.hpp"

namespace inkpass {
namespace {

/// Returns whether any material took one.
bool takeColorMaps(Model& model, const ImportJob& job) {
    std::map<int, bool> unwrapped;  // by material: whether all of its triangles have texture coordinates
    for (const Mesh& mesh : model.meshes) {
        for (const Primitive& primitive : mesh.primitives) {
            if (!primitive.indices.empty())
                unwrapped.try_emplace(primitive.material, true).first->second &= !primitive.uvs[BaseMap].empty();
        }
    }
    bool taken = false;
    for (const auto& [index, hasUvs] : unwrapped) {
        Material& material = model.materials[index];
        if (!hasUvs || !awaitsUnlinkedMap(material, job)) continue;
        const std::string name = job.resolver.colorMapNamedAfter(material.name).value();
        material.maps[BaseMap] = {job.resolver.image(name, job.where)};
        if (!material.maps[BaseMap].image) continue;
        material.baseColor = vec4(vec3(1), material.baseColor.a);
        job.guesses.add({}, "the material '{}' has no color map, and takes '{}' by its name", material.name,
                        Path(name).filename().string());
        taken = true;
    }
    return taken;
}

}  // namespace

void linkMapsByName(const Archive& archive, Model& model, const ImportJob& job) {
    const bool namesMaps = std::ranges::any_of(model.materials, [](const Material& material) {
        return std::ranges::any_of(material.maps, [](const Map& map) { return map.image != nullptr; });
    });
    const bool taken = takeColorMaps(model, job);
    // Beside a model that names its maps, any others are spares.
    if (namesMaps && !taken) return;
    std::set<std::string> used;
    for (const Path& file : job.resolver.files()) used.insert(archive.nameOf(file));
    for (const Archive::File& file : archive.files()) {
        const std::string name = archive.nameOf(file.path);
        if (lowerCase(file.path.parent_path().filename().string()) != "textures" || used.contains(name)) continue;
        job.warnings.add({archive.root().string()}, "holds maps such as '{}', {}", name,
                         taken ? "which its model does not use" : "but its model uses none of them");
        return;
    }
}

}  // namespace inkpass
