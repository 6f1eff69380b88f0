// The tree: cameras, lights and fires, and then objects with their parts and materials.
#include <imgui.h>

#include <algorithm>

#include "core/names.hpp"
#include "document/camera_track.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

using viewer::PartTree;
using viewer::Selection;

constexpr ImU32 kFaint = IM_COL32(96, 102, 116, 255);

/// A button that is only a sign, at a place in the row, with no fill of its own.
bool rowSign(const char* name, vec2 at, float width, const char* sign, ImU32 color, std::string_view tip = {}) {
    ImGui::SetCursorScreenPos(toImGui(at));
    const bool clicked = ImGui::InvisibleButton(name, {width, ImGui::GetFrameHeight()});
    landmark(name);
    drawCentered(at, width, sign, ImGui::IsItemHovered() ? kText : color);
    tooltip(tip);
    return clicked;
}

/// The eye, and for an object its mark, which end at `right`.
void drawRowSwitches(SceneTab& panel, const PartTree::Row& row, vec2 right, bool hidden, bool hovered) {
    Scene& scene = panel.document.scene;
    const float side = ImGui::GetFrameHeight();
    const bool marked = (*scene.objects)[row.object].imprint;
    if (row.kind == Selection::Kind::Object &&
        rowSign("Mark", right - vec2(2 * side, 0), side, marked || hovered ? icon::kMark : "",
                marked ? kChanged : kFaint, marked ? "Clear the mark" : "Mark for Imprint"))
        scene.objects.edit()[row.object].imprint = !marked;
    if (rowSign("Hide", right - vec2(side, 0), side, hidden ? icon::kEyeShut : icon::kEye,
                hidden    ? kChanged
                : hovered ? kMuted
                          : kFaint,
                hidden ? "Show" : "Hide"))
        viewer::setHidden(scene, PartTree::selectionOf(row, scene), !hidden);
}

/// A row without an index is the heading of its kind.
std::vector<PartTree::Row> markerRows(SceneTab& panel) {
    const Scene& scene = panel.document.scene;
    const std::string search = looseName(panel.filter.search);
    std::vector<PartTree::Row> rows;
    for (const auto& [kind, title, count] : {std::tuple(Selection::Kind::Camera, "Cameras", scene.cameras.size()),
                                             {Selection::Kind::Light, "Lights", scene.lights.size()},
                                             {Selection::Kind::Emitter, "Fire and smoke", scene.emitters.size()}}) {
        // One alone needs no heading.
        const bool headed = count > 1 && search.empty(), open = !headed || panel.openKinds.contains(kind);
        if (headed) rows.push_back({.kind = kind, .object = -1, .name = title, .branches = true, .open = open});
        for (int i = 0; open && i < static_cast<int>(count); ++i) {
            const std::string name = viewer::nameOf({kind, i}, scene);
            if (looseName(name).find(search) != std::string::npos)
                rows.push_back({.kind = kind, .object = i, .depth = headed ? 1 : 0, .name = name});
        }
    }
    return panel.filter.changedOnly ? std::vector<PartTree::Row>() : rows;
}

bool isMarkerRow(const PartTree::Row& row) {
    return !Selection{row.kind}.isOfObject();
}

bool standsFor(const PartTree::Row& row, const Selection& selection) {
    return isMarkerRow(row) ? row.kind == selection.kind && row.object == selection.index
                            : PartTree::standsFor(row, selection);
}

void fold(SceneTab& panel, const PartTree::Row& row) {
    if (!isMarkerRow(row)) return panel.tree.toggle(row);
    if (panel.openKinds.erase(row.kind) == 0) panel.openKinds.insert(row.kind);
}

/// A click on a row selects it, and a double click goes to it.
void drawRowName(SceneTab& panel, const PartTree::Row& row, float width, bool selected) {
    const bool clicked = ImGui::InvisibleButton("name", {width, ImGui::GetFrameHeight()});
    landmark("Select");
    if (row.object < 0) return clicked ? fold(panel, row) : void();
    if (clicked)
        panel.toolbox.selection = panel.revealed =
            isMarkerRow(row) ? Selection{row.kind, row.object} : PartTree::selectionOf(row, panel.document.scene);
    if (!selected || !ImGui::IsItemHovered() || !ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) return;
    if (row.kind == Selection::Kind::Camera) return takeView(panel.document, panel.document.scene.cameras[row.object]);
    panel.requests.frameSelection();
}

