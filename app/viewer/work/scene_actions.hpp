#pragma once

// Opening, saving and reloading, which reach into every part of the studio.

#include "viewer/studio.hpp"

namespace inkpass::viewer {

/// Makes what was opened the work in hand, with a new history. Its looks are recognised, unless they are given.
void adopt(Studio& studio, const Opened& opened, std::vector<HeldLook> looks = {});

/// Loads a scene, a model or a screenshot in the background; a look file or a pass joins the open scene instead, and
/// any other picture becomes the reference. If it fails, what was open stays.
void open(Studio& studio, const std::string& source);
/// For files that the user has dropped or chosen. Those of clips alone are given to a figure, `pointed` if that object
/// is one, and so are several at once. Of a character that has clips, the user is asked. All else is opened.
void openOrPlay(Studio& studio, const std::vector<Path>& files, int pointed);
/// Loads a model in the background, adds it to the scene, and lets the cursor place it.
void addToScene(Studio& studio, const Path& file);
/// Opens the copy that a crash left, as unsaved work.
void recover(Studio& studio, const Orphan& orphan);

/// These throw Error, and then nothing has changed.
void saveScene(Studio& studio, const Path& file);
/// In the background: the work with all its files, as one ZIP.
void savePack(Studio& studio, const Path& file);
/// Keeps the look in the user's folder, and so on the shelf.
void saveLookAs(Studio& studio, const std::string& name);

/// Reloads the passes, images, looks, models and scene file that changed on disk, and says whether any did.
/// A broken version is listed among the problems while the last good one stays in use.
bool reloadChangedFiles(Studio& studio);

/// After drawing threw `error`: finds the passes at fault and sets them aside. Returns false if none is.
bool setAsideBrokenPasses(const Look& look, const Error& error, ViewState& view, Messages& messages);

}  // namespace inkpass::viewer
