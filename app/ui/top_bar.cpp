#include "ui/context.hpp"
#include "ui/rows.hpp"
#include "viewer/look_actions.hpp"
#include "viewer/scene_actions.hpp"

namespace inkpass::ui {
namespace {

void gap() {
    ImGui::SameLine(0, px(14));
}

void drawSceneMenu(Context& context, float width) {
    Studio& studio = context.studio;
    if (!beginMenu("scenes",
                   button("Scenes", {.icon = icon::kCube,
                                     .menu = true,
                                     .width = width,
                                     .shown = studio.title,
                                     .tip = "Built-in scenes and recent files"}),
                   px(320)))
        return;
    for (const std::string& name : sceneNames(studio.library.data())) {
        if (menuItem(titled(name), name == studio.title, "built in", icon::kCube)) viewer::open(studio, name);
    }
    if (!studio.settings.recent.empty()) ImGui::Separator();
    for (const Path& file : std::vector(studio.settings.recent)) {
        ImGui::PushID(file.c_str());
        if (menuItem(file.filename().string(), false, file.parent_path().filename().string(), icon::kFile))
            viewer::open(studio, file.string());
        ImGui::PopID();
    }
    ImGui::Separator();
    if (menuItem("Open…", false, "Ctrl+O", icon::kOpen)) askToOpen(context);
    if (menuItem("Save as…", false, "Ctrl+Shift+S", icon::kSave)) save(context, true);
    ImGui::EndPopup();
}

void drawLookMenu(Studio& studio, float width) {
    const std::string& name = studio.document.look.name;
    if (!beginMenu("looks",
                   button("Look menu", {.icon = icon::kPalette,
                                        .menu = true,
                                        .width = width,
                                        .shown = name.empty() ? "Unnamed" : name,
                                        .tip = "The look"}),
                   px(220)))
        return;
    for (size_t i = 0; i < studio.shelf.size(); ++i) {
        const viewer::ShelvedLook& item = studio.shelf[i];
        const Landmarks::Scope scope(item.name);
        if (menuItem(item.look.name, item.name == studio.lookSource, i < 10 ? std::to_string(i) : ""))
            studio.attempt([&] { viewer::chooseLook(studio, item.name); });
    }
    ImGui::EndPopup();
}

void drawToolButtons(Context& context, bool compact) {
    struct Choice {
        Tool tool;
        const char* name;
        const char* icon;
        const char* tip;
    };
    for (const Choice& choice : {Choice{Tool::Move, "Move", icon::kMove, "Move the camera and select (V)"},
                                 Choice{Tool::Paint, "Paint", icon::kBrush, "Paint on any surface (B)"},
                                 Choice{Tool::Mark, "Mark", icon::kMark, "Mark objects for Imprint (M)"},
                                 Choice{Tool::Sun, "Sun", icon::kSun, "Drag the sun round (L)"}}) {
        if (choice.tool != Tool::Move) ImGui::SameLine(0, px(2));
        if (button(choice.name, {.icon = choice.icon,
                                 .iconOnly = compact,
                                 .on = context.studio.tool == choice.tool,
                                 .flat = true,
                                 .tip = choice.tip})) {
            chooseTool(context, choice.tool);
        }
    }
}

void drawCameraMenu(Studio& studio) {
    const std::vector<std::string> modes{"Orbit", "Fly", "Walk"};
    int mode = static_cast<int>(studio.navigation);
    if (!beginMenu("camera",
                   button("Camera", {.icon = icon::kVideo,
                                     .menu = true,
                                     .width = px(88),
                                     .shown = modes[mode],
                                     .tip = "How the camera moves, and the saved views"}),
                   px(280)))
        return;
    if (segments(mode, modes, ImGui::GetContentRegionAvail().x))
        viewer::setNavigation(studio, static_cast<Navigation>(mode));
    for (const NamedCamera& named : studio.document.scene.cameras) {
        ImGui::PushID(&named);
        if (menuItem(named.name, named.camera == studio.document.camera, {}, icon::kVideo))
            studio.document.camera = named.camera;
        ImGui::PopID();
    }
    ImGui::Separator();
    toggleRow("Draft in motion", studio.settings.adaptiveResolution,
              "On a slow renderer, lowers the resolution while things move. Captures are never affected.");
    ImGui::EndPopup();
}

void drawViewMenu(Studio& studio) {
    const int view = static_cast<int>(studio.shot.view);
    const bool clicked = button("View", {.icon = icon::kEye,
                                         .on = view != 0,
                                         .menu = true,
                                         .width = px(108),
                                         .shown = titled(kViewNames[view]),
                                         .tip = "Show the picture, or one of its buffers"});
    if (!beginMenu("views", clicked, px(150))) return;
    for (int i = 0; i < static_cast<int>(kViewNames.size()); ++i) {
        if (!menuItem(titled(kViewNames[i]), i == view)) continue;
        studio.shot.view = static_cast<View>(i);
        studio.lastShown = -1;
    }
    ImGui::EndPopup();
}

void drawRightButtons(Context& context) {
    const float icons = 2 * px(30) + 3 * px(4);
    const bool tight = ImGui::GetContentRegionAvail().x < 2 * px(94) + icons;
    const float wide = px(tight ? 30 : 94);
    alignRight(2 * wide + icons);
    if (button("Compare", {.icon = icon::kCompare,
                           .iconOnly = tight,
                           .on = context.studio.comparison.has_value(),
                           .width = wide,
                           .tip = "Pin this look as A, and go on editing B against it (C)"}))
        toggleComparison(context);
    ImGui::SameLine();
    if (button("Capture", {.icon = icon::kCamera,
                           .iconOnly = tight,
                           .width = wide,
                           .tip = "Pictures of any size, sheets and films. F12 captures at once."}))
        context.dialog = Dialog::Capture;
    ImGui::SameLine();
    if (button("Strip", {.icon = icon::kGraph,
                         .iconOnly = true,
                         .on = context.stripOpen,
                         .flat = true,
                         .tip = "The frame's graph, time and captures (G)"}))
        context.stripOpen = !context.stripOpen;
    ImGui::SameLine();
    if (button("Help", {.icon = icon::kHelp, .iconOnly = true, .flat = true, .tip = "Shortcuts (?)"}))
        context.dialog = Dialog::Shortcuts;
}

}  // namespace

void drawTopBar(Context& context, const Area& area) {
    Studio& studio = context.studio;
    const bool compact = area.size.x < px(1240);
    beginPanel("top", area, kBar, {10, 8});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(8), px(6)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(4), px(2)});
    if (button("Open", {.icon = icon::kOpen,
                        .iconOnly = compact,
                        .flat = true,
                        .tip = "Open a model, a scene or a screenshot (Ctrl+O), or drop one on the window"}))
        askToOpen(context);
    ImGui::SameLine(0, 0);
    if (button("Save", {.icon = icon::kSave,
                        .iconOnly = true,
                        .flat = true,
                        .color = studio.hasUnsavedWork() ? kChanged : kText,
                        .tip = "Save (Ctrl+S)"}))
        save(context, false);
    ImGui::SameLine(0, 0);
    if (button("Undo", {.icon = icon::kUndo,
                        .iconOnly = true,
                        .flat = true,
                        .enabled = studio.history.canUndo(),
                        .tip = "Undo (Ctrl+Z)"}))
        viewer::undo(studio);
    ImGui::SameLine(0, 0);
    if (button("Redo", {.icon = icon::kRedo,
                        .iconOnly = true,
                        .flat = true,
                        .enabled = studio.history.canRedo(),
                        .tip = "Redo (Ctrl+Shift+Z)"}))
        viewer::redo(studio);
    gap();
    drawSceneMenu(context, px(compact ? 110 : 124));
    ImGui::SameLine();
    drawLookMenu(studio, px(compact ? 124 : 160));
    gap();
    drawToolButtons(context, compact);
    gap();
    drawCameraMenu(studio);
    ImGui::SameLine();
    drawViewMenu(studio);

    ImGui::SameLine();
    drawRightButtons(context);
    ImGui::PopStyleVar(2);
    ImGui::End();
}

}  // namespace inkpass::ui
