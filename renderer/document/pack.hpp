#pragma once

// A pack is a ZIP file of a scene or a look, with every file that it needs.

#include "document/document_file.hpp"

namespace inkpass {

/// The entry that makes a ZIP file a pack.
constexpr const char* kPackedScene = "inkpass-scene.toml";
constexpr const char* kPackedLook = "inkpass-look.toml";

bool isPackedScene(const Path& file);

/// These give the bytes of the ZIP file. Throws Error if a file is gone.
std::string packScene(const Document& document, const std::optional<Shot>& shot, Extras extras, const DataFolders& data,
                      const Progress& progress = {});
std::string packLook(const Look& look, const DataFolders& data);

}  // namespace inkpass
