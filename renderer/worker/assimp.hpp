#pragma once

// From Assimp's scene to a draft of ours.

#include <map>

#include "import/collada/draft.hpp"

struct aiAnimation;
struct aiScene;

namespace inkpass {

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
