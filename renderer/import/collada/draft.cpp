#include "import/collada/draft.hpp"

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
    serializer(camera.name, camera.camera, camera.mount);
}

static void serialize(Serializer& serializer, CameraNode& mount) {
    serializer(mount.name, mount.node);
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
    serializer(model.meshes, model.nodes, model.skins, model.clips, model.cameras, model.cameraNodes, model.lights,
               draft.materials, draft.embeddedImages, draft.hasPointsOrLines, draft.losesInfluences, draft.movesLights);
}

}  // namespace inkpass
