#pragma once

#include "import/formats.hpp"

namespace inkpass {

/// Settles which of two faces in one place shows, where they would z-fight. A face with a twin that faces the other way
/// becomes Primitive::frontOnly, and a decal gets a higher Primitive::layer than what it lies on. Faces that need
/// either are split off from the rest of their primitive.
void separateCoplanarFaces(Model& model, const ImportJob& job);

}  // namespace inkpass
