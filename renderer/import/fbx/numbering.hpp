#pragma once

// Saved scenes name nodes and clips by number, cameras come in an order, and the ids view colours materials by theirs.
// Release 1 took all four from Assimp 5.2, so its rules are part of our file format. They are kept here and decide
// nothing else.

#include <span>
#include <vector>

#include "import/fbx/meshes.hpp"
#include "import/fbx/nodes.hpp"

namespace inkpass::fbx {

/// Sets Instance::frame and Instance::shown, and returns how many numbers there are.
///
/// Nodes are numbered breadth first over a tree in which a model with more than a translation, rotation and scale is
/// a chain: a link for each part of its transform, the model, and a link that undoes each geometric part. The
/// numbers of links that are not needed stay vacant.
size_t numberNodes(std::vector<Instance>& tree, std::span<const Stack> stacks, File& file);

/// By stack, whether it has a number among the first clips. Any other follows those, if it moves anything.
std::vector<bool> findNumberedClips(std::span<const Stack> stacks, std::span<const Instance> tree,
                                    const ShapesByMesh& shapes, File& file, const Model& model);

/// The first materials, perhaps with repeats; null is the default one.
std::vector<const Object*> numberedMaterials(std::span<const Instance> tree, File& file);

/// The order of cameras and lights.
std::vector<const Instance*> childrenFirst(std::span<const Instance> tree);

}  // namespace inkpass::fbx
