#pragma once

// The order of an FBX model's nodes, clips, materials and cameras, which is that of Assimp 5.2. It shows in pictures
// and commands: it decides the clip that plays by default, which of two parts of one name is "oar 2", the colours of
// the ids view, and the samples that staging takes. Migration also takes the indices for the numbers in an old scene.

#include <span>
#include <vector>

#include "import/fbx/meshes.hpp"
#include "import/fbx/nodes.hpp"

namespace inkpass::fbx {

/// Sets Instance::frame and Instance::shown, and returns how many numbers there are.
///
/// Nodes are numbered breadth first over a tree in which a model with more than a translation, rotation and scale is
/// a chain: a link for each part of its transform, the model, and a link that undoes each geometric part. We need
/// at most two nodes for a model, so the other links' numbers go to empty nodes.
size_t numberNodes(std::vector<Instance>& tree, std::span<const Stack> stacks, File& file);

/// By stack, whether Assimp kept it. Those are the first clips; any other follows them, if it moves anything.
std::vector<bool> findNumberedClips(std::span<const Stack> stacks, std::span<const Instance> tree,
                                    const ShapesByMesh& shapes, File& file, const Model& model);

/// The first materials, perhaps with repeats; null is the default one.
std::vector<const Object*> numberedMaterials(std::span<const Instance> tree, File& file);

/// The order of cameras and lights.
std::vector<const Instance*> childrenFirst(std::span<const Instance> tree);

}  // namespace inkpass::fbx
