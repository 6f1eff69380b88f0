#include <algorithm>

#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

constexpr float kRowGap = 2;  // so that the longest built-in chain fits a window 720 high

/// A change to the chain's shape, held back until its rows are drawn.
using ChainEdit = std::function<void()>;

/// Scrolls as little as shows all from `top` on the screen down to the cursor, or if that is too much, its beginning.
void reveal(float top) {
    const float windowTop = ImGui::GetWindowPos().y;
    const float hidden = ImGui::GetCursorScreenPos().y - windowTop - ImGui::GetWindowHeight();
    if (hidden > 0) ImGui::SetScrollY(ImGui::GetScrollY() + std::min(hidden, top - windowTop));
}

struct RowTitle {
    bool open;
    bool clicked;
    float top;
};

/// The bar of a collapsible row, `reserved` short of the right edge.
RowTitle drawRowTitle(const Entry& entry, const std::string& title, float reserved, bool openAtFirst) {
    const vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
    const vec2 size(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
    fillRounded(corner, corner + size, kRaised);
    const ImGuiID key = ImGui::GetID("open");
    const bool clicked = ImGui::InvisibleButton("title", {std::max(size.x - reserved, 1.0F), size.y});
    landmark("title");
    tooltip(entry.pass->summary);
    const bool open = ImGui::GetStateStorage()->GetBool(key, openAtFirst) != clicked;
    if (clicked) ImGui::GetStateStorage()->SetBool(key, open);
    const vec2 at = corner + vec2(px(5), ImGui::GetStyle().FramePadding.y);
    drawText(at, open ? icon::kDown : icon::kRight, kMuted);
    drawText(at + vec2(px(18), 0), title, entry.enabled ? kText : kMuted, size.x - reserved - px(26));
    return {open, clicked, corner.y};
}

void allowDragging(LookTab& panel, size_t index, const std::string& title, ChainEdit& edit) {
    if (ImGui::BeginDragDropSource()) {
        ImGui::SetDragDropPayload("pass", &index, sizeof index);
        text(title);
        ImGui::EndDragDropSource();
    }
    if (ImGui::BeginDragDropTarget()) {
        const ImGuiPayload* payload = ImGui::AcceptDragDropPayload("pass");
        const size_t from = payload != nullptr ? *static_cast<const size_t*>(payload->Data) : index;
        if (from != index && from < panel.look.chain.size())
            edit = [&panel, from, index] { panel.lookEditor.movePass(from, index); };
        ImGui::EndDragDropTarget();
    }
}

void drawPassMenu(LookTab& panel, size_t index, ChainEdit& edit) {
    if (!beginMenu("more", iconButton("More", icon::kMore, "Paint it in or out, duplicate, move or remove"), px(230)))
        return;
    if (menuItem("Rub out with the brush")) panel.requests.paintMask(index, Entry::NotIn);
    if (menuItem("Strengthen with the brush")) panel.requests.paintMask(index, Entry::MoreIn);
    ImGui::Separator();
    if (menuItem("Duplicate")) edit = [&panel, index] { panel.lookEditor.duplicatePass(index); };
    if (index > 0 && menuItem("Move up")) edit = [&panel, index] { panel.lookEditor.movePass(index, index - 1); };
    if (index + 1 < panel.look.chain.size() && menuItem("Move down"))
        edit = [&panel, index] { panel.lookEditor.movePass(index, index + 1); };
    if (menuItem("Remove")) edit = [&panel, index] { panel.lookEditor.removePass(index); };
    ImGui::EndPopup();
}

void drawRowBody(LookTab& panel, Entry& entry, const RowTitle& title) {
    if (!title.open) return;
    ImGui::Indent(px(6));
    if (!entry.pass->builtIn)
        paragraph(entry.pass->file.empty() ? "This pass came inside a saved file." : entry.pass->file.string());
    drawParameters(panel, entry);
    ImGui::Unindent(px(6));
    ImGui::Dummy({0, px(2)});
    if (title.clicked) reveal(title.top);
}

/// The first pass lies open until the user says otherwise, unless that would push the end of the chain out of sight.
bool opensByItself(const LookTab& panel, size_t index) {
    const std::vector<Entry>& chain = panel.look.chain;
    if (!chain[index].pass->builtIn) return true;
    if (index != (chain.front().pass->hasShader() ? 0U : 1U)) return false;
    const float titles = static_cast<float>(chain.size() - index) * (ImGui::GetFrameHeight() + px(kRowGap));
    return ImGui::GetCursorPosY() + titles + heightOfParameters(panel, chain[index]) <= ImGui::GetWindowHeight();
}

void drawPassRow(LookTab& panel, size_t index, ChainEdit& edit) {
    std::vector<Entry>& chain = panel.look.chain;
    Entry& entry = chain[index];
    // Look files may use a pass twice without ids.
    const bool repeated =
        std::ranges::find(chain, entry.name(), &Entry::name) != chain.begin() + static_cast<std::ptrdiff_t>(index);
    const Landmarks::Scope scope(repeated ? fmt::format("{} {}", entry.name(), index) : entry.name());
    const std::string title = titled(entry.name());
    const bool soloed = panel.view.solo == static_cast<int>(index);

    const bool openAtFirst = opensByItself(panel, index);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(kRowGap)});
    const RowTitle row = drawRowTitle(entry, title, 2 * ImGui::GetFrameHeight() + px(40), openAtFirst);
    allowDragging(panel, index, title, edit);
    ImGui::SameLine(0, 0);
    if (iconButton("Solo", icon::kEye, "Show this pass alone", soloed ? kChanged : kMuted))
        panel.view.solo = soloed ? -1 : static_cast<int>(index);
    ImGui::SameLine(0, 0);
    drawPassMenu(panel, index, edit);
    ImGui::SameLine(0, px(3));
    toggle("Switch", entry.enabled);
    ImGui::PopStyleVar();
    drawRowBody(panel, entry, row);
    if (panel.framesAtAddedPass > 0 && index == panel.addedPass) {
        ImGui::SetScrollFromPosY(row.top - ImGui::GetWindowPos().y, 0.3F);
    }
}

}  // namespace

