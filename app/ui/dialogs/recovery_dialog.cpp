#include <algorithm>
#include <array>
#include <ctime>

#include "ui/panels.hpp"
#include "ui/widgets/imgui_compat.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

std::string localTimeOf(std::chrono::system_clock::time_point moment) {
    const std::time_t seconds = std::chrono::system_clock::to_time_t(moment);
    const std::tm* local = std::localtime(&seconds);
    std::array<char, 64> words{};
    return {words.data(), local != nullptr ? std::strftime(words.data(), words.size(), "%d %B %Y, %H:%M", local) : 0};
}

void listOrphans(RecoveryDialog& panel) {
    panel.rows.clear();
    panel.chosen = 0;
    for (viewer::Orphan& orphan : panel.recovery.findOrphans()) {
        RecoveryDialog::Row& row = panel.rows.emplace_back(RecoveryDialog::Row{std::move(orphan)});
        if (!row.orphan.picture.pixels.empty())
            row.picture = gl::textureOf(row.orphan.picture, {.format = GL_RGBA8, .filter = GL_LINEAR});
    }
}

/// Returns whether it was clicked.
bool drawOrphan(const RecoveryDialog::Row& row, bool chosen, float height) {
    const viewer::Orphan& orphan = row.orphan;
    const bool clicked = ImGui::InvisibleButton("row", {std::max(ImGui::GetContentRegionAvail().x, 1.0F), height});
    landmark("row");
    ImDrawList* list = ImGui::GetWindowDrawList();
    if (chosen || ImGui::IsItemHovered())
        list->AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), chosen ? kAccentFill : kRaised, px(5));
    const vec2 corner = fromImGui(ImGui::GetItemRectMin()) + px(5);
    const vec2 size = vec2(1.5F, 1) * (height - px(10));
    list->AddRectFilled(toImGui(corner), toImGui(corner + size), kWell, px(4));
    if (!orphan.picture.pixels.empty()) {
        const vec2 scale = size / vec2(orphan.picture.size);
        const vec2 half = 0.5F * scale / std::max(scale.x, scale.y);  // of the part that fills the frame
        list->AddImageRounded(textureId(row.picture.id()), toImGui(corner), toImGui(corner + size),
                              toImGui(0.5F - half), toImGui(0.5F + half), IM_COL32_WHITE, px(4));
    }
    const vec2 at = corner + vec2(size.x + px(12), px(3));
    const float room = ImGui::GetItemRectMax().x - at.x - px(8);
    const std::string when = localTimeOf(orphan.kept);
    const ImU32 quiet = chosen ? kText : kMuted;
    ImGui::PushFont(boldFont());
    drawText(at, orphan.title, kText, room);
    ImGui::PopFont();
    drawText(at + vec2(0, px(20)), when, quiet, room);
    drawText(at + vec2(0, px(40)), orphan.sceneFile.parent_path().string(), quiet, room);
    if (Landmarks* landmarks = Landmarks::active()) landmarks->note("about", orphan.title + ", " + when);
    return clicked;
}

void drawOrphans(RecoveryDialog& panel) {
    const float height = px(74);
    const float whole = (height + ImGui::GetStyle().ItemSpacing.y) * static_cast<float>(panel.rows.size());
    ImGui::BeginChild("copies", {0, std::min(whole, std::max(ImGui::GetIO().DisplaySize.y - px(220), height))});
    for (size_t i = 0; i < panel.rows.size(); ++i) {
        const Landmarks::Scope scope(fmt::format("copy {}", i + 1));
        if (drawOrphan(panel.rows[i], i == panel.chosen, height)) panel.chosen = i;
    }
    ImGui::EndChild();
}

}  // namespace

void drawRecoveryDialog(RecoveryDialog& panel) {
    if (ImGui::IsWindowAppearing()) listOrphans(panel);
    if (panel.rows.empty()) {
        paragraph("No unsaved work has been left behind.");
        if (dialogButtons({"Close"}) == 0) panel.dialogs.open = Dialog::Closed;
        return;
    }
    paragraph("Inkpass did not close properly, and this work was not saved.");
    drawOrphans(panel);
    const int answer = dialogButtons({"Discard it", "Later", "Restore"});
    const viewer::Orphan& orphan = panel.rows[panel.chosen].orphan;
    if (answer > 0 || (answer == 0 && panel.rows.size() == 1)) panel.dialogs.open = Dialog::Closed;
    if (answer == 2) panel.requests.recover(orphan);
    if (answer != 0) return;
    viewer::discardCopy(orphan.file);
    // Its picture is still to be drawn in this frame.
    panel.discarded = std::move(panel.rows[panel.chosen].picture);
    panel.rows.erase(panel.rows.begin() + static_cast<std::ptrdiff_t>(panel.chosen));
    panel.chosen = 0;
}

}  // namespace inkpass::ui
