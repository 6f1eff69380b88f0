#pragma once

#include "import/formats.hpp"
#include "import/zip/archive.hpp"

namespace inkpass {

/// The model that an archive is about. `extensions` are those that can be read, the most wanted first. Says which it
/// took if there are several; if there is none, throws an Error that says what there is.
/// A saved scene names only the archive, so a change to this choice changes what old scenes show.
Path chooseModel(const Archive& archive, const std::vector<std::string>& extensions, const ImportJob& job);

/// Model sites keep maps that were assigned on the site, which the model's own file knows nothing of.
void warnOfUnusedMaps(const Archive& archive, const Model& model, const ImportJob& job);

}  // namespace inkpass
