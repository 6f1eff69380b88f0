#pragma once

#include <span>
#include <vector>

#include "import/fbx/deformers.hpp"
#include "import/fbx/nodes.hpp"

namespace inkpass::fbx {

/// By index into Model::meshes.
using ShapesByMesh = std::vector<BlendShapes>;

/// Fills the model's meshes, materials and skins, and gives them to its nodes.
ShapesByMesh addMeshes(std::span<const Instance> tree, File& file, Model& model);

}  // namespace inkpass::fbx
