#pragma once

// The state that is only the interface's own, and that several panels share.

#include "ui/dialogs/file_dialog.hpp"

namespace inkpass::ui {

/// Which panels are showing.
struct Layout {
    enum Tab { LookTab, BrushTab, SceneTab };
    int tab = LookTab;
    bool panelsHidden = false;
    bool stripOpen = false;
    int stripTab = 0;
    float density = 1;  ///< pixels to one of the window's units
};

enum class Dialog { Closed, Shortcuts, Capture, SaveLook, Recover, ExportLimits };
enum class CaptureKind { Picture, Lines, Sheet, Film, Sprites, Export, Share };

/// Which dialog is showing, and what it was opened with.
struct DialogState {
    Dialog open = Dialog::Closed;
    CaptureKind capture = CaptureKind::Picture;
    FileDialog files;
    std::string lookName;
    std::vector<std::string> exportLimits;
    bool recoveryAllowed = false;
    int framesUntilWindowCapture = -1;  ///< which give the capture dialog time to fade
};

}  // namespace inkpass::ui
