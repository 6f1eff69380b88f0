#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "core/text.hpp"
#include "scene/edits.hpp"
#include "ui/panels.hpp"
#include "ui/rows.hpp"

namespace inkpass::ui {
namespace {

void drawObjectRow(SceneTab& panel, int index) {
    const Object object = (*panel.document.scene.objects)[index];
    const Landmarks::Scope scope(object.name);
    if (iconButton("Hide", object.hidden ? icon::kEyeShut : icon::kEye, object.hidden ? "Show" : "Hide",
                   object.hidden ? kChanged : kMuted)) {
        pinStrokes(panel.document.scene, index);
        panel.document.scene.objects.edit()[index].hidden = !object.hidden;
    }
    ImGui::SameLine(0, 0);
    if (iconButton("Mark", icon::kMark, object.imprint ? "Clear the mark" : "Mark for Imprint",
                   object.imprint ? kChanged : IM_COL32(84, 90, 104, 255))) {
        panel.document.scene.objects.edit()[index].imprint = !object.imprint;
    }
    ImGui::SameLine(0, px(2));
    if (listItem(object.name, index == panel.toolbox.selected)) panel.toolbox.selected = index;
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) panel.requests.frameSelection();
}

/// A list of at most `lines` rows, which scrolls to `reveal`.
void drawObjectList(SceneTab& panel, const char* name, const std::vector<int>& objects, size_t lines, int reveal) {
    const Landmarks::Scope scope(name);
    const float row = ImGui::GetFrameHeight();
    ImGui::PushStyleColor(ImGuiCol_ChildBg, kWell);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGui::BeginChild(name, {0, row * static_cast<float>(std::clamp<size_t>(objects.size(), 1, lines))});
    if (const auto found = std::ranges::find(objects, reveal); found != objects.end()) {
        const float top = row * static_cast<float>(found - objects.begin());
        if (top < ImGui::GetScrollY() || top + row > ImGui::GetScrollY() + ImGui::GetWindowHeight())
            ImGui::SetScrollY(std::max(top - 2 * row, 0.0F));
    }
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(objects.size()), row);
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) drawObjectRow(panel, objects[i]);
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
    ImGui::PopStyleColor();
}

void drawClipChoice(Object& object) {
    if (object.model->clips.empty()) return;
    std::vector<std::string> names{"none"};
    for (const Clip& clip : object.model->clips) names.push_back(clip.name);
    int chosen = object.clip + 1;
    if (choiceRow("Animation", chosen, names)) object.clip = chosen - 1;
}

void drawSelection(SceneTab& panel, int index) {
    Scene& scene = panel.document.scene;
    Object object = (*scene.objects)[index];
    ImGui::Dummy({0, px(2)});
    heading(object.name);
    drawClipChoice(object);
    Placement& placement = object.placement;
    vectorRow("Position", placement.position, panel.posed.stage().restBounds().diagonal() / 2000);
    vectorRow("Rotation", placement.rotation, 0.5F);
    float scale = largest(glm::abs(placement.scale));
    if (sliderRow("Scale", scale, {{0.05, 20}, {1e-6, 1e6}, true}))
        placement.scale *= scale / largest(glm::abs(placement.scale));
    toggleRow("Takes paint", object.paintable);
    toggleRow("Casts a shadow", object.shadow);
    if (placement != (*scene.objects)[index].placement) pinStrokes(scene, index);
    if (object != (*scene.objects)[index]) scene.objects.edit()[index] = object;

    const float width = std::floor((ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3);
    if (button("Frame", {.icon = icon::kFrame, .width = width, .tip = "Fill the picture with it (F)"})) {
        panel.toolbox.selected = index;
        panel.requests.frameSelection();
    }
    ImGui::SameLine();
    if (button("Place", {.icon = icon::kMove,
                         .on = panel.toolbox.tool == Tool::Place,
                         .enabled = object.parent < 0,
                         .width = width,
                         .tip = "Carry it with the cursor; click to put it down"})) {
        panel.toolbox.selected = index;
        panel.toolbox.tool = Tool::Place;
    }
    ImGui::SameLine();
    const bool othersRemain = object.parent >= 0 || std::ranges::count(*scene.objects, -1, &Object::parent) > 1;
    if (button("Remove", {.icon = icon::kTrash, .enabled = othersRemain, .width = width})) {
        removeObject(scene, index);
        panel.toolbox.selected = -1;
    }
}

}  // namespace

void drawObjects(SceneTab& panel) {
    ImGui::SetNextItemWidth(-ImGui::GetFrameHeight() - px(8));
    ImGui::InputTextWithHint("##search", "Search", &panel.search);
    landmark("Search");
    ImGui::SameLine();
    if (button("Add", {.icon = icon::kPlus, .iconOnly = true, .tip = "Add a model, or drop one with Shift held"}))
        panel.requests.askToAdd();

    const std::string wanted = lowerCase(panel.search);
    std::vector<int> found;
    std::vector<int> marked;
    const int count = static_cast<int>(panel.document.scene.objects->size());
    for (int i = 0; i < count; ++i) {
        const Object& object = (*panel.document.scene.objects)[i];
        if (wanted.empty() ? object.parent < 0 : lowerCase(object.name).find(wanted) != std::string::npos)
            found.push_back(i);
        if (object.imprint) marked.push_back(i);
    }
    drawObjectList(
        panel, "all", found, 7,
        std::exchange(panel.revealed, panel.toolbox.selected) != panel.toolbox.selected ? panel.toolbox.selected : -1);
    if (!marked.empty()) {
        text(fmt::format("Marked ({})", marked.size()), kMuted);
        drawObjectList(panel, "marked", marked, 4, -1);
    }
    if (panel.toolbox.selected >= 0 || count == 1) drawSelection(panel, std::max(panel.toolbox.selected, 0));
}

}  // namespace inkpass::ui
