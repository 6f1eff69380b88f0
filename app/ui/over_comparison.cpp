// Over the picture: what A and B are, how they are shown, and in which settings they differ.
#include <algorithm>

#include "core/text.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

using viewer::Comparison;

void drawDifferences(ComparisonPanel& panel, const Comparison& comparison) {
    if (panel.seenSides != comparison.sides || panel.seenPinned != comparison.pinned ||
        panel.seenDocument != panel.document) {
        std::tie(panel.seenSides, panel.seenPinned, panel.seenDocument) =
            std::tie(comparison.sides, comparison.pinned, panel.document);
        panel.found = differences(comparison, panel.document, panel.data);
    }
    const std::vector<Difference> found = panel.found.value_or(std::vector<Difference>());
    const std::string label = panel.found ? countWithNoun(found.size(), "difference") : "No settings";
    if (!beginDropDown("Differences", px(560), {.shown = label})) return;
    const auto row = [](std::string_view what, std::string_view first, std::string_view second, ImU32 color) {
        const vec2 at = fromImGui(ImGui::GetCursorScreenPos());
        drawText(at, what, kMuted, px(210));
        drawText(at + vec2(px(216), 0), first, color, px(156));
        drawText(at + vec2(px(378), 0), second, color, px(156));
        ImGui::Dummy({px(530), ImGui::GetTextLineHeight()});
        landmark(what);
    };
    if (found.empty())
        paragraph(panel.found ? "Their settings are the same." : "Only a PNG that Inkpass saved carries its settings.");
    if (!found.empty()) row("", "A", "B", kAccent);
    for (const Difference& difference : found) row(difference.what, difference.first, difference.second, kText);
    ImGui::EndPopup();
}

void drawSideItems(ComparisonPanel& panel, Comparison& comparison, size_t index) {
    const Comparison::Side side = comparison.sides[index];
    const Landmarks::Scope scope("side");
    if (menuItem("The live view", side == Comparison::Side{}, panel.document.look.name, icon::kEye))
        comparison.sides[index] = {};
    if (menuItem("The pinned look", side.pinned, comparison.pinned.name, icon::kPin)) comparison.sides[index] = {true};
    Path chosen;
    for (const viewer::Capture& capture : panel.captures.taken()) {
        ImGui::PushID(&capture);
        if (menuItem(capture.file.filename().string(), side.still && side.still->file == capture.file, capture.look,
                     icon::kPicture))
            chosen = capture.file;
        ImGui::PopID();
    }
    if (menuItem("Another picture…", false, "or drop one", icon::kOpen)) panel.requests.askToCompareWith(index);
    if (!chosen.empty()) panel.requests.compareWith(chosen, index);
}

void drawSideMenu(ComparisonPanel& panel, Comparison& comparison, size_t index, bool showing) {
    const Area& area = panel.view.picture;
    const char* letter = index == 0 ? "A" : "B";
    const Comparison::Side side = comparison.sides[index];
    const std::string shown = fmt::format("{}  {}", letter,
                                          side.still    ? side.still->file.filename().string()
                                          : side.pinned ? comparison.pinned.name + ", pinned"
                                                        : panel.document.look.name);
    beginChip(letter, area.corner + vec2(index == 0 ? px(10) : area.size.x - px(10), area.size.y - px(46)),
              {static_cast<float>(index), 1}, true);
    const float width = std::min(textWidth(shown) + px(36), px(240));
    if (beginDropDown(fmt::format("Side {}", letter), px(280),
                      {.flat = true, .width = width, .color = showing ? kText : kMuted, .shown = shown})) {
        drawSideItems(panel, comparison, index);
        ImGui::EndPopup();
    }
    ImGui::End();
}

void drawDivide(const viewer::ViewState& view, const Comparison& comparison) {
    const Area area = view.editedArea();
    const bool wipes = comparison.mode == Comparison::Mode::Wipe;
    const vec2 top(
        std::floor(wipes ? area.corner.x + area.size.x * comparison.divide : view.picture.corner.x + view.beside()),
        area.corner.y);
    ImDrawList* list = ImGui::GetBackgroundDrawList();
    list->AddRectFilled(toImGui(top - vec2(px(1), 0)), toImGui(top + vec2(px(1), area.size.y)), kText);
    if (!wipes) return;
    const vec2 middle = top + vec2(0, area.size.y / 2);
    list->AddCircleFilled(toImGui(middle), px(14), kText);
    list->AddText(toImGui(middle - vec2(textWidth("←→") / 2, ImGui::GetFontSize() / 2)), kWell, "←→");
}

}  // namespace

void drawComparison(ComparisonPanel& panel) {
    if (!panel.view.comparison) return;
    Comparison& comparison = *panel.view.comparison;
    if (comparison.mode == Comparison::Mode::Wipe || comparison.mode == Comparison::Mode::SideBySide)
        drawDivide(panel.view, comparison);
    for (const size_t side : {0U, 1U})
        drawSideMenu(panel, comparison, side,
                     comparison.mode != Comparison::Mode::Flicker ||
                         Comparison::flickerShowsFirst(panel.clock.now) == (side == 0));

    const Area& area = panel.view.picture;
    beginChip("comparison", area.corner + vec2(area.size.x / 2, px(10)), {0.5F, 0}, true);
    int mode = static_cast<int>(comparison.mode);
    segments(mode, {"Wipe", "Side by side", "Flicker", "Heat"}, px(280));
    comparison.mode = static_cast<Comparison::Mode>(mode);
    ImGui::SameLine();
    drawDifferences(panel, comparison);
    ImGui::SameLine();
    if (iconButton("Pin", icon::kPin, "Pin the present look as A")) {
        comparison.pinned = panel.view.shown(panel.document.look);
        comparison.sides = Comparison().sides;
    }
    ImGui::SameLine(0, 0);
    if (iconButton("End comparison", icon::kClose, "Stop comparing (C)")) panel.view.comparison.reset();
    ImGui::End();
}

}  // namespace inkpass::ui
