#include "export/glb/glb.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

#include "export/glb/materials.hpp"
#include "export/glb/meshes.hpp"
#include "export/glb/motion.hpp"
#include "scene/marks.hpp"
#include "scene/motion.hpp"
#include "scene/particles.hpp"

namespace inkpass::exporting {
namespace {

using Tracks = std::map<int, Motion::Track>;

Json extras(Json values) {
    return {{"inkpass", std::move(values)}};
}

mat4 matrixOfCamera(const Camera& camera) {
    return glm::translate(mat4(1), camera.eye) * mat4(cameraAxes(camera));
}

/// Keeps the morph targets that ever have a weight. Returns their weights for each key.
std::vector<float> chooseMorphs(const Mesh& mesh, const Motion::Track& track, MeshUse& use) {
    size_t count = 0;
    for (const Primitive& primitive : mesh.primitives) count = std::max(count, primitive.morphs.size());
    for (size_t morph = 0; morph < std::min(count, track.morphWeights.front().size()); ++morph) {
        if (std::ranges::none_of(track.morphWeights, [&](const auto& key) { return key[morph] != 0; })) continue;
        use.morphs.push_back(morph);
        use.weights.push_back(track.morphWeights.front()[morph]);
    }
    std::vector<float> weights;
    for (const std::vector<float>& key : track.morphWeights) {
        for (const size_t morph : use.morphs) weights.push_back(key[morph]);
    }
    return weights;
}

class SceneWriter {
public:
    SceneWriter(const Document& document, const PosedScene& posed) : document_(document), posed_(posed) {}

    void addObjects(const Progress& progress) {
        const std::vector<bool> marked = markedObjects(marks_, posed_);
        for (size_t index = 0; index < marked.size(); ++index) {
            progress.report(static_cast<float>(index) / static_cast<float>(marked.size()));
            const Object& object = posed_.objects()[index];
            const std::vector<size_t> children = addParts(static_cast<int>(index));
            const Json facts{{"object", index},
                             {"marked", static_cast<bool>(marked[index])},
                             {"sky", object.sky},
                             {"shadow", object.shadow}};
            if (!children.empty())
                roots_.push_back(
                    nodes_.add({{"name", object.name}, {"children", children}, {"extras", extras(facts)}}));
        }
    }

    /// Each of Imprint's balls is a node, as large as its radius, that goes with its object.
    void addBalls() {
        const std::vector<Focus> balls = ballsOf(marks_, posed_, settings_);
        for (size_t i = 0; i < balls.size(); ++i) {
            const int object = !marks_.ball && balls.size() == marks_.objects.size() ? marks_.objects[i] : -1;
            std::vector<mat4> path{mat4(1)};
            if (object >= 0) path = motion_.tracksOf(object, {0}, true)[0].matrices;
            const vec3 start(path.front()[3]);
            for (mat4& key : path)
                key =
                    glm::scale(glm::translate(mat4(1), balls[i].center + vec3(key[3]) - start), vec3(balls[i].radius));
            roots_.push_back(nodes_.add({{"name", "ball"}, {"extras", extras({{"ball", true}})}}, path));
        }
    }

    void addCamera(float aspect) {
        const Camera& camera = document_.camera;
        const Projection view = project(camera, aspect, posed_.bounds());
        Json lens{{"znear", view.near}, {"zfar", view.far}};
        lens.update(camera.ortho ? Json{{"xmag", view.halfExtent.x}, {"ymag", view.halfExtent.y}}
                                 : Json{{"yfov", glm::radians(camera.fov)}, {"aspectRatio", aspect}});
        const char* type = camera.ortho ? "orthographic" : "perspective";
        const size_t index = file_.add("cameras", {{"type", type}, {type, lens}});
        roots_.push_back(nodes_.add({{"name", "camera"}, {"camera", index}}, {matrixOfCamera(camera)}));
    }

    void addLights() {
        std::vector<Light> lights = document_.scene.lights;
        emitFireLights(document_.scene, document_.time, lights);
        for (const Light& light : lights) addLight(light);
    }

