#pragma once

// Choosing, building and keeping looks. These throw Error, and then nothing has changed.

#include "viewer/studio.hpp"

namespace inkpass::viewer {

/// Reads the built-in looks and the user's. A broken one becomes a problem to show, not an error.
void stockShelf(Studio& studio);

/// By name or by file.
void chooseLook(Studio& studio, const std::string& source);

/// Appends a pass, by name or by file.
void addPass(Studio& studio, const std::string& source);
void duplicatePass(Studio& studio, size_t index);
void removePass(Studio& studio, size_t index);
void movePass(Studio& studio, size_t from, size_t to);

/// Writes a starting point into the user's folder and appends it.
void newPass(Studio& studio);

/// Where a look of that name goes in the user's folder.
Path userLookFile(const Studio& studio, const std::string& name);
void saveLookAs(Studio& studio, const std::string& name);

/// The entry of the baseline that this one started from; null for a pass that was added since.
const Entry* baselineOf(const Studio& studio, const Entry& entry);

}  // namespace inkpass::viewer
