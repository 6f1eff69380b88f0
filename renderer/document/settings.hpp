#pragma once

// What tells two pictures apart, from the text of their documents alone, so that no model need be loaded.

#include <map>

#include "look/look.hpp"

namespace inkpass {

/// Each value outside the look as TOML, under a name like its address. Strokes are only counted.
using SceneSettings = std::map<std::string, std::string>;

SceneSettings readSceneSettings(std::string_view document, const Path& file);

/// A value that one of them leaves unsaid is "default" there.
std::vector<Difference> differences(const SceneSettings& first, const SceneSettings& second);

}  // namespace inkpass
