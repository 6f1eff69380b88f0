#pragma once

// The [[track]] tables of a scene file.

#include "document/document.hpp"
#include "look/library.hpp"

namespace inkpass {

/// Into a document that has all else. A track on a pass that the library knows is kept though the look lacks it, since
/// another look may be put on.
void readTracks(const std::vector<TomlValue>& tables, Document& document, Library& library);

std::string writeTracks(const Document& document);

}  // namespace inkpass
