#pragma once

// From flags to a document.

#include "cli/options.hpp"
#include "document/document_file.hpp"

namespace inkpass::cli {

/// Opens the scene and carries out every flag but --look and --set. `shot` is always filled in.
Opened openScene(const Options& options, Library& library, const Progress& progress);

/// The look that --look names, or else `look`, with each --set carried out.
Look chosenLook(const Options& options, Library& library, Look look);

}  // namespace inkpass::cli
