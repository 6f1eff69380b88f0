#pragma once

#include "look/library.hpp"

namespace inkpass {

constexpr int kLookFormat = 1;
constexpr size_t kMaxChainLength = 64;

/// parseToml() for a look or a scene. In one that release 1 saved, every list of a colour is linear, as it was then.
TomlValue parseSavedFile(std::string_view text, const std::string& file);
/// How a saved look or scene begins, which also tells it from one of release 1.
std::string savedFileHeader(int format);

/// All that findEntry() knows the look's entries by.
std::vector<std::string> entryNames(const Look& look);

/// Reads a look from the top of a look file, or from the [look] table of a scene file, that lies in `folder`.
Look readLook(TomlTable& table, Library& library, const Path& folder);

Look readLookFile(const Path& file, Library& library);

/// "none", a look that the library knows, or a look file. Errors about the name itself point to `where`.
Look findLook(const std::string& name, Library& library, const Path& folder = {}, const Location& where = {});

/// Whether a user's pass is written as its file, with the source as a spare, or as the source alone.
enum class PassSources { Linked, Embedded };

/// The look with every value. `table` is the table that it stands in, or empty for a file of its own.
std::string writeLook(const Look& look, const PathStyle& paths, const std::string& table, PassSources sources);

void saveLook(const Look& look, const Path& file, const DataFolders& data);

/// The entry that PASS means in a setting: "surface", "paint", an id or a pass's name. Errors point to `where`.
Entry& findEntry(Look& look, const std::string& typed, const Location& where);

/// Carries out "PASS.PARAMETER=VALUE". Errors point to `where`.
void applySetting(Look& look, std::string_view setting, Library& library, const Location& where);

}  // namespace inkpass
