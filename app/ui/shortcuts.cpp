#include "ui/shortcuts.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <span>

#include "ui/widgets.hpp"
#include "viewer/look_actions.hpp"
#include "viewer/scene_actions.hpp"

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
    void (*run)(Context&) = nullptr;
};

void nextNavigation(Context& context) {
    viewer::setNavigation(context.studio,
                          static_cast<Navigation>((static_cast<int>(context.studio.navigation) + 1) % 3));
}

constexpr std::array kFileShortcuts{
    Shortcut{"Ctrl+O", "Open", 'O', kCtrl, askToOpen},
    Shortcut{"Ctrl+S", "Save", 'S', kCtrl, [](Context& c) { save(c, false); }},
    Shortcut{"Ctrl+Shift+S", "Save as", 'S', kCtrlShift, [](Context& c) { save(c, true); }},
    Shortcut{"Ctrl+Z", "Undo", 'Z', kCtrl, [](Context& c) { viewer::undo(c.studio); }},
    Shortcut{"Ctrl+Shift+Z", "Redo", 'Z', kCtrlShift, [](Context& c) { viewer::redo(c.studio); }},
    Shortcut{"Ctrl+Y", "Redo", 'Y', kCtrl, [](Context& c) { viewer::redo(c.studio); }},
    Shortcut{"F12", "Capture the picture", GLFW_KEY_F12, 0, captureNow},
    Shortcut{"Shift+F12", "Larger captures, sheets, films", GLFW_KEY_F12, GLFW_MOD_SHIFT,
             [](Context& c) { c.dialog = Dialog::Capture; }},
    Shortcut{"Ctrl+Q", "Quit", 'Q', kCtrl,
             [](Context& c) { viewer::unlessWorkIsLost(c.studio, [&c] { c.studio.quitting = true; }); }},
};

constexpr std::array kLookShortcuts{
    Shortcut{"1 to 9, 0", "Pick a look, or none"},
    Shortcut{"Hold O", "The scene without passes"},
    Shortcut{"C", "Pin the look and compare", 'C', 0, toggleComparison},
    Shortcut{"G", "The frame's graph, and captures", 'G', 0, [](Context& c) { c.stripOpen = !c.stripOpen; }},
    Shortcut{"Space", "Play or pause", GLFW_KEY_SPACE, 0, [](Context& c) { c.studio.playing = !c.studio.playing; }},
    Shortcut{"Tab", "Hide the panels", GLFW_KEY_TAB, 0, [](Context& c) { c.panelsHidden = !c.panelsHidden; }},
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
    Shortcut{"F", "Frame the selection, or all", 'F', 0, [](Context& c) { viewer::frameSelection(c.studio); }},
    Shortcut{"P", "Perspective or orthographic", 'P', 0,
             [](Context& c) { c.studio.document.camera.ortho = !c.studio.document.camera.ortho; }},
};

constexpr std::array kToolShortcuts{
    Shortcut{"V", "Move and select", 'V', 0, [](Context& c) { chooseTool(c, Tool::Move); }},
    Shortcut{"B", "Paint; the right button erases", 'B', 0, [](Context& c) { chooseTool(c, Tool::Paint); }},
    Shortcut{"[ and ]", "Smaller or larger brush"},
    Shortcut{"M", "Mark for Imprint", 'M', 0, [](Context& c) { chooseTool(c, Tool::Mark); }},
    Shortcut{"L", "Drag the sun", 'L', 0, [](Context& c) { chooseTool(c, Tool::Sun); }},
    Shortcut{"Middle drag", "Turn the view while painting"},
    Shortcut{"Shift+drop", "Add a model to the scene"},
};

/// Signs come as letters, since every keyboard has them somewhere else.
void runLetter(Context& context, int letter) {
    float& radius = context.studio.brush.stroke.radius;
    const float metre = context.studio.brush.scale;
    if (letter == '?') context.dialog = Dialog::Shortcuts;
    if (letter == '[' || letter == ']')
        radius = std::clamp(radius * (letter == ']' ? 1.25F : 0.8F), 0.002F * metre, 10 * metre);
}

void drawGroup(const char* name, std::span<const Shortcut> shortcuts) {
    text(name, kAccent);
    for (const Shortcut& shortcut : shortcuts) {
        const vec2 at = fromImGui(ImGui::GetCursorScreenPos());
        drawText(at, shortcut.keys, kText);
        drawText(at + vec2(px(104), 0), shortcut.meaning, kMuted);
        ImGui::Dummy({px(330), ImGui::GetTextLineHeight()});
    }
    ImGui::Dummy({0, px(4)});
}

}  // namespace

void runShortcut(Context& context, const viewer::Event& event) {
    Studio& studio = context.studio;
    if (event.kind == viewer::Event::Kind::Letter) runLetter(context, event.code);
    if (event.kind != viewer::Event::Kind::Key || event.action == GLFW_RELEASE) return;
    const int key = event.letter >= 'a' && event.letter <= 'z' ? event.letter - 'a' + 'A' : event.code;
    const int modifiers = event.modifiers & (kCtrlShift | GLFW_MOD_ALT);
    if (event.action == GLFW_REPEAT && key != 'Z' && key != 'Y') return;
    if (key == 'O' && modifiers == 0) studio.bypassed = true;
    if (key >= '0' && key <= '9' && modifiers == 0 && static_cast<size_t>(key - '0') < studio.shelf.size()) {
        studio.attempt([&] { viewer::chooseLook(studio, studio.shelf[key - '0'].name); });
    }
    for (const std::span<const Shortcut> group : std::initializer_list<std::span<const Shortcut>>{
             kFileShortcuts, kLookShortcuts, kCameraShortcuts, kToolShortcuts}) {
        for (const Shortcut& shortcut : group) {
            if (shortcut.run != nullptr && shortcut.key == key && shortcut.modifiers == modifiers)
                shortcut.run(context);
        }
    }
}

void drawShortcutList() {
    ImGui::BeginGroup();
    drawGroup("Camera", kCameraShortcuts);
    drawGroup("Tools", kToolShortcuts);
    ImGui::EndGroup();
    ImGui::SameLine();
    ImGui::BeginGroup();
    drawGroup("Files", kFileShortcuts);
    drawGroup("Looks", kLookShortcuts);
    ImGui::EndGroup();
}

}  // namespace inkpass::ui
