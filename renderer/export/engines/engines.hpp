#pragma once

// exportProject() in parts.

#include "export/engines/literals.hpp"
#include "export/engines/shader_files.hpp"
#include "export/glb/glb.hpp"

namespace inkpass::exporting {

struct Project {
    FolderContents files;  ///< at first, those of the engine's folder in runtimes
    Json look;
    FolderContents images;  ///< by the names that `look` gives them
    FolderContents shaders;
    Json demo;
    std::vector<std::string> limits;
};

/// With its files as they are written. Without `maps`, it has no demo's scene.
Project makeProject(const Document& document, Engine engine, ivec2 size, std::optional<Maps> maps,
                    const DataFolders& data, const Progress& progress);

/// The files under a folder of ours, by their paths from it.
FolderContents filesUnder(const Path& folder);

/// A sentence for each thing in the document that the engine will not show as Inkpass does, with its effect.
std::vector<std::string> limitsOf(const Document& document, const PosedScene& posed, Engine engine);

/// Without strokes. A pass that is limited to a painted mask gets no opacity.
Document withoutPaint(Document document);

/// A look as the data that the engines' runtimes read: its parameters, and its unconditional plan. Adds the GLSL and
/// the images that it names to `shaders` and `images`. A pass that the engine cannot run is left out, and named in
/// `limits`.
Json describeLook(Document document, ShaderFiles& shaders, FolderContents& images, std::vector<std::string>& limits,
                  const Progress& progress);

// Where each engine's project keeps what was exported, and in which language.
void finishForThree(Project& project);
void finishForGodot(Project& project);

}  // namespace inkpass::exporting
