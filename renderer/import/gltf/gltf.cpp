#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

#include "import/cameras_and_lights.hpp"
#include "import/gltf/file.hpp"
#include "import/limits.hpp"
#include "import/primitives.hpp"

namespace inkpass {
namespace {

/// The file's nodes in an order that has parents first.
struct NodeOrder {
    std::vector<int> sources;  // by place in that order
    std::vector<int> parents;  // these three by index in the file
    std::vector<int> places;
    std::vector<bool> shown;
};

NodeOrder orderNodes(const GltfFile& file) {
    const std::vector<tinygltf::Node>& nodes = file.json.nodes;
    const std::vector<tinygltf::Scene>& scenes = file.json.scenes;
    const auto count = static_cast<int>(nodes.size());
    NodeOrder order{{}, std::vector(count, -1), std::vector(count, -1), std::vector(count, scenes.empty())};
    for (int i = 0; i < count; ++i) {
        for (const int child : nodes[i].children) {
            if (file.at(order.parents, child, "node") >= 0)
                fail(file.job.where, "node {} has more than one parent", child);
            order.parents[child] = i;
        }
    }
    if (!scenes.empty()) {
        for (const int root : file.at(scenes, std::max(file.json.defaultScene, 0), "scene").nodes) {
            file.at(nodes, root, "node");
            order.shown[root] = true;
        }
    }
    for (int i = 0; i < count; ++i) {
        if (order.parents[i] < 0) order.sources.push_back(i);
    }
    std::vector<uint64_t> depths(count, 1);
    for (size_t place = 0; place < order.sources.size(); ++place) {
        const int node = order.sources[place];
        order.places[node] = static_cast<int>(place);
        checkLimit(depths[node], kMaxNodeDepth, "levels of nodes", file.job.where);
        for (const int child : nodes[node].children) {
            order.sources.push_back(child);
            depths[child] = depths[node] + 1;
            if (order.shown[node]) order.shown[child] = true;
        }
    }
    if (order.sources.size() < nodes.size()) fail(file.job.where, "its nodes form a loop: one is its own ancestor");
    return order;
}

glm::quat rotationOf(vec4 xyzw) {
    return glm::normalize(glm::quat(xyzw.w, xyzw.x, xyzw.y, xyzw.z));
}

dvec3 exactTranslation(const tinygltf::Node& node) {
    if (node.matrix.size() == 16) return glm::make_vec3(&node.matrix[12]);
    return node.translation.size() == 3 ? glm::make_vec3(node.translation.data()) : dvec3(0);
}

Node readNode(GltfFile& file, const NodeOrder& order, int index, const Model& model) {
    const tinygltf::Node& source = file.json.nodes[index];
    Node node{.name = source.name, .parent = order.parents[index] < 0 ? -1 : order.places[order.parents[index]]};
    node.translation = exactTranslation(source);
    node.rotation = rotationOf(vectorOr(source.rotation, vec4(0, 0, 0, 1)));
    node.scale = vectorOr(source.scale, vec4(1));
    if (source.matrix.size() == 16) node.matrix = glm::make_mat4(source.matrix.data());
    node.hidden = !flagOr(member(member(source.extensions, "KHR_node_visibility"), "visible"), true) ||
                  (node.parent >= 0 && model.nodes[node.parent].hidden);
    if (source.mesh < 0 || !order.shown[index]) return node;

    const tinygltf::Mesh& mesh = file.at(file.json.meshes, source.mesh, "mesh");
    node.mesh = source.mesh;
    node.skin = std::max(source.skin, -1);
    if (node.name.empty()) node.name = mesh.name;
    size_t targets = 0;
    for (const tinygltf::Primitive& primitive : mesh.primitives) targets = std::max(targets, primitive.targets.size());
    file.spend(targets + mesh.primitives.size(), sizeof(float));
    const std::vector<double>& weights = source.weights.empty() ? mesh.weights : source.weights;
    node.morphWeights.resize(targets);
    for (size_t i = 0; i < std::min(targets, weights.size()); ++i)
        node.morphWeights[i] = static_cast<float>(std::clamp(weights[i], -1e3, 1e3));
    return node;
}

/// Gives the mesh of a node with EXT_mesh_gpu_instancing to one new child for each instance.
void addInstances(GltfFile& file, const tinygltf::Node& source, int place, Model& model) {
    const tinygltf::Value* lists = member(member(source.extensions, "EXT_mesh_gpu_instancing"), "attributes");
    if (lists == nullptr || model.nodes[place].mesh < 0) return;
    const auto read = [&](const char* name) {
        const int accessor = indexOr(member(lists, name), -1);
        return accessor < 0 ? std::vector<vec4>() : file.vectors<vec4>(accessor);
    };
    const std::vector<vec4> translations = read("TRANSLATION"), rotations = read("ROTATION"), scales = read("SCALE");
    const size_t count = std::max({translations.size(), rotations.size(), scales.size()});
    checkLimit(model.nodes.size() + count, kMaxNodes, "nodes", file.job.where);
    file.spend(count, model.nodes[place].name.size() + model.nodes[place].morphWeights.size() * sizeof(float));
    for (size_t i = 0; i < count; ++i) {
        const Node& owner = model.nodes[place];
        Node instance{.name = owner.name, .parent = place, .mesh = owner.mesh, .morphWeights = owner.morphWeights};
        if (i < translations.size()) instance.translation = translations[i];
        if (i < rotations.size()) instance.rotation = rotationOf(rotations[i]);
        if (i < scales.size()) instance.scale = scales[i];
        model.nodes.push_back(std::move(instance));
    }
    if (count > 0) model.nodes[place].mesh = -1;
}

void readSkins(GltfFile& file, const NodeOrder& order, Model& model) {
    for (const tinygltf::Skin& source : file.json.skins) {
        Skin& skin = model.skins.emplace_back();
        for (const int joint : source.joints) skin.joints.push_back(file.at(order.places, joint, "node"));
        if (source.inverseBindMatrices >= 0) skin.inverseBind = file.vectors<mat4>(source.inverseBindMatrices);
        skin.inverseBind.resize(skin.joints.size(), mat4(1));
    }
    std::vector<size_t> jointsNeeded(model.meshes.size());
    for (size_t i = 0; i < model.meshes.size(); ++i) {
        for (const Primitive& primitive : model.meshes[i].primitives) {
            for (const glm::u16vec4& joints : primitive.joints) {
                jointsNeeded[i] =
                    std::max<size_t>(jointsNeeded[i], 1 + std::max({joints.x, joints.y, joints.z, joints.w}));
            }
        }
    }
    for (Node& node : model.nodes) {
        if (node.mesh < 0 || jointsNeeded[node.mesh] == 0) node.skin = -1;
        if (node.skin < 0) continue;
        const size_t joints = file.at(model.skins, node.skin, "skin").joints.size();
        if (jointsNeeded[node.mesh] > joints)
            fail(file.job.where, "a vertex names joint {}, but its skin has {}", jointsNeeded[node.mesh] - 1, joints);
    }
}

/// To the model's last clip, unless the channel moves something that is not drawn.
void addChannel(GltfFile& file, const tinygltf::Animation& animation, const tinygltf::AnimationChannel& source,
                const NodeOrder& order, Model& model) {
    constexpr std::array kPaths = {"translation", "rotation", "scale", "weights"};  // as Channel::Property has them
    const size_t property = std::ranges::find(kPaths, source.target_path) - kPaths.begin();
    if (property == kPaths.size() || source.target_node < 0) return;
    Channel channel{file.at(order.places, source.target_node, "node"), static_cast<Channel::Property>(property)};
    Node& node = model.nodes[channel.node];
    size_t width = std::array<size_t, 4>{3, 4, 3, node.morphWeights.size()}[property];
    if (width == 0) return;

    const tinygltf::AnimationSampler& sampler = file.at(animation.samplers, source.sampler, "animation sampler");
    if (sampler.interpolation == "STEP") channel.interpolation = Channel::Interpolation::Step;
    if (sampler.interpolation == "CUBICSPLINE") {
        channel.interpolation = Channel::Interpolation::CubicSpline;
        width *= 3;
    }
    channel.times = file.vectors<float>(sampler.input);
    channel.values = file.floats(sampler.output);
    if (channel.values.size() != channel.times.size() * width) channel.times.clear();  // which finishModel() reports
    if (node.matrix && channel.property != Channel::Property::MorphWeights) splitMatrix(node);
    model.clips.back().channels.push_back(std::move(channel));
}

void readClips(GltfFile& file, const NodeOrder& order, Model& model) {
    for (const tinygltf::Animation& animation : file.json.animations) {
        model.clips.push_back({.name = animation.name});
        for (const tinygltf::AnimationChannel& source : animation.channels)
            addChannel(file, animation, source, order, model);
    }
}

/// Maps put a model on the globe by the translation of a root node, which JSON gives more exactly than a float can.
void chooseOrigin(const GltfFile& file, const NodeOrder& order, Model& model) {
    auto anchor =
        std::ranges::find_if(model.nodes, [](const Node& node) { return node.mesh >= 0; }) - model.nodes.begin();
    if (static_cast<size_t>(anchor) == model.nodes.size()) return;
    while (model.nodes[anchor].parent >= 0) anchor = model.nodes[anchor].parent;
    const dvec3 reference = exactTranslation(file.json.nodes[order.sources[anchor]]);
    if (reference == dvec3(0)) return;
    const auto moveRoots = [&](dvec3 origin) {
        for (size_t i = 0; i < model.nodes.size() && model.nodes[i].parent < 0; ++i) {
            Node& root = model.nodes[i];
            root.translation = exactTranslation(file.json.nodes[order.sources[i]]) - origin;
            if (root.matrix) (*root.matrix)[3] = vec4(root.translation, 1);
        }
    };
    moveRoots(reference);
    const Box bounds = restBounds(model);
    model.origin = originFor(std::array{reference + dvec3(bounds.min), reference + dvec3(bounds.max)});
    moveRoots(model.origin);
    for (Clip& clip : model.clips) {
        for (Channel& channel : clip.channels) {
            if (channel.property != Channel::Property::Translation || model.nodes[channel.node].parent >= 0) continue;
            const bool cubic = channel.interpolation == Channel::Interpolation::CubicSpline;
            for (size_t i = 0; i < channel.values.size(); ++i) {
                const bool tangent = cubic && i / 3 % 3 != 1;
                if (!tangent)
                    channel.values[i] = static_cast<float>(channel.values[i] - model.origin[static_cast<int>(i % 3)]);
            }
        }
    }
}

void readCamerasAndLights(const GltfFile& file, const NodeOrder& order, Model& model) {
    std::vector<FileCamera> cameras;
    std::vector<FileLight> lights;
    for (size_t i = 0; i < file.json.nodes.size(); ++i) {
        const tinygltf::Node& node = file.json.nodes[i];
        if (!order.shown[i]) continue;
        if (node.camera >= 0) {
            const tinygltf::Camera& camera = file.at(file.json.cameras, node.camera, "camera");
            cameras.push_back({.name = node.name.empty() ? camera.name : node.name,
                               .node = order.places[i],
                               .fov = static_cast<float>(camera.perspective.yfov),
                               .orthoHeight = static_cast<float>(2 * std::abs(camera.orthographic.ymag))});
        }
        if (const int index = indexOr(member(member(node.extensions, "KHR_lights_punctual"), "light"), -1);
            index >= 0 && !model.nodes[order.places[i]].hidden) {
            const tinygltf::Light& light = file.at(file.json.lights, index, "light");
            lights.push_back({.kind = light.type == "directional" ? Light::Kind::Sun : Light::Kind::Point,
                              .node = order.places[i],
                              .color = vec3(vectorOr(light.color, vec4(1))) * static_cast<float>(light.intensity),
                              .range = static_cast<float>(light.range)});
            if (light.type != "spot") continue;
            lights.back().innerAngle = static_cast<float>(glm::degrees(light.spot.innerConeAngle));
            lights.back().outerAngle = static_cast<float>(glm::degrees(light.spot.outerConeAngle));
        }
    }
    if (clipsMoveAny(model, lights)) warnLeftOut(file.job, kLightMotion);
    placeCamerasAndLights(model, cameras, lights);
}

}  // namespace

Model readGltf(std::string bytes, const ImportJob& job) {
    GltfFile file(std::move(bytes), job);
    if (file.json.nodes.empty()) {
        // A library of meshes, with no scene to place them.
        for (size_t i = 0; i < file.json.meshes.size(); ++i) file.json.nodes.emplace_back().mesh = static_cast<int>(i);
        file.json.scenes.clear();
    }
    const NodeOrder order = orderNodes(file);
    Model model;
    for (const int source : order.sources) model.nodes.push_back(readNode(file, order, source, model));
    for (const int source : order.sources) addInstances(file, file.json.nodes[source], order.places[source], model);
    decompressDraco(file);
    readGltfMeshes(file, model);
    readSkins(file, order, model);
    readClips(file, order, model);
    readHumanoid(file, order.places, model);
    readMorphNames(file, order.places, model);
    chooseOrigin(file, order, model);
    turnVrmToFront(file, model);
    readCamerasAndLights(file, order, model);
    warnOfGltfLeftOut(file, model);
    return model;
}

}  // namespace inkpass
