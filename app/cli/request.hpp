#pragma once

// From flags to a document.

#include "cli/options.hpp"
#include "document/document_file.hpp"

namespace inkpass::cli {

/// Opens the scene and carries out every flag but --look and --set. `shot` is always filled in.
Opened openScene(const Options& options, Library& library, const Progress& progress);

/// Puts on the look that --look names, if any, and carries out each --set.
void applyLookAndSettings(const Options& options, Library& library, Document& document);

/// Carries out one --set. A mask that it gives a pass must be one of the scene's, or "none".
void applySetFlag(Document& document, const std::string& setting, Library& library);

/// The scene with all flags carried out, with a progress bar and the warnings printed, for commands that need no
/// renderer.
Opened openInLook(const Options& options, Library& library);

}  // namespace inkpass::cli
