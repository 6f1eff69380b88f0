#pragma once

// Where each engine's project keeps what was exported, and in which language.

#include "export/engines/look_description.hpp"

namespace inkpass::exporting {

struct Project {
    FolderContents files;  ///< at first, those of the engine's folder in runtimes
    LookDescription look;
    FolderContents shaders;
    Json demo;
};

void finishForThree(Project& project);
void finishForGodot(Project& project);

}  // namespace inkpass::exporting
