#pragma once

// Opening, saving and looking round the scene, as menus, keys and drops all ask for it.

#include "viewer/studio.hpp"

namespace inkpass::viewer {

/// Runs `action` now, or once the user has saved or given up the unsaved work.
void unlessWorkIsLost(Studio& studio, std::function<void()> action);

/// Makes what was opened the work in hand, with a new history.
void adopt(Studio& studio, Opened opened);

/// Loads a scene, a model or a screenshot in the background; a look file or a pass joins the open scene instead.
/// If it fails, what was open stays.
void open(Studio& studio, const std::string& source);
/// Loads a model in the background, adds it to the scene, and lets the cursor place it.
void addToScene(Studio& studio, const Path& file);
/// Opens the copy that a crash left, as unsaved work.
void recover(Studio& studio, const Path& file);

/// Throws Error, and then nothing has changed.
void saveScene(Studio& studio, const Path& file);

void undo(Studio& studio);
void redo(Studio& studio);

/// Frames the selected object, or everything.
void frameSelection(Studio& studio);
void setNavigation(Studio& studio, Navigation navigation);

}  // namespace inkpass::viewer
