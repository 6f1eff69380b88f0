#pragma once

// From what Assimp makes of a Collada file to a model of ours.

#include <map>
#include <string>
#include <vector>

#include "import/cameras_and_lights.hpp"
#include "import/formats.hpp"

struct aiAnimation;
struct aiScene;

namespace inkpass {

/// Reads in a contained process, since damaged files crash and hang Assimp.
Model readWithAssimp(std::string bytes, const ImportJob& job);

/// An image as a material names it.
struct NamedMap {
    std::string name;  ///< empty where there is none
    int embedded = -1;
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
};

struct MaterialDraft {
    std::string name;
    vec3 color{Material().baseColor};
    vec3 emissive{0};
    float opacity = 1;
    NamedMap baseMap;
    NamedMap emissiveMap;
    NamedMap opacityMap;
    NamedMap bumpMap;
    float roughness = 1;
};

/// A scene in our terms, but for its images, which the contained process leaves alone.
struct SceneDraft {
    Model model;
    std::vector<MaterialDraft> materials;
    std::vector<std::string> embeddedImages;
    bool hasPointsOrLines = false;
};

/// Fills the draft's materials and embedded images.
void draftMaterials(const aiScene& scene, SceneDraft& draft);

/// The vertices and faces of one of the scene's meshes; its bones become joints from `firstJoint` on.
Primitive draftPrimitive(const aiScene& scene, unsigned mesh, size_t firstJoint, SceneDraft& draft,
                         const Location& where);

using NodesByName = std::map<std::string, int>;

/// The nodes that it moves are given a translation, rotation and scale in place of their matrix.
Clip draftClip(const aiAnimation& animation, const NodesByName& nodes, Model& model);

/// Everything.
SceneDraft draftScene(const aiScene& scene, const Location& where);

}  // namespace inkpass
