#pragma once

// Hiding and restyling by the names that a user types. In them `*` stands for any text, and all else for itself. Other
// spellings (core/names.hpp) count only where the name as typed matches nothing. A name that matches nothing at all
// throws an Error that suggests the nearest, and then the scene has not changed.

#include "core/error.hpp"
#include "scene/scene.hpp"

namespace inkpass {

bool matchesPattern(std::string_view pattern, std::string_view name);

/// Hides or shows objects and parts.
void setHiddenByName(Scene& scene, const std::string& pattern, bool hidden, const Location& where);

/// Sets one key of the settings of materials or, if none matches, of parts. `value` is as typed after a flag.
void setMaterialByName(Scene& scene, const std::string& pattern, const std::string& key, const std::string& value,
                       const Location& where);

}  // namespace inkpass
