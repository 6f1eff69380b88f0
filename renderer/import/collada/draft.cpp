#include "import/collada/draft.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "import/materials.hpp"

namespace inkpass {

// What a SceneDraft holds, for the way back from the worker.

static void carryMembers(Conduit& conduit, Primitive& primitive) {
    conduit(primitive.positions, primitive.normals, primitive.uvs[BaseMap], primitive.uvs[EmissiveMap],
            primitive.uvs[NormalMap], primitive.colors, primitive.joints, primitive.weights, primitive.indices,
            primitive.material);
}

static void carryMembers(Conduit& conduit, Mesh& mesh) {
    conduit(mesh.primitives);
}

static void carryMembers(Conduit& conduit, Node& node) {
    conduit(node.name, node.parent, node.translation, node.rotation, node.scale, node.matrix, node.mesh, node.skin);
}

static void carryMembers(Conduit& conduit, Skin& skin) {
    conduit(skin.joints, skin.inverseBind);
}

static void carryMembers(Conduit& conduit, Channel& channel) {
    conduit(channel.node, channel.property, channel.interpolation, channel.times, channel.values);
}

static void carryMembers(Conduit& conduit, Clip& clip) {
    conduit(clip.name, clip.channels);
}

static void carryMembers(Conduit& conduit, NamedCamera& camera) {
    conduit(camera.name, camera.camera);
}

static void carryMembers(Conduit& conduit, NamedMap& map) {
    conduit(map.name, map.embedded, map.wrapU, map.wrapV);
}

static void carryMembers(Conduit& conduit, MaterialDraft& material) {
    conduit(material.name, material.color, material.emissive, material.opacity, material.baseMap, material.emissiveMap,
            material.opacityMap, material.bumpMap, material.roughness);
}

void carryMembers(Conduit& conduit, SceneDraft& draft) {
    Model& model = draft.model;
    conduit(model.meshes, model.nodes, model.skins, model.clips, model.cameras, model.lights, draft.materials,
            draft.embeddedImages, draft.hasPointsOrLines);
}

namespace {

Map loadMap(const NamedMap& named, const SceneDraft& draft, const ImportJob& job) {
    if (named.name.empty()) return {};
    const std::string name = decodeText(named.name);
    const bool embedded = named.embedded >= 0 && static_cast<size_t>(named.embedded) < draft.embeddedImages.size();
    return {embedded ? job.resolver.embeddedImage(draft.embeddedImages[named.embedded], name, job.where)
                     : job.resolver.image(name, job.where),
            named.wrapU, named.wrapV};
}

Material loadMaterial(const MaterialDraft& source, const SceneDraft& draft, const ImportJob& job) {
    Material material{.name = decodeText(source.name), .baseColor = vec4(source.color, 1), .emissive = source.emissive};
    // A map stands in place of its colour.
    material.maps[BaseMap] = loadMap(source.baseMap, draft, job);
    if (material.maps[BaseMap].image) {
        material.baseColor = vec4(1);
    } else if (!source.baseMap.name.empty() && source.color == vec3(0)) {
        material.baseColor = Material().baseColor;
    }
    material.maps[EmissiveMap] = loadMap(source.emissiveMap, draft, job);
    if (!source.emissiveMap.name.empty()) material.emissive = vec3(material.maps[EmissiveMap].image ? 1 : 0);
    if (source.opacityMap.name.empty()) applyOpacity(material, source.opacity);
    applyOpacityMap(material, loadMap(source.opacityMap, draft, job), job.resolver);
    applyBumpMap(material, loadMap(source.bumpMap, draft, job), 1, job);
    material.roughness = source.roughness;
    return material;
}

}  // namespace

Model readWithAssimp(std::string bytes, const ImportJob& job) {
    const Containment terms{job.where, bytes.size(), job.progress.part(0, 0.9F)};
    SceneDraft draft = runContained(ColladaTask{std::move(bytes)}, terms);

    Model& model = draft.model;
    const auto hasTriangles = [](const Mesh& mesh) { return triangleCount(mesh) > 0; };
    if (draft.hasPointsOrLines) reportPointsOrLines(job, std::ranges::any_of(model.meshes, hasTriangles));
    for (const MaterialDraft& material : draft.materials) {
        job.progress.report(0.9F);
        model.materials.push_back(loadMaterial(material, draft, job));
    }
    for (Node& node : model.nodes) node.name = decodeText(node.name);
    for (Clip& clip : model.clips) clip.name = decodeText(clip.name);
    for (NamedCamera& camera : model.cameras) camera.name = decodeText(camera.name);
    return std::move(model);
}

}  // namespace inkpass
