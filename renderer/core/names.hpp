#pragma once

// Names as people type them: "Maze Corp", "MAZE_CORP" and "maze-corp" are one, and so are "colour" and "color".

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace inkpass {

/// What all spellings of a name have in common: lower case, American, and without spaces, hyphens or underscores.
std::string looseName(std::string_view name);

/// The index of the name that is `typed` exactly, or else of the only one that it is another spelling of.
std::optional<size_t> findName(std::string_view typed, const std::vector<std::string>& names);

/// That name itself; `typed` if there is none.
std::string knownSpelling(const std::string& typed, const std::vector<std::string>& names);

}  // namespace inkpass
