#pragma once

#include "ui/file_dialog.hpp"
#include "viewer/capture_actions.hpp"
#include "viewer/tools.hpp"

namespace inkpass::ui {

using viewer::Area;
using viewer::Studio;
using viewer::Tool;

enum class Dialog { Closed, Shortcuts, Capture, SaveLook, Recover };

/// What the capture dialog was last set to.
struct CaptureForm {
    int kind = 0;  ///< picture, sheet or film
    int preset = 0;
    ivec2 size{1920, 1080};
    float samples = 8;
    int format = 0;
    bool transparent = false;
    bool recipe = true;
    bool withInterface = false;
    int sheet = 0;
    std::array<int, 2> swept{1, 0};  ///< across and down; 0 is none
    float steps = 4;
    int filmFormat = 0;
    float seconds = 4;
    float fps = 30;
    bool turntable = true;
};

/// What the panels share: the studio, and the state that is only the interface's own.
struct Context {
    Studio& studio;
    const viewer::Tools& tools;

    enum Tab { LookTab, BrushTab, SceneTab };
    int tab = LookTab;
    bool panelsHidden = false;
    bool stripOpen = false;
    int stripTab = 0;
    Dialog dialog = Dialog::Closed;
    FileDialog files;
    CaptureForm capture;
    int framesUntilWindowCapture = -1;
    std::string search;
    std::string lookName;
    Path orphan;               ///< work to recover
    int revealed = -1;         ///< the selection that the object list last scrolled to
    int framesAtChainEnd = 0;  ///< for which the panel keeps a pass that was just added in view
    double frameMilliseconds = 0;
    float density = 1;
};

// Each panel is a file of its own.
void drawTopBar(Context& context, const Area& area);
void drawLookTab(Context& context);
void drawBrushTab(Context& context);
void drawSceneTab(Context& context);
void drawStrip(Context& context, const Area& area);
void drawStatusLine(Context& context, const Area& area);
void drawOverPicture(Context& context, bool hovered);
void drawDialogs(Context& context);
/// The inside of that dialog.
void drawCaptureDialog(Context& context);

/// One row for each parameter of the entry.
void drawParameters(Context& context, Entry& entry);
void drawObjects(Context& context);
void drawLights(Context& context);
/// A button for each trigger of the scene.
void drawTriggers(Studio& studio);
void drawEmitters(Context& context);

float stripHeight(const Context& context);

// What both a button and a key can ask for.
void askToOpen(Context& context);
void askToAdd(Context& context);
/// Asks where, unless the scene has a file and `elsewhere` is false. Runs `then` once it is saved.
void save(Context& context, bool elsewhere, const std::function<void()>& then = {});
void chooseTool(Context& context, Tool tool);
void toggleComparison(Context& context);
void captureNow(Context& context);

}  // namespace inkpass::ui
