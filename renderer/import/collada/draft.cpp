#include "import/collada/draft.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "import/materials.hpp"

namespace inkpass {

// What a SceneDraft holds, for the way back from the worker.

static void serialize(Serializer& serializer, Primitive& primitive) {
    serializer(primitive.positions, primitive.normals, primitive.uvs[BaseMap], primitive.uvs[EmissiveMap],
               primitive.uvs[NormalMap], primitive.colors, primitive.joints, primitive.weights, primitive.indices,
               primitive.material);
}

static void serialize(Serializer& serializer, Mesh& mesh) {
    serializer(mesh.primitives);
}

static void serialize(Serializer& serializer, Node& node) {
    serializer(node.name, node.parent, node.translation, node.rotation, node.scale, node.matrix, node.mesh, node.skin);
}

static void serialize(Serializer& serializer, Skin& skin) {
    serializer(skin.joints, skin.inverseBind);
}

static void serialize(Serializer& serializer, Channel& channel) {
    serializer(channel.node, channel.property, channel.interpolation, channel.times, channel.values);
}

static void serialize(Serializer& serializer, Clip& clip) {
    serializer(clip.name, clip.channels);
}

static void serialize(Serializer& serializer, NamedCamera& camera) {
    serializer(camera.name, camera.camera);
}

static void serialize(Serializer& serializer, NamedMap& map) {
    serializer(map.name, map.embedded, map.wrapU, map.wrapV);
}

static void serialize(Serializer& serializer, MaterialDraft& material) {
    serializer(material.name, material.color, material.emissive, material.opacity, material.baseMap,
               material.emissiveMap, material.opacityMap, material.bumpMap, material.roughness);
}

void serialize(Serializer& serializer, SceneDraft& draft) {
    Model& model = draft.model;
    serializer(model.meshes, model.nodes, model.skins, model.clips, model.cameras, model.lights, draft.materials,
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
    const WorkerOptions options{job.where, bytes.size(), job.progress.part(0, 0.9F)};
    SceneDraft draft = runInWorker(ColladaTask{std::move(bytes)}, options);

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
