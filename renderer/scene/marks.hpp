#pragma once

#include "scene/geometry/raycast.hpp"
#include "scene/settings_table.hpp"

namespace inkpass {

struct Marks {
    std::vector<int> objects;
    std::optional<Focus> ball;  ///< one for all of them, in place of one each

    bool operator==(const Marks&) const = default;
};

/// The visible objects that are marked. If none is, nor any visible part or material, the scene's focus stands in, or
/// else the object at the centre of its opening view, so that a look built on marks never shows nothing.
Marks marksOf(const Scene& scene, const PosedScene& posed, const SettingsTable& settings);

/// By object: whether it, or one that it rides on, is among the marks. Its settings have the last word on a primitive.
std::vector<bool> markedObjects(const Marks& marks, const PosedScene& posed);

/// The balls that stand for the marks: one round each marked object, less its parts that say that they are not, and
/// one round the marked parts of each other object.
std::vector<Focus> ballsOf(const Marks& marks, const PosedScene& posed, const SettingsTable& settings);

}  // namespace inkpass
