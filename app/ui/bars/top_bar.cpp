#include "document/camera_track.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"
#include "viewer/keyboard.hpp"
#include "viewer/work/staging_actions.hpp"

namespace inkpass::ui {
namespace {

void gap() {
    ImGui::SameLine(0, px(14));
}

void drawSceneMenu(TopBar& panel, float width) {
    if (!beginDropDown("Scenes", px(320),
                       {.icon = icon::kCube,
                        .width = width,
                        .shown = panel.work.title(),
                        .tip = "Built-in scenes and recent files"}))
        return;
    for (const std::string& name : sceneNames(panel.data)) {
        if (menuItem(titled(name), name == panel.work.title(), "built in", icon::kCube)) panel.requests.open(name);
    }
    if (!panel.settings.recent.empty()) ImGui::Separator();
    for (const Path& file : std::vector(panel.settings.recent)) {
        ImGui::PushID(file.c_str());
        if (menuItem(file.filename().string(), false, file.parent_path().filename().string(), icon::kFile))
            panel.requests.open(file.string());
        ImGui::PopID();
    }
    ImGui::Separator();
    if (menuItem("Save as…", false, viewer::withKeyNames("Ctrl+Shift+S"), icon::kSave)) panel.requests.save(true);
    if (menuItem("Pack with its files…", false, "one ZIP", icon::kPack)) panel.requests.askToPack();
    for (const auto& [name, kind] :
         {std::pair("Share as a web page…", CaptureKind::Share), {"Export to an engine…", CaptureKind::Export}}) {
        if (menuItem(name, false, {}, icon::kExport))
            std::tie(panel.dialogs.open, panel.dialogs.capture) = std::pair(Dialog::Capture, kind);
    }
    if (panel.dialogs.recoveryAllowed && menuItem("Recover unsaved work…", false, {}, icon::kHistory))
        panel.dialogs.open = Dialog::Recover;
    ImGui::EndPopup();
}

void drawToolButtons(TopBar& panel, bool compact) {
    struct Choice {
        Tool tool;
        const char* name;
        const char* icon;
        const char* tip;
    };
    for (const Choice& choice :
         {Choice{Tool::Move, "Move", icon::kMove, "Move the camera and select (V)"},
          Choice{Tool::Paint, "Paint", icon::kBrush, "Paint on any surface (B)"},
          Choice{Tool::Mark, "Mark", icon::kMark, "Mark objects for Imprint (M)"},
          Choice{Tool::Sun, "Sun", icon::kSun, "Drag the sun round (L)"},
          Choice{Tool::Subject, "Subject", icon::kFrame, "Choose the subject, which this look sets off (U)"}}) {
        const bool occasional = choice.tool == Tool::Subject;
        if (occasional && !panel.requests.lookHasSubject()) continue;
        if (choice.tool != Tool::Move) ImGui::SameLine(0, px(2));
        if (button(choice.name, {.icon = choice.icon,
                                 .iconOnly = compact || occasional,
                                 .on = panel.toolbox.tool == choice.tool,
                                 .flat = true,
                                 .tip = choice.tip})) {
            panel.requests.chooseTool(choice.tool);
        }
    }
}

void drawCameraMenu(TopBar& panel) {
    const std::vector<std::string> modes{"Orbit", "Fly", "Walk"};
    int mode = static_cast<int>(panel.view.navigation);
    if (!beginDropDown("Camera", px(280),
                       {.icon = icon::kVideo,
                        .width = px(88),
                        .shown = modes[mode],
                        .tip = "How the camera moves, and the saved views"}))
        return;
    if (segments(mode, modes, ImGui::GetContentRegionAvail().x))
        panel.requests.setNavigation(static_cast<Navigation>(mode));
    for (const NamedCamera& named : panel.document.scene.cameras) {
        ImGui::PushID(&named);
        if (menuItem(named.name, isSeenThrough(panel.document, named), {}, icon::kVideo))
            takeView(panel.document, named);
        ImGui::PopID();
    }
    if (viewer::canRestage(panel.work.document.scene) && menuItem("Other views", false, {}, icon::kRedo))
        panel.requests.offerOtherViews();
    ImGui::Separator();
    if (menuItem("Save this view", false, {}, icon::kPlus)) saveView(panel.document);
    if (menuItem("Key this view", false, "at this time", icon::kKey)) keyView(panel.document);
    if (menuItem("Lens and frame…", false, {}, icon::kFrame)) panel.requests.showViewSettings();
    ImGui::Separator();
    toggleRow("Draft in motion", panel.settings.adaptiveResolution,
              "On a slow renderer, lowers the resolution while things move. Captures are never affected.");
    ImGui::EndPopup();
}

void drawViewMenu(TopBar& panel) {
    const int view = static_cast<int>(panel.view.shot.view);
    if (!beginDropDown("View", px(150),
                       {.icon = icon::kEye,
                        .on = view != 0,
                        .width = px(108),
                        .shown = titled(kViewNames[view]),
                        .tip = "Show the picture, or one of its buffers"}))
        return;
    for (int i = 0; i < static_cast<int>(kViewNames.size()); ++i) {
        if (!menuItem(titled(kViewNames[i]), i == view)) continue;
        panel.view.shot.view = static_cast<View>(i);
        panel.view.lastShown = -1;
    }
    ImGui::EndPopup();
}

void drawRightButtons(TopBar& panel) {
    const float icons = 2 * px(30) + 3 * px(4);
    const bool tight = ImGui::GetContentRegionAvail().x < 2 * px(94) + icons;
    const float wide = px(tight ? 30 : 94);
    alignRight(2 * wide + icons);
    if (button("Compare", {.icon = icon::kCompare,
                           .iconOnly = tight,
                           .on = panel.view.comparison.has_value(),
                           .width = wide,
                           .tip = "Pin this look as A, and go on editing B against it (C)"}))
        panel.requests.toggleComparison();
    ImGui::SameLine();
    if (button("Capture",
               {.icon = icon::kCamera,
                .iconOnly = tight,
                .width = wide,
                .tip = "Pictures of any size, SVG lines, sheets, films, sprites and exports. F12 captures at once."}))
        panel.dialogs.open = Dialog::Capture;
    ImGui::SameLine();
    if (barButton("Strip", icon::kGraph, "The frame's graph, time and captures (G)", {.on = panel.layout.stripOpen}))
        panel.layout.stripOpen = !panel.layout.stripOpen;
    ImGui::SameLine();
    if (barButton("Help", icon::kHelp, "Shortcuts (?)")) panel.dialogs.open = Dialog::Shortcuts;
}

}  // namespace

void drawTopBar(TopBar& panel, const Area& area) {
    const bool compact = area.size.x < px(1160);
    beginPanel("top", area, kBar, {10, 8});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(8), px(6)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(4), px(2)});
    if (button("Open", {.icon = icon::kOpen,
                        .iconOnly = compact,
                        .flat = true,
                        .tip = viewer::withKeyNames(
                            "Open a model, a scene or a screenshot (Ctrl+O), or drop one on the window")}))
        panel.requests.askToOpen();
    ImGui::SameLine(0, 0);
    if (barButton("Save", icon::kSave, viewer::withKeyNames("Save (Ctrl+S)"),
                  {.color = panel.work.isUnsaved() ? kChanged : kText}))
        panel.requests.save(false);
    ImGui::SameLine(0, 0);
    if (barButton("Undo", icon::kUndo, viewer::withKeyNames("Undo (Ctrl+Z)"), {.enabled = panel.work.canUndo()}))
        panel.requests.undo();
    ImGui::SameLine(0, 0);
    if (barButton("Redo", icon::kRedo, viewer::withKeyNames("Redo (Ctrl+Shift+Z)"), {.enabled = panel.work.canRedo()}))
        panel.requests.redo();
    gap();
    drawSceneMenu(panel, px(compact ? 150 : 200));
    gap();
    drawToolButtons(panel, compact);
    gap();
    drawCameraMenu(panel);
    ImGui::SameLine();
    drawViewMenu(panel);

    ImGui::SameLine();
    drawRightButtons(panel);
    ImGui::PopStyleVar(2);
    ImGui::End();
}

}  // namespace inkpass::ui
