#pragma once

#include <optional>
#include <string>
#include <vector>

namespace inkpass::ui {

struct ListedClip {
    std::string name;
    bool ticked = false;
    std::string note;
};

/// The inside of a menu of clips, with a field to search them. Returns the one that was clicked; Enter takes the first
/// that the search has found.
std::optional<size_t> drawClipList(const std::vector<ListedClip>& clips, std::string& search);

}  // namespace inkpass::ui
