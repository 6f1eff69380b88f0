#pragma once

#include <span>

#include "import/formats.hpp"

namespace inkpass {

/// What to subtract from points so that floats can hold their shape: zero, unless they lie far off for their size.
dvec3 originFor(std::span<const dvec3> points);

/// Gives a node the translation, rotation and scale of its matrix in place of it, so that a clip can move it.
void splitMatrix(Node& node);

/// Makes a reader's result meet the invariants of importModel() and model.hpp, or throws Error. Readers see to the
/// lengths of vertex lists, the order of nodes, and the indices of nodes, meshes, skins and materials.
void finishModel(Model& model, const ImportJob& job);

}  // namespace inkpass
