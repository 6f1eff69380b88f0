// Rewrites a Collada file into what Assimp 5.2 reads correctly, has the worker draft it, and gives the draft its
// images.
#include <pugixml.hpp>

#include <algorithm>
#include <map>
#include <sstream>

#include "core/text.hpp"
#include "import/cameras_and_lights.hpp"
#include "import/collada/draft.hpp"
#include "import/collada/left_out.hpp"
#include "import/formats.hpp"
#include "import/materials.hpp"
#include "import/primitives.hpp"

namespace inkpass {
namespace {

/// Assimp fails on any file that has a morph. This removes each, and points what used it at its base shape.
bool removeMorphs(pugi::xml_document& document) {
    std::map<std::string, std::string> baseShapes;  // by the URL of the morph
    for (const pugi::xpath_node& found : document.select_nodes("/COLLADA/library_controllers/controller[morph]")) {
        const pugi::xml_node controller = found.node();
        baseShapes.emplace(std::string("#") + controller.attribute("id").value(),
                           controller.child("morph").attribute("source").value());
        controller.parent().remove_child(controller);
    }
    for (const pugi::xpath_node& link : document.select_nodes("//@url | //@source")) {
        if (const auto shape = baseShapes.find(link.attribute().value()); shape != baseShapes.end())
            link.attribute() = shape->second.c_str();
    }
    return !baseShapes.empty();
}

std::string rewritten(std::string text, const ImportJob& job) {
    pugi::xml_document document;
    // Text is trimmed because Assimp refuses a colour that begins with a space.
    const pugi::xml_parse_result result = document.load_buffer_inplace(
        text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) fail(job.where, "is damaged at byte {}: {}", result.offset, lowerCase(result.description()));

    warnOfColladaLeftOut(document, job);
    if (removeMorphs(document))
        job.warnings.add(job.where, "morph targets are left out; export as glTF or FBX to keep them");
    // A channel that moves a node targets NODE/TRANSFORM. Assimp writes the values of others, such as a morph's
    // weights, over a node's first transform, but ignores any target with two slashes.
    for (const pugi::xpath_node& target :
         document.select_nodes("//channel/@target[not(contains(., '/')) or contains(., 'morph-weights')]"))
        target.attribute() = "//";
    // The matrix is optional, but without it Assimp shrinks a skin to a point.
    for (const pugi::xpath_node& skin : document.select_nodes("//skin[not(bind_shape_matrix)]"))
        skin.node().prepend_child("bind_shape_matrix").text() = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1";

    std::ostringstream output;
    document.save(output, "", pugi::format_raw | pugi::format_no_declaration);
    return std::move(output).str();
}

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

Model readWithAssimp(std::string bytes, const char* extension, const ImportJob& job) {
    const WorkerOptions options{job.where, bytes.size(), job.progress.part(0, 0.9F)};
    SceneDraft draft = runInWorker(ColladaTask{std::move(bytes), extension}, options);

    Model& model = draft.model;
    const auto hasTriangles = [](const Mesh& mesh) { return triangleCount(mesh) > 0; };
    if (draft.hasPointsOrLines) reportPointsOrLines(job, std::ranges::any_of(model.meshes, hasTriangles));
    if (draft.losesInfluences) warnLeftOut(job, kLostInfluences);
    if (draft.movesLights) warnLeftOut(job, kLightMotion);
    for (const MaterialDraft& material : draft.materials) {
        job.progress.report(0.9F);
        model.materials.push_back(loadMaterial(material, draft, job));
    }
    for (Node& node : model.nodes) node.name = decodeText(node.name);
    for (Clip& clip : model.clips) clip.name = decodeText(clip.name);
    for (NamedCamera& camera : model.cameras) {
        camera.name = decodeText(camera.name);
        camera.mount = decodeText(camera.mount);
    }
    for (CameraNode& mount : model.cameraNodes) mount.name = decodeText(mount.name);
    return std::move(model);
}

}  // namespace

Model readCollada(std::string bytes, const ImportJob& job) {
    bytes = decodeText(std::move(bytes));
    if (bytes.find("<COLLADA") == std::string::npos) fail(job.where, "is not Collada: it has no <COLLADA> element");
    if (bytes.rfind("</COLLADA>") == std::string::npos) fail(job.where, "is cut short: it does not end in </COLLADA>");
    return readWithAssimp(rewritten(std::move(bytes), job), "dae", job);
}

Model read3ds(std::string bytes, const ImportJob& job) {
    if (!bytes.starts_with("MM")) fail(job.where, "is not a 3D Studio file");
    return readWithAssimp(std::move(bytes), "3ds", job);
}

}  // namespace inkpass
