#pragma once

#include "look/library.hpp"
#include "viewer/messages.hpp"
#include "viewer/work/seen_shaders.hpp"
#include "viewer/work/work.hpp"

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
    /// Takes each look of a saved file for an edit of the one here that has its name, if there is one.
    [[nodiscard]] std::vector<HeldLook> recognize(const Look& on, std::vector<Look> spares = {}) const;

private:
    std::vector<ShelvedLook> looks_;
};

/// Good until the shelf or the work changes.
struct OfferedLook {
    std::string source;
    const Look* look;
    bool edited = false;

    [[nodiscard]] std::string title() const { return look->name.empty() ? "Unnamed" : look->name; }
};

/// The shelf's looks with the user's edits, then the other looks in hand.
std::vector<OfferedLook> offeredLooks(const Shelf& shelf, const Work& work);

}  // namespace inkpass::viewer
