#pragma once

#include "scene/raycast.hpp"

namespace inkpass {

struct Marks {
    std::vector<int> objects;
    std::optional<Focus> ball;  ///< one for all of them, in place of one each

    bool operator==(const Marks&) const = default;
};

/// The visible objects that are marked. If none is, the scene's focus stands in, or else the object at the centre of
/// its opening view, so that a look built on marks never shows nothing.
Marks marksOf(const Scene& scene, const Stage& stage);

}  // namespace inkpass