void drawLookTab(LookTab& panel) {
    const bool shelfOpen = section("Looks", true, px(72));
    ImGui::SameLine(0, 0);
    if (button("No look", {.on = panel.work.lookSource() == "none", .width = px(72), .tip = "The scene as it is (0)"}))
        panel.requests.chooseLook("none");
    if (shelfOpen) drawShelf(panel);
    const bool chainOpen = section("Chain", true, px(84));
    if (panel.work.isLookEdited()) {
        ImGui::SameLine(0, 0);
        if (button("Revert", {.icon = icon::kUndo,
                              .flat = true,
                              .width = px(84),
                              .color = kChanged,
                              .tip = "Drop your edits, and go back to the original of this look"}))
            panel.lookEditor.revert(panel.work.lookSource());
    }
    if (!chainOpen) return;
    {
        const Landmarks::Scope scope("surface");
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(kRowGap)});
        const RowTitle row = drawRowTitle(panel.look.surface, "Surface", 0, false);
        ImGui::PopStyleVar();
        drawRowBody(panel, panel.look.surface, row);
    }
    ChainEdit edit;
    for (size_t i = 0; i < panel.look.chain.size(); ++i) drawPassRow(panel, i, edit);
    if (edit) panel.messages.attempt(edit);
}

void drawLookFooter(LookTab& panel) {
    const float margin = px(12);
    const float width =
        std::floor((ImGui::GetContentRegionAvail().x - 2 * margin - 2 * ImGui::GetStyle().ItemSpacing.x) / 3);
    const size_t passes = panel.look.chain.size();
    ImGui::SetCursorPosX(margin);
    const std::optional<size_t> added = drawAddPassMenu(panel, width);
    ImGui::SameLine();
    if (button("New pass",
               {.icon = icon::kCode, .width = width, .tip = "Write a GLSL file of your own, and add it to the chain"}))
        panel.messages.attempt([&] { panel.lookEditor.newPass(); });
    ImGui::SameLine();
    if (button("Save look", {.icon = icon::kSave, .width = width, .tip = "Keep this look beside the built-in ones"})) {
        panel.dialogs.open = Dialog::SaveLook;
        panel.dialogs.lookName = panel.look.name;
    }
    const bool grown = panel.look.chain.size() > passes;
    if (grown) panel.addedPass = added.value_or(passes);
    panel.framesAtAddedPass = grown ? 2 : std::max(panel.framesAtAddedPass - 1, 0);
}

}  // namespace inkpass::ui
