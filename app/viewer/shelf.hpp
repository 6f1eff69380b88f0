#pragma once

#include "look/library.hpp"
#include "viewer/messages.hpp"
#include "viewer/seen_shaders.hpp"

namespace inkpass::viewer {

struct ShelvedLook {
    std::string name;
    Look look;
};

/// The looks on offer, as their files have them: `none`, the built-in ones, then the user's.
class Shelf {
public:
    /// Reads them all anew. A broken one becomes a problem to show, not an error.
    void stock(Library& library, SeenShaders& seenShaders, Messages& messages);

    [[nodiscard]] const std::vector<ShelvedLook>& looks() const { return looks_; }
    /// Empty unless the shelf has exactly that look.
    [[nodiscard]] std::string nameOf(const Look& look) const;

private:
    std::vector<ShelvedLook> looks_;
};

}  // namespace inkpass::viewer
