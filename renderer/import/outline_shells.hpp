#pragma once

#include "import/formats.hpp"

namespace inkpass {

/// Finds inverted hulls, the inside-out shells with which artists outline a model, and has only their fronts drawn.
/// A format that cannot ask for back-face culling would otherwise show the shell and nothing of the model.
void cullOutlineShells(Model& model, const ImportJob& job);

}  // namespace inkpass
