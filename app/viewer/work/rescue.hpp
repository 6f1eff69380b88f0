#pragma once

// Carrying the work over to a new window, when the driver has taken the old one's context away.

#include "viewer/studio.hpp"

namespace inkpass::viewer {

/// The part of a studio that is the user's, and holds no OpenGL object.
struct Rescue {
    std::string cause;
    Path copy;  ///< the recovery file, if there was unsaved work
    Work work;
    Brush brush;
    Navigation navigation = Navigation::Orbit;
    Shot shot;
};

Rescue rescue(const Studio& studio, std::string cause, Path copy);

/// Passes that are not built in come back switched off, since one of them may have hung the GPU.
void resume(Studio& studio, const Rescue& rescued);

}  // namespace inkpass::viewer
