#pragma once

// The text of the files that the modeller writes.

#include <string_view>

#include "kit/scene.hpp"

namespace inkpass::modeller {

/// At most `places` decimals, with no trailing zeros and no negative zero.
std::string decimal(double value, int places);

/// An OBJ file that takes its materials from `name`.mtl.
std::string objText(const Mesh& mesh, std::string_view name);
std::string mtlText(const Mesh& mesh, std::string_view name);
std::string sceneText(const Scene& scene, std::string_view name);

}  // namespace inkpass::modeller
