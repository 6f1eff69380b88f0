#pragma once

#include <filesystem>
#include <string_view>

#include "kit/scene.hpp"

namespace inkpass::modeller {

/// Writes textures/NAME.png under `assets`.
void writeTexture(const Canvas& canvas, const std::filesystem::path& assets, std::string_view name);

/// Writes scenes/NAME.toml, the models in models/NAME/ and the textures in textures/, all under `assets`.
/// Other OBJ and MTL files in models/NAME/ are removed.
void writeScene(const Scene& scene, const std::filesystem::path& assets, std::string_view name);

}  // namespace inkpass::modeller