void drawTreeRow(SceneTab& panel, const PartTree::Row& row) {
    const Landmarks::Scope scope(row.name);
    const vec2 low = fromImGui(ImGui::GetCursorScreenPos());
    const vec2 high = low + vec2(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
    const bool selected = standsFor(row, panel.toolbox.selection);
    const bool hovered = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
                         ImGui::IsMouseHoveringRect(toImGui(low), toImGui(high));
    if (selected || hovered) {
        fillRounded(low, high, selected ? kAccentFill : kRaised);
    }
    const bool hideable = row.kind == Selection::Kind::Object || row.kind == Selection::Kind::Part;
    const bool hidden = hideable && viewer::isHiddenInScene(panel.poseCache.current(), row.object, row.node);
    const float indent = px(14) * static_cast<float>(std::min(row.depth, 8));
    if (row.branches && rowSign("Fold", low + vec2(indent, 0), px(20), row.open ? icon::kDown : icon::kRight, kMuted))
        fold(panel, row);

    const vec2 at = low + vec2(indent + px(20), 0);
    const float switches = !hideable ? 0 : row.kind == Selection::Kind::Part ? 1 : 2;
    const float width = std::max(high.x - at.x - switches * ImGui::GetFrameHeight(), px(24));
    ImGui::SetCursorScreenPos(toImGui(at));
    drawRowName(panel, row, width, selected);
    if (textWidth(row.name) > width - px(22)) tooltip(row.name);
    const vec2 line = at + vec2(0, ImGui::GetStyle().FramePadding.y);
    drawText(line, iconOf(row.kind), row.restyled ? kChanged : hidden ? kFaint : kMuted);
    drawText(line + vec2(px(22), 0), row.name, hidden && !selected ? kFaint : kText, width - px(22));
    if (hideable) drawRowSwitches(panel, row, {high.x, low.y}, hidden, hovered || selected);
}

void scrollToRow(size_t row) {
    const float height = ImGui::GetFrameHeight();
    const float top = height * static_cast<float>(row);
    if (top < ImGui::GetScrollY() || top + height > ImGui::GetScrollY() + ImGui::GetWindowHeight())
        ImGui::SetScrollY(std::max(top - 3 * height, 0.0F));
}

/// It does not depend on which rows are open, so that selecting moves nothing under the tree.
float treeHeight(const SceneTab& panel) {
    constexpr size_t kPlenty = 100;
    const Scene& scene = panel.document.scene;
    size_t most = 1 + scene.cameras.size() + scene.lights.size() + scene.emitters.size();
    for (size_t i = 0; i < scene.objects->size() && most < kPlenty; ++i)
        most += 1 + partsOf((*scene.objects)[i]).size();
    const float line = ImGui::GetFrameHeight();
    return line *
           std::max(std::min(static_cast<float>(most), std::floor(panel.treeShare * ImGui::GetWindowHeight() / line)),
                    3.0F);
}

void drawDivider(SceneTab& panel) {
    ImGui::InvisibleButton("divider", {std::max(ImGui::GetContentRegionAvail().x, 1.0F), px(6)});
    landmark("Divider");
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    if (ImGui::IsItemActive())
        panel.treeShare =
            std::clamp(panel.treeShare + ImGui::GetIO().MouseDelta.y / ImGui::GetWindowHeight(), 0.1F, 0.75F);
    const vec2 middle = (fromImGui(ImGui::GetItemRectMin()) + fromImGui(ImGui::GetItemRectMax())) / 2.0F;
    fillRounded(middle - vec2(px(16), px(1)), middle + vec2(px(16), px(1)), kHovered);
}

void drawTree(SceneTab& panel, bool reveal) {
    const Landmarks::Scope scope("tree");
    const Selection& selection = panel.toolbox.selection;
    if (reveal) panel.tree.reveal(selection, panel.document.scene);
    if (reveal) panel.openKinds.insert(selection.kind);
    const std::vector<PartTree::Row> markers = markerRows(panel);
    const std::vector<PartTree::Row>& parts = panel.tree.rows(panel.document.scene, panel.filter);
    const size_t count = markers.size() + parts.size();
    const auto rowAt = [&](size_t i) -> const PartTree::Row& {
        return i < markers.size() ? markers[i] : parts[i - markers.size()];
    };
    const float line = ImGui::GetFrameHeight();
    ImGui::PushStyleColor(ImGuiCol_ChildBg, kWell);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_GrabMinSize, line);
    ImGui::BeginChild("tree", {0, treeHeight(panel)});
    for (size_t i = 0; reveal && i < count; ++i) {
        if (standsFor(rowAt(i), selection)) scrollToRow(i);
    }
    if (count == 0) {
        drawText(fromImGui(ImGui::GetCursorScreenPos()) + fromImGui(ImGui::GetStyle().FramePadding),
                 panel.filter.search.empty() ? "Nothing is hidden, marked or restyled" : "Nothing has that name",
                 kMuted);
    }
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(count), line);
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            ImGui::PushID(i);
            drawTreeRow(panel, rowAt(i));
            ImGui::PopID();
        }
    }
    ImGui::EndChild();
    landmark("Rows");
    ImGui::PopStyleVar(2);
    ImGui::PopStyleColor();
}

}  // namespace

const char* iconOf(Selection::Kind kind) {
    switch (kind) {
        case Selection::Kind::Part: return icon::kPart;
        case Selection::Kind::Material: return icon::kMaterial;
        case Selection::Kind::Light: return icon::kLamp;
        case Selection::Kind::Emitter: return icon::kFire;
        case Selection::Kind::Camera: return icon::kVideo;
        default: return icon::kCube;
    }
}

void drawObjects(SceneTab& panel, bool reveal) {
    Scene& scene = panel.document.scene;
    const float step = ImGui::GetFrameHeight() + px(4);
    ImGui::SetNextItemWidth(-2 * step - px(82));
    textField("Search", panel.filter.search, "Search");
    ImGui::SameLine(0, px(4));
    if (button("Changed", {.icon = icon::kFilter,
                           .iconOnly = true,
                           .on = panel.filter.changedOnly,
                           .tip = "List only what is hidden, marked or restyled"}))
        panel.filter.changedOnly = !panel.filter.changedOnly;
    ImGui::SameLine(0, px(2));
    if (button("Show all", {.icon = icon::kEye,
                            .iconOnly = true,
                            .enabled = viewer::hidesAnything(scene),
                            .tip = "Show all that was hidden (Alt+H)"}))
        viewer::showAll(scene);
    ImGui::SameLine(0, px(2));
    drawAddMenu(panel, px(78));
    drawTree(panel, reveal);
    drawDivider(panel);
}

}  // namespace inkpass::ui
