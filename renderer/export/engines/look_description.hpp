#pragma once

// A look as the data that the engines' runtimes in runtimes read: its parameters, and its unconditional
// plan.

#include "core/progress.hpp"
#include "document/document.hpp"
#include "export/engines/literals.hpp"
#include "io/folders.hpp"

namespace inkpass::exporting {

class ShaderFiles;

struct LookDescription {
    Json data = Json::object();
    FolderContents images;  ///< by the names that `data` gives them
};

/// Adds the GLSL that it names to `shaders`. A pass that the engine cannot run is left out, and named in `limits`.
LookDescription describeLook(Document document, ShaderFiles& shaders, std::vector<std::string>& limits,
                             const Progress& progress);

}  // namespace inkpass::exporting
