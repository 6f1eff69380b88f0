#pragma once

// From flags to a document.

#include "cli/options.hpp"
#include "document/document_file.hpp"

namespace inkpass::cli {

/// Opens the scene and carries out every flag but --look and --set. `shot` is always filled in.
Opened openScene(const Options& options, Library& library, const Progress& progress);

/// The look that --look names, or else the document's, with each --set carried out.
Look chosenLook(const Options& options, Library& library, const Document& document);

/// Carries out one --set. A mask that it names must be one of the scene's, or "none".
void applySettingIn(const Scene& scene, Look& look, const std::string& setting, Library& library);

/// The scene in that look, with a progress bar and the warnings printed, for commands that need no renderer.
Opened openInLook(const Options& options, Library& library);

}  // namespace inkpass::cli
