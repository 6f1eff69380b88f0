// The tree, and under it the settings of whatever is selected.
#include <imgui.h>

#include <algorithm>

#include "document/camera_track.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"
#include "viewer/keyboard.hpp"
#include "viewer/work/set_actions.hpp"

namespace inkpass::ui {
namespace {

using viewer::Selection;

/// Its name, and what can be done with the whole of it.
void drawTitle(SceneTab& panel) {
    const Scene& scene = panel.document.scene;
    const Selection selection = panel.toolbox.selection;
    const float side = ImGui::GetFrameHeight(), buttons = side * (selection.isOfObject() ? 4.0F : 2.0F);
    const float room = ImGui::GetContentRegionAvail().x - buttons;
    ImGui::PushFont(boldFont());
    drawText(fromImGui(ImGui::GetCursorScreenPos()) + vec2(0, ImGui::GetStyle().FramePadding.y),
             viewer::nameOf(selection, scene), kText, room - px(6));
    ImGui::PopFont();
    ImGui::Dummy({room, side});
    const auto action = [&](const char* name, const char* sign, const std::string& tip, ButtonStyle style = {}) {
        ImGui::SameLine(0, 0);
        style.width = side;
        return barButton(name, sign, tip, style);
    };
    if (selection.isOfObject()) {
        const Tool tool = panel.toolbox.tool;
        if (action("Place", icon::kPin, "Carry it over the other surfaces; click to stand it on one",
                   {.on = tool == Tool::Place})) {
            panel.toolbox.selection = viewer::selectObject(scene, panel.poseCache.current().root(selection.index));
            panel.toolbox.tool = Tool::Place;
        }
        if (action("Path", icon::kPath, "Click on the ground where it should go. A figure walks there",
                   {.on = tool == Tool::Path}))
            panel.requests.togglePathTool();
    }
    if (action("Duplicate", icon::kCopy, viewer::withKeyNames("Duplicate (Ctrl+D)")))
        panel.requests.duplicateSelection();
    if (action("Remove", icon::kTrash, "Remove (Delete)", {.enabled = viewer::canRemove(selection, scene)}))
        panel.requests.removeSelection();
}

void drawMorphSection(SceneTab& panel, int object) {
    const std::vector<Object>& objects = *panel.document.scene.objects;
    if (object < std::ssize(objects) && !objects[object].model->morphs.empty() &&
        section("Expressions and morphs", false))
        drawMorphs(panel, object);
}

void drawInspector(SceneTab& panel) {
    const Selection& selection = panel.toolbox.selection;
    if (selection.kind != Selection::Kind::Nothing) drawTitle(panel);
    switch (selection.kind) {
        case Selection::Kind::Light: return drawLight(panel, selection.index);
        case Selection::Kind::Emitter: return drawEmitter(panel, selection.index);
        case Selection::Kind::Camera: return drawCamera(panel, selection.index);
        case Selection::Kind::Nothing: {
            const std::vector<Object>& objects = *panel.document.scene.objects;
            const auto morphed =
                std::ranges::find_if(objects, [](const Object& one) { return !one.model->morphs.empty(); });
            drawMorphSection(panel, static_cast<int>(morphed - objects.begin()));
            if (section("View and frame")) drawView(panel);
            if (section("Sky and ground", false)) drawSurroundings(panel);
            return;
        }
        default:
            if (panel.toolbox.posing.shown) drawPose(panel, selection.index);
            drawMorphSection(panel, selection.index);
            if (!panel.toolbox.posing.shown) drawSelection(panel);
    }
}

void drawAddItems(SceneTab& panel) {
    const Landmarks::Scope scope("add");
    Document& document = panel.document;
    Selection& selection = panel.toolbox.selection;
    if (menuItem("Model…", false, "or Shift+drop", icon::kCube)) panel.requests.askToAdd();
    if (menuItem("Floor", false, {}, icon::kFloor)) panel.requests.addFloor();
    const bool hasSun = std::ranges::count(document.scene.lights, Light::Kind::Sun, &Light::kind) > 0;
    if (menuItem(hasSun ? "Lamp" : "Sun", false, {}, icon::kLamp))
        selection = viewer::addLight(document.scene, document.camera);
    if (menuItem("Camera", false, "at this view", icon::kVideo))
        selection = {Selection::Kind::Camera, static_cast<int>(saveView(document))};
    if (menuItem("Fire", false, "then click", icon::kFire)) panel.toolbox.tool = Tool::Fire;
    if (menuItem("Smoke", false, "then click", icon::kCloud)) panel.toolbox.tool = Tool::Smoke;
}

}  // namespace

void drawAddMenu(SceneTab& panel, float width) {
    if (!beginDropDown("Add", px(230), {.icon = icon::kPlus, .width = width})) return;
    drawAddItems(panel);
    ImGui::EndPopup();
}

void drawSceneTab(SceneTab& panel) {
    const Landmarks::Scope scope("scene");
    drawTriggers(panel);
    // What was selected elsewhere than in the tree is brought into sight there.
    drawObjects(panel, std::exchange(panel.revealed, panel.toolbox.selection) != panel.toolbox.selection);
    ImGui::PushID(static_cast<int>(panel.toolbox.selection.isOfObject() ? Selection::Kind::Object
                                                                        : panel.toolbox.selection.kind));
    ImGui::BeginChild("inspector", {ImGui::GetContentRegionAvail().x + px(12), 0}, false,
                      ImGuiWindowFlags_AlwaysVerticalScrollbar);
    drawInspector(panel);
    ImGui::Dummy({0, px(4)});
    ImGui::EndChild();
    ImGui::PopID();
}

}  // namespace inkpass::ui
