#pragma once

// A look and a scene as a project for another engine. docs/export.md describes what is written.

#include "core/progress.hpp"
#include "document/document.hpp"
#include "io/data_folders.hpp"

namespace inkpass::exporting {

enum class Engine { Three, Godot };

inline const std::vector<std::string> kEngineNames{"three", "godot"};

struct ProjectOptions {
    Engine engine = Engine::Three;
    Path folder;
    ivec2 size{1280, 720};     ///< of the demo's picture
    bool runtimeOnly = false;  ///< `folder` is a user's project, which gets only the part that draws the look
};

/// Returns what the engine will show differently, a sentence each. Throws Error, and then has written nothing.
std::vector<std::string> exportProject(const Document& asked, const ProjectOptions& options, const DataFolders& data,
                                       const Progress& progress = {});

/// The same as one HTML file that needs nothing else, with a switch between the document's look and `moreLooks`.
std::vector<std::string> exportPage(const Document& document, const std::vector<Look>& moreLooks, const Path& file,
                                    ivec2 size, const DataFolders& data, const Progress& progress = {});

}  // namespace inkpass::exporting
