#include <GLFW/glfw3.h>

#include <algorithm>
#include <span>

#include "document/camera_track.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"
#include "viewer/keyboard.hpp"

namespace inkpass::ui {
namespace {

constexpr int kCtrl = GLFW_MOD_CONTROL;
constexpr int kCtrlShift = GLFW_MOD_CONTROL | GLFW_MOD_SHIFT;

/// One without `run` is only listed: the mouse, and keys that are held or come as letters.
struct Shortcut {
    const char* keys;
    const char* meaning;
    int key = 0;
    int modifiers = 0;
    void (*run)(Keys&) = nullptr;
};

void nextNavigation(Keys& keys) {
    keys.requests.setNavigation(static_cast<Navigation>((static_cast<int>(keys.view.navigation) + 1) % 3));
}

void nextHandles(Keys& keys) {
    viewer::Toolbox& toolbox = keys.toolbox;
    toolbox.handleMode = viewer::nextHandleMode(toolbox.handleMode, toolbox.selection, keys.document.scene);
}

constexpr std::array kFileShortcuts{
    Shortcut{"Ctrl+O", "Open", 'O', kCtrl, [](Keys& k) { k.requests.askToOpen(); }},
    Shortcut{"Ctrl+S", "Save", 'S', kCtrl, [](Keys& k) { k.requests.save(false); }},
    Shortcut{"Ctrl+Shift+S", "Save as", 'S', kCtrlShift, [](Keys& k) { k.requests.save(true); }},
    Shortcut{"Ctrl+Z", "Undo", 'Z', kCtrl, [](Keys& k) { k.requests.undo(); }},
    Shortcut{"Ctrl+Shift+Z", "Redo", 'Z', kCtrlShift, [](Keys& k) { k.requests.redo(); }},
    Shortcut{"Ctrl+Y", "Redo", 'Y', kCtrl, [](Keys& k) { k.requests.redo(); }},
    Shortcut{"F12", "Capture the picture", GLFW_KEY_F12, 0, [](Keys& k) { k.requests.captureNow(); }},
    Shortcut{"Shift+F12", "Other captures, and exports", GLFW_KEY_F12, GLFW_MOD_SHIFT,
             [](Keys& k) { k.dialogs.open = Dialog::Capture; }},
    Shortcut{"Ctrl+Q", "Quit", 'Q', kCtrl, [](Keys& k) { k.requests.quit(); }},
};

constexpr std::array kLookShortcuts{
    Shortcut{"1 to 9, 0", "Pick a look, or none"},
    Shortcut{"Shift+1 to 9", "The next nine looks"},
    Shortcut{"Hold O", "The scene without passes"},
    Shortcut{"C", "Pin the look and compare", 'C', 0, [](Keys& k) { k.requests.toggleComparison(); }},
    Shortcut{"G", "The frame's graph, and captures", 'G', 0, [](Keys& k) { k.layout.stripOpen = !k.layout.stripOpen; }},
    Shortcut{"Space", "Play or pause", GLFW_KEY_SPACE, 0, [](Keys& k) { k.view.playing = !k.view.playing; }},
    Shortcut{", and .", "One frame back or on"},
    Shortcut{"Tab", "Hide the panels", GLFW_KEY_TAB, 0,
             [](Keys& k) { k.layout.panelsHidden = !k.layout.panelsHidden; }},
    Shortcut{"?", "This list"},
};

constexpr std::array kCameraShortcuts{
    Shortcut{"Left drag", "Orbit, or look round"},
    Shortcut{"Right drag", "Pan"},
    Shortcut{"Wheel", "Zoom to the cursor"},
    Shortcut{"Double click", "Orbit round that point"},
    Shortcut{"W A S D", "Move; Shift is faster"},
    Shortcut{"Q E", "Down and up"},
    Shortcut{"N", "Orbit, fly or walk", 'N', 0, nextNavigation},
    Shortcut{"K", "Key this view", 'K', 0, [](Keys& k) { keyView(k.document); }},
    Shortcut{"P", "Perspective or orthographic", 'P', 0,
             [](Keys& k) { k.document.camera.ortho = !k.document.camera.ortho; }},
};

constexpr std::array kToolShortcuts{
    Shortcut{"V", "Move and select", 'V', 0, [](Keys& k) { k.requests.chooseTool(Tool::Move); }},
    Shortcut{"B", "Paint; the right button erases", 'B', 0, [](Keys& k) { k.requests.chooseTool(Tool::Paint); }},
    Shortcut{"[ and ]", "Smaller or larger brush"},
    Shortcut{"M", "Mark for Imprint", 'M', 0, [](Keys& k) { k.requests.chooseTool(Tool::Mark); }},
    Shortcut{"U", "Choose the subject", 'U', 0, [](Keys& k) { k.requests.chooseTool(Tool::Subject); }},
    Shortcut{"L", "Drag the sun", 'L', 0, [](Keys& k) { k.requests.chooseTool(Tool::Sun); }},
    Shortcut{"Middle drag", "Turn the view while painting"},
    Shortcut{"Shift+drop", "Add a model to the scene"},
};

constexpr std::array kSelectionShortcuts{
    Shortcut{"F", "Frame it, or all", 'F', 0, [](Keys& k) { k.requests.frameSelection(); }},
    Shortcut{"H", "Hide or show it", 'H', 0, [](Keys& k) { k.requests.toggleHidden(); }},
    Shortcut{"Shift+H", "Isolate it, or go back", 'H', GLFW_MOD_SHIFT, [](Keys& k) { k.requests.toggleIsolation(); }},
    Shortcut{"Alt+H", "Show all", 'H', GLFW_MOD_ALT, [](Keys& k) { viewer::showAll(k.document.scene); }},
    Shortcut{"Ctrl+D", "Duplicate it", 'D', kCtrl, [](Keys& k) { k.requests.duplicateSelection(); }},
    Shortcut{"Delete", "Remove it", GLFW_KEY_DELETE, 0, [](Keys& k) { k.requests.removeSelection(); }},
    Shortcut{"T", "Move, turn or scale; Ctrl snaps", 'T', 0, nextHandles},
    Shortcut{"J", "Pose a figure by its joints", 'J', 0,
             [](Keys& k) {
                 k.requests.togglePosing(viewer::objectToDrive(k.document.scene, k.toolbox.selection.object()));
             }},
};

/// Punctuation is matched by character, since its keys differ between layouts.
void runLetter(Keys& keys, int letter) {
    float& radius = keys.toolbox.brush.stroke.radius;
    const float metre = keys.toolbox.brush.scale;
    if (letter == '?') keys.dialogs.open = Dialog::Shortcuts;
    if (letter == ',' || letter == '.') keys.requests.stepFrames(letter == '.' ? 1 : -1);
    if (letter == '[' || letter == ']')
        radius = std::clamp(radius * (letter == ']' ? 1.25F : 0.8F), 0.002F * metre, 10 * metre);
}

void drawGroup(const char* name, std::span<const Shortcut> shortcuts) {
    text(name, kAccent);
    for (const Shortcut& shortcut : shortcuts) {
        const vec2 at = fromImGui(ImGui::GetCursorScreenPos());
        drawText(at, viewer::withKeyNames(shortcut.keys), kText);
        drawText(at + vec2(px(104), 0), viewer::withKeyNames(shortcut.meaning), kMuted);
        ImGui::Dummy({px(330), ImGui::GetTextLineHeight()});
    }
    ImGui::Dummy({0, px(4)});
}

}  // namespace

void runShortcut(Keys& keys, const viewer::Event& event) {
    if (event.kind == viewer::Event::Kind::Letter) runLetter(keys, event.code);
    if (event.kind != viewer::Event::Kind::Key || event.action == GLFW_RELEASE) return;
    const int key = event.letter >= 'a' && event.letter <= 'z' ? event.letter - 'a' + 'A' : event.code;
    const int modifiers = event.modifiers & (kCtrlShift | GLFW_MOD_ALT);
    if (event.action == GLFW_REPEAT && key != 'Z' && key != 'Y') return;
    if (key == 'O' && modifiers == 0) keys.view.bypassed = true;
    const bool shifted = modifiers == GLFW_MOD_SHIFT && key != '0';
    if (key >= '0' && key <= '9' && (modifiers == 0 || shifted)) {
        const size_t look = static_cast<size_t>(key - '0') + (shifted ? 9 : 0);
        if (look < keys.shelf.looks().size()) keys.requests.chooseLook(keys.shelf.looks()[look].name);
    }
    for (const std::span<const Shortcut> group : std::initializer_list<std::span<const Shortcut>>{
             kFileShortcuts, kLookShortcuts, kCameraShortcuts, kToolShortcuts, kSelectionShortcuts}) {
        for (const Shortcut& shortcut : group) {
            if (shortcut.run != nullptr && shortcut.key == key && shortcut.modifiers == modifiers) shortcut.run(keys);
        }
    }
}

void drawShortcutList() {
    ImGui::BeginGroup();
    drawGroup("Camera", kCameraShortcuts);
    drawGroup("Tools", kToolShortcuts);
    drawGroup("Selection", kSelectionShortcuts);
    ImGui::EndGroup();
    ImGui::SameLine();
    ImGui::BeginGroup();
    drawGroup("Files", kFileShortcuts);
    drawGroup("Looks", kLookShortcuts);
    ImGui::EndGroup();
}

}  // namespace inkpass::ui