    std::string finish(Maps maps, const Progress& progress) {
        materials_.finish(maps == Maps::Small, progress);
        nodes_.finish();
        file_.json["scene"] = file_.add("scenes", {{"nodes", roots_}});
        return file_.finish();
    }

private:
    void addLight(const Light& light) {
        constexpr const char* kExtension = "KHR_lights_punctual";
        constexpr std::array kTypes{"directional", "point", "spot"};
        constexpr float kAtHalfRange = 0.5625F;  // of a lamp's strength; there the inverse square is made to agree
        const bool sun = light.kind == Light::Kind::Sun;
        const float falloff = sun ? 1 : kAtHalfRange * light.range * light.range / 4;
        const float peak = std::max(largest(light.color), 1.0F);
        Json json{{"type", kTypes[static_cast<size_t>(light.kind)]},
                  {"color", jsonOf(light.color / peak)},
                  {"intensity", kPi * falloff * peak * light.intensity}};
        if (!sun) json["range"] = light.range;
        const float outer =
            glm::radians(std::clamp(light.outerAngle, 0.01F, 89.99F));  // as glTF allows, with the inner below it
        if (light.kind == Light::Kind::Spot)
            json["spot"] = {{"innerConeAngle", std::min(glm::radians(light.innerAngle), 0.999F * outer)},
                            {"outerConeAngle", outer}};
        file_.noteExtension(kExtension);
        Json& lights = file_.json["extensions"][kExtension]["lights"];
        lights.push_back(std::move(json));
        Json node{{"name", sun ? "sun" : "lamp"}, {"extensions", {{kExtension, {{"light", lights.size() - 1}}}}}};
        if (!sun) node["extras"] = extras({{"range", light.range}});  // Godot's importer caps the light's own
        mat4 matrix = matrixOfCamera({.eye = vec3(0), .target = light.direction});
        matrix[3] = vec4(light.position, 1);
        roots_.push_back(nodes_.add(node, {matrix}));
    }

    /// Returns the nodes of its meshes and of its skeleton.
    std::vector<size_t> addParts(int object) {
        const auto [first, end] = posed_.instancesOf(object);
        const Model& model = *posed_.objects()[object].model;
        const bool hasClips = !clipsOf(posed_.objects()[object]).empty();
        std::vector<size_t> shown;
        std::vector<int> sampled;
        for (size_t i = first; i < end; ++i) {
            const Instance& instance = posed_.instances()[i];
            if (instance.moves || hasClips ? instance.alwaysHidden() : instance.hidden) continue;
            shown.push_back(i);
            sampled.push_back(instance.node);
            if (const int skin = model.nodes[instance.node].skin; skin >= 0)
                sampled.insert(sampled.end(), model.skins[skin].joints.begin(), model.skins[skin].joints.end());
        }
        if (shown.empty()) return {};
        const Instance& any = posed_.instances()[shown.front()];
        const Tracks tracks = any.moves || hasClips || sampled.size() > 1 || any.deformed
                                  ? motion_.tracksOf(object, sampled, any.moves || hasClips)
                                  : Tracks{{any.node, {{any.world}, {{}}, {true}}}};
        std::vector<size_t> steady, switches;
        for (const size_t i : shown) {
            const Instance& instance = posed_.instances()[i];
            const std::vector<bool>& visible = tracks.at(instance.node).visible;
            const auto keysShown = std::count(visible.begin(), visible.end(), true);
            if (!instance.followsClip || keysShown == std::ssize(visible)) {
                steady.push_back(i);
            } else if (keysShown > 0) {
                // It has a skeleton of its own, since a skin follows only its joints.
                const std::vector<size_t> own = addWithSkeleton({i}, tracks);
                if (!own.empty()) switches.push_back(nodes_.addSwitch(own, visible));
            }
        }
        std::vector<size_t> children = addWithSkeleton(steady, tracks);
        children.insert(children.end(), switches.begin(), switches.end());
        return children;
    }

    std::vector<size_t> addWithSkeleton(const std::vector<size_t>& instances, const Tracks& tracks) {
        std::vector<size_t> children;
        joints_.clear();
        for (const size_t instance : instances) {
            if (const std::optional<size_t> node = addPart(instance, tracks)) children.push_back(*node);
        }
        std::vector<size_t> joints;
        for (const auto& [node, joint] : joints_) joints.push_back(joint);
        if (!joints.empty()) children.push_back(nodes_.add({{"name", "skeleton"}, {"children", joints}}));
        return children;
    }

