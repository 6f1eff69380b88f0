#pragma once

// All that format 1 did otherwise than the present one. Two releases wrote it, a48b57e and 373f726, and
// tests/formats has what each of them saved.

#include "look/library.hpp"
#include "scene/file/scene_file.hpp"

namespace inkpass::format1 {

enum class Kind {
    Look,
    Scene,
    LookOfScene,  ///< a scene of which only the look will be read, so that its models need not be there
};

/// What is known of a file beside its parsed values.
struct Source {
    Kind kind;
    std::string_view text;
    Path folder;
    Library& library;
    ModelLoader loadModel;  ///< for Kind::Scene
};

/// Rewrites a parsed file of format 1 so that it means the same in format 2. Every value keeps its line, and most
/// mistakes are left for the readers to report.
void migrate(TomlValue& root, const Source& source);

}  // namespace inkpass::format1
