#include "worker/assimp.hpp"

#include <assimp/config.h>
#include <assimp/scene.h>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "import/cameras_and_lights.hpp"
#include "import/formats.hpp"
#include "import/limits.hpp"

namespace inkpass {
namespace {

using NodesByName = std::map<std::string, int>;

mat4 matrixOf(const aiMatrix4x4& rows) {
    return glm::transpose(glm::make_mat4(&rows.a1));
}

vec3 vectorOf(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

/// Fills the model's nodes, parents first, and returns what each was made from.
std::vector<const aiNode*> flattenNodes(const aiNode& root, Model& model, const Location& where) {
    std::vector<const aiNode*> sources = {&root};
    std::vector<uint64_t> depths = {1};
    model.nodes.emplace_back();
    for (size_t i = 0; i < sources.size(); ++i) {
        checkLimit(depths[i], kMaxNodeDepth, "levels of nodes", where);
        checkLimit(sources.size(), kMaxNodes, "nodes", where);
        model.nodes[i].name = sources[i]->mName.C_Str();
        model.nodes[i].matrix = matrixOf(sources[i]->mTransformation);
        for (const aiNode* child : std::span(sources[i]->mChildren, sources[i]->mNumChildren)) {
            sources.push_back(child);
            depths.push_back(depths[i] + 1);
            model.nodes.push_back({.parent = static_cast<int>(i)});
        }
    }
    return sources;
}

/// Makes one mesh, and one skin if they have bones, of the meshes that a node shows.
Node draftMesh(const aiScene& scene, std::span<const unsigned> parts, const NodesByName& nodes, SceneDraft& draft,
               const Location& where) {
    Model& model = draft.model;
    Node shown{.mesh = static_cast<int>(model.meshes.size())};
    Mesh mesh;
    Skin skin;
    for (const unsigned part : parts) {
        if (part >= scene.mNumMeshes) fail(where, "a node names a mesh that is not there");
        mesh.primitives.push_back(draftPrimitive(scene, part, skin.joints.size(), draft, where));
        const aiMesh& source = *scene.mMeshes[part];
        for (const aiBone* bone : std::span(source.mBones, source.mNumBones)) {
            const auto joint = nodes.find(bone->mName.C_Str());
            if (joint == nodes.end())
                fail(where, "a skin names the joint '{}', which is not there", bone->mName.C_Str());
            skin.joints.push_back(joint->second);
            skin.inverseBind.push_back(matrixOf(bone->mOffsetMatrix));
        }
    }
    model.meshes.push_back(std::move(mesh));
    if (skin.joints.empty()) return shown;
    shown.skin = static_cast<int>(model.skins.size());
    model.skins.push_back(std::move(skin));
    return shown;
}

void draftCamerasAndLights(const aiScene& scene, const NodesByName& nodes, SceneDraft& draft) {
    std::vector<FileCamera> cameras;
    for (const aiCamera* camera : std::span(scene.mCameras, scene.mNumCameras)) {
        const auto found = nodes.find(camera->mName.C_Str());
        if (found == nodes.end()) continue;
        // The Collada importer gives the whole angle, whatever Assimp's header says.
        const float fov =
            2 * std::atan(std::tan(camera->mHorizontalFOV / 2) / (camera->mAspect > 0 ? camera->mAspect : 1));
        cameras.push_back({found->first, found->second, vectorOf(camera->mPosition), vectorOf(camera->mLookAt),
                           vectorOf(camera->mUp), fov});
    }
    std::vector<FileLight> lights;
    for (const aiLight* light : std::span(scene.mLights, scene.mNumLights)) {
        const auto found = nodes.find(light->mName.C_Str());
        if (found == nodes.end() || light->mType == aiLightSource_AMBIENT) continue;
        const aiColor3D& color = light->mColorDiffuse;
        lights.push_back({light->mType == aiLightSource_DIRECTIONAL ? Light::Kind::Sun : Light::Kind::Point,
                          found->second, vectorOf(light->mDirection), vec3(color.r, color.g, color.b)});
    }
    draft.movesLights = clipsMoveAny(draft.model, lights);
    placeCamerasAndLights(draft.model, cameras, lights);
}

/// Turns the ticks of a clip's keys into seconds from its start.
struct ClipClock {
    double firstTick = kInfinity;
    double ticksASecond = 25;
};

ClipClock clockOf(const aiAnimation& animation) {
    ClipClock clock;
    if (animation.mTicksPerSecond > 0) clock.ticksASecond = animation.mTicksPerSecond;
    // A take may be cut from the middle of a longer timeline. A lone key holds throughout, so its time says nothing.
    const auto include = [&](const auto* keys, unsigned count) {
        if (count > 1) clock.firstTick = std::min(clock.firstTick, keys[0].mTime);
    };
    for (const aiNodeAnim* source : std::span(animation.mChannels, animation.mNumChannels)) {
        include(source->mPositionKeys, source->mNumPositionKeys);
        include(source->mRotationKeys, source->mNumRotationKeys);
        include(source->mScalingKeys, source->mNumScalingKeys);
    }
    return clock;
}

template <typename Key>
void addKeys(Clip& clip, Channel channel, std::span<Key> keys, const ClipClock& clock) {
    for (const Key& key : keys) {
        const double seconds = keys.size() > 1 ? (key.mTime - clock.firstTick) / clock.ticksASecond : 0;
        channel.times.push_back(static_cast<float>(seconds));
        channel.values.insert(channel.values.end(), {key.mValue.x, key.mValue.y, key.mValue.z});
        if constexpr (std::is_same_v<Key, aiQuatKey>) channel.values.push_back(key.mValue.w);
    }
    if (!keys.empty()) clip.channels.push_back(std::move(channel));
}

/// The nodes that it moves are given a translation, rotation and scale in place of their matrix.
Clip draftClip(const aiAnimation& animation, const NodesByName& nodes, Model& model) {
    using enum Channel::Property;
    const ClipClock clock = clockOf(animation);
    Clip clip{.name = animation.mName.C_Str()};
    for (const aiNodeAnim* source : std::span(animation.mChannels, animation.mNumChannels)) {
        const auto found = nodes.find(source->mNodeName.C_Str());
        if (found == nodes.end()) continue;
        splitMatrix(model.nodes[found->second]);
        addKeys(clip, {found->second, Translation}, std::span(source->mPositionKeys, source->mNumPositionKeys), clock);
        addKeys(clip, {found->second, Rotation}, std::span(source->mRotationKeys, source->mNumRotationKeys), clock);
        addKeys(clip, {found->second, Scale}, std::span(source->mScalingKeys, source->mNumScalingKeys), clock);
    }
    return clip;
}

SceneDraft draftScene(const aiScene& scene, const Location& where) {
    SceneDraft draft;
    Model& model = draft.model;
    checkLimit(scene.mNumMaterials, kMaxMaterials, "materials", where);
    draftMaterials(scene, draft);
    const std::vector<const aiNode*> sources = flattenNodes(*scene.mRootNode, model, where);
    NodesByName nodes;
    for (size_t i = 0; i < sources.size(); ++i) nodes.emplace(model.nodes[i].name, i);

    std::map<std::vector<unsigned>, Node> drafted;
    for (size_t i = 0; i < sources.size(); ++i) {
        if (sources[i]->mNumMeshes == 0) continue;
        std::vector<unsigned> parts(sources[i]->mNumMeshes);
        std::copy_n(sources[i]->mMeshes, parts.size(), parts.begin());
        const auto [shown, added] = drafted.try_emplace(std::move(parts));
        if (added) shown->second = draftMesh(scene, shown->first, nodes, draft, where);
        model.nodes[i].mesh = shown->second.mesh;
        model.nodes[i].skin = shown->second.skin;
    }
    for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations))
        model.clips.push_back(draftClip(*animation, nodes, model));
    draftCamerasAndLights(scene, nodes, draft);
    return draft;
}

/// Keeps Assimp off the disk, which only the resolver may read.
struct NoFiles : Assimp::IOSystem {
    bool Exists(const char* /*file*/) const override { return false; }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    Assimp::IOStream* Open(const char* /*file*/, const char* /*mode*/) override { return nullptr; }
    void Close(Assimp::IOStream* /*stream*/) override {}
};

}  // namespace

SceneDraft performCollada(const ColladaTask& task, const Location& where) {
    // The process ends with this work, which frees the scene sooner than its destructors would.
    Assimp::Importer& importer = *new Assimp::Importer;
    importer.SetIOHandler(new NoFiles);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFileFromMemory(task.bytes.data(), task.bytes.size(), 0, task.extension.c_str());
    if (scene != nullptr && scene->mRootNode != nullptr) return draftScene(*scene, where);

    std::string cause = std::string(trim(importer.GetErrorString())).substr(0, 200);
    if (cause.find("bad_alloc") != std::string::npos) throw std::bad_alloc();
    std::ranges::replace_if(
        cause, [](char letter) { return letter < ' ' || letter > '~'; }, ' ');
    constexpr std::string_view kStandIn = "$$$___magic___$$$";  // Assimp's name for a file in memory
    if (const size_t at = cause.find(kStandIn); at != std::string::npos)
        cause.replace(at, kStandIn.size(), Path(where.file).stem().string());
    fail(where, "is damaged, cut short or not {}: {}", task.extension == "dae" ? "Collada" : "3DS", cause);
}

}  // namespace inkpass
