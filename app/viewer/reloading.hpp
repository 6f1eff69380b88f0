#pragma once

#include "viewer/studio.hpp"

namespace inkpass::viewer {

/// Reloads the passes, images, looks, models and scene file that changed on disk, and says whether any did.
/// A broken version is listed among the problems while the last good one stays in use.
bool reloadChangedFiles(Studio& studio);

/// Takes the passes that await consent out of the work and its history. If they came from the scene file, Save asks
/// for a place, so that the file does not lose them unnoticed.
void leaveOutUnseenPasses(Studio& studio);

/// After drawing threw `error`: finds the passes at fault and sets them aside. Returns false if none is.
bool setAsideBrokenPasses(Studio& studio, const Error& error);

}  // namespace inkpass::viewer