    std::optional<size_t> addPart(size_t index, const Tracks& tracks) {
        const Instance& instance = posed_.instances()[index];
        const Node& source = instance.model->nodes[instance.node];
        const Motion::Track& track = tracks.at(instance.node);
        const bool skinned = source.skin >= 0;
        // glTF ignores the node of a skin. Patterns that stay on the surface want its vertices in the world's units.
        MeshUse use{.baked = skinned ? glm::scale(mat4(1), glm::max(glm::abs(trsOf(instance.world).scale), 1e-20F))
                                     : shearOf(track.matrices.front())};
        if (skinned && instance.mirrored()) use.baked[2] = -use.baked[2];
        if (skinned) use.spareJoint = static_cast<uint16_t>(instance.model->skins[source.skin].joints.size());
        const std::vector<float> weights = chooseMorphs(*instance.mesh, track, use);
        const std::optional<size_t> mesh = addMesh(index, use);
        if (!mesh) return std::nullopt;

        Json json{{"name", source.name}, {"mesh", *mesh}};
        if (instance.backdrop) json["extras"] = extras({{"shadow", false}});
        if (skinned) json["skin"] = addSkin(instance, tracks, glm::inverse(use.baked));
        const size_t node = skinned ? nodes_.add(std::move(json)) : nodes_.add(std::move(json), track.matrices);
        if (track.matrices.size() > 1) nodes_.animate(node, "weights", weights, 1);
        return node;
    }

    /// Once for all instances that draw it alike. Returns its index, or nothing if none of the instance shows.
    std::optional<size_t> addMesh(size_t instance, const MeshUse& use) {
        const Instance& placed = posed_.instances()[instance];
        const std::vector<Primitive>& primitives = placed.mesh->primitives;
        std::pair key(placed.mesh, std::vector<uint32_t>(primitives.size()));
        for (size_t i = 0; i < primitives.size(); ++i) key.second[i] = settings_.indexOf(instance, i);
        const bool plain = use.baked == mat4(1) && !use.spareJoint && use.morphs.empty() && !placed.head;
        if (plain && meshes_.contains(key)) return meshes_[key];

        std::optional<mat4> toHead;
        if (placed.head) toHead = placed.head->fromRest * glm::inverse(use.baked);
        Json mesh = Json::object();
        for (size_t i = 0; i < primitives.size(); ++i) {
            const MaterialSettings& settings = settings_.of(instance, i);
            if (settings.opacity == 0.0F || primitives[i].indices.empty()) continue;
            Json json = geometryOf(file_, primitives[i], use);
            json["material"] =
                materials_.add(*placed.model, primitives[i], settings,
                               showsBack(*placed.model, primitives[i], document_.scene.cullBackfaces), toHead);
            mesh["primitives"].push_back(std::move(json));
        }
        if (mesh.empty()) return std::nullopt;
        if (!use.weights.empty()) mesh["weights"] = use.weights;
        const size_t index = file_.add("meshes", std::move(mesh));
        if (plain) meshes_[key] = index;
        return index;
    }

    size_t addSkin(const Instance& instance, const Tracks& tracks, const mat4& unbaked) {
        Skin skin = instance.model->skins[instance.model->nodes[instance.node].skin];
        skin.joints.push_back(instance.node);
        skin.inverseBind.emplace_back(1);
        std::vector<size_t> joints;
        std::map<int, int> uses;  // glTF wants each joint of a skin to be another node
        for (size_t i = 0; i < skin.joints.size(); ++i) {
            const int node = skin.joints[i];
            const std::vector<mat4>& matrices = tracks.at(node).matrices;
            const auto [joint, added] = joints_.try_emplace({node, uses[node]++});
            if (added) joint->second = nodes_.add({{"name", instance.model->nodes[node].name}}, matrices);
            joints.push_back(joint->second);
            skin.inverseBind[i] = shearOf(matrices.front()) * skin.inverseBind[i] * unbaked;
        }
        const size_t matrices = file_.addElements(skin.inverseBind);
        return file_.add("skins", {{"joints", joints}, {"inverseBindMatrices", matrices}});
    }

    const Document& document_;
    const PosedScene& posed_;
    SettingsTable settings_{document_.scene, posed_};
    Marks marks_ = marksOf(document_.scene, posed_, settings_);
    Motion motion_{document_.scene, document_.time};
    GlbFile file_;
    GlbMaterials materials_{file_};
    GlbNodes nodes_{file_, motion_.reels()};
    std::vector<size_t> roots_;
    std::map<std::pair<const Mesh*, std::vector<uint32_t>>, size_t> meshes_;  // and the settings of its primitives
    std::map<std::pair<int, int>, size_t> joints_;  // of the skeleton at hand, by the model's node and its use
};

}  // namespace

std::string encodeGlb(const Document& document, const PosedScene& posed, float aspect, Maps maps,
                      const Progress& progress) {
    SceneWriter writer(document, posed);
    writer.addObjects(progress.part(0, 0.3F));
    writer.addBalls();
    writer.addLights();
    writer.addCamera(aspect);
    return writer.finish(maps, progress.part(0.3F, 1));
}

}  // namespace inkpass::exporting
