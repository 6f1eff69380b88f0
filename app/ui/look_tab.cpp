#include <algorithm>

#include "ui/context.hpp"
#include "ui/rows.hpp"
#include "viewer/look_actions.hpp"

namespace inkpass::ui {
namespace {

/// A change to the chain's shape, held back until its rows are drawn.
using ChainEdit = std::function<void()>;

void drawShelf(Context& context) {
    constexpr int kColumns = 3;
    Studio& studio = context.studio;
    const float width =
        std::floor((ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x * (kColumns - 1)) / kColumns);
    const vec2 size(width, std::round(width * 0.56F));
    const Landmarks::Scope scope("looks");
    // The first on the shelf is no look at all, which has a button of its own.
    for (size_t i = 1; i < studio.shelf.size(); ++i) {
        const viewer::ShelvedLook& item = studio.shelf[i];
        if (i % kColumns != 1) ImGui::SameLine();
        ImGui::PushID(static_cast<int>(i));
        const bool visible = ImGui::IsRectVisible(toImGui(size));
        const gl::Texture* picture =
            visible ? studio.thumbnails.request("look " + item.name, item.look, View::Final, size * context.density)
                    : nullptr;
        if (tile(item.look.name, picture, size, {.selected = item.name == studio.lookSource}))
            studio.attempt([&] { viewer::chooseLook(studio, item.name); });
        tooltip(item.look.summary.empty() ? item.look.name : item.look.name + ": " + item.look.summary);
        ImGui::PopID();
    }
}

/// The bar of a collapsible row, `reserved` short of the right edge. Returns whether the row is open.
bool drawRowTitle(const Entry& entry, const std::string& title, float reserved, bool openAtFirst) {
    const vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
    const vec2 size(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
    ImGui::GetWindowDrawList()->AddRectFilled(toImGui(corner), toImGui(corner + size), kRaised,
                                              ImGui::GetStyle().FrameRounding);
    const ImGuiID key = ImGui::GetID("open");
    const bool clicked = ImGui::InvisibleButton("title", {std::max(size.x - reserved, 1.0F), size.y});
    landmark("title");
    tooltip(entry.pass->summary);
    const bool open = ImGui::GetStateStorage()->GetBool(key, openAtFirst) != clicked;
    ImGui::GetStateStorage()->SetBool(key, open);
    const vec2 at = corner + vec2(px(5), ImGui::GetStyle().FramePadding.y);
    drawText(at, open ? icon::kDown : icon::kRight, kMuted);
    drawText(at + vec2(px(18), 0), title, entry.enabled ? kText : kMuted, size.x - reserved - px(26));
    return open;
}

void allowDragging(Studio& studio, size_t index, const std::string& title, ChainEdit& edit) {
    if (ImGui::BeginDragDropSource()) {
        ImGui::SetDragDropPayload("pass", &index, sizeof index);
        text(title);
        ImGui::EndDragDropSource();
    }
    if (ImGui::BeginDragDropTarget()) {
        const ImGuiPayload* payload = ImGui::AcceptDragDropPayload("pass");
        const size_t from = payload != nullptr ? *static_cast<const size_t*>(payload->Data) : index;
        if (from != index && from < studio.document.look.chain.size())
            edit = [&studio, from, index] { viewer::movePass(studio, from, index); };
        ImGui::EndDragDropTarget();
    }
}

void drawPassMenu(Studio& studio, size_t index, ChainEdit& edit) {
    if (!beginMenu("more", iconButton("More", icon::kMore, "Duplicate, move or remove"), px(170))) return;
    if (menuItem("Duplicate")) edit = [&studio, index] { viewer::duplicatePass(studio, index); };
    if (index > 0 && menuItem("Move up")) edit = [&studio, index] { viewer::movePass(studio, index, index - 1); };
    if (index + 1 < studio.document.look.chain.size() && menuItem("Move down"))
        edit = [&studio, index] { viewer::movePass(studio, index, index + 1); };
    if (menuItem("Remove")) edit = [&studio, index] { viewer::removePass(studio, index); };
    ImGui::EndPopup();
}

void drawRowBody(Context& context, Entry& entry) {
    ImGui::Indent(px(6));
    if (!entry.pass->builtIn)
        paragraph(entry.pass->file.empty() ? "This pass came inside a saved file." : entry.pass->file.string());
    drawParameters(context, entry);
    ImGui::Unindent(px(6));
    ImGui::Dummy({0, px(2)});
}

void drawPassRow(Context& context, size_t index, ChainEdit& edit) {
    Studio& studio = context.studio;
    std::vector<Entry>& chain = studio.document.look.chain;
    Entry& entry = chain[index];
    // Look files may use a pass twice without ids.
    const bool repeated =
        std::ranges::find(chain, entry.name(), &Entry::name) != chain.begin() + static_cast<std::ptrdiff_t>(index);
    const Landmarks::Scope scope(repeated ? fmt::format("{} {}", entry.name(), index) : entry.name());
    const std::string title = titled(entry.name());
    const bool soloed = studio.solo == static_cast<int>(index);

    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(8), px(6)});
    const bool first = index == (chain.front().pass->hasShader() ? 0U : 1U);
    const bool open = drawRowTitle(entry, title, 2 * ImGui::GetFrameHeight() + px(40), first || !entry.pass->builtIn);
    allowDragging(studio, index, title, edit);
    ImGui::SameLine(0, 0);
    if (iconButton("Solo", icon::kEye, "Show this pass alone", soloed ? kChanged : kMuted))
        studio.solo = soloed ? -1 : static_cast<int>(index);
    ImGui::SameLine(0, 0);
    drawPassMenu(studio, index, edit);
    ImGui::SameLine(0, px(3));
    toggle("Switch", entry.enabled);
    ImGui::PopStyleVar();
    if (open) drawRowBody(context, entry);
}

void drawAddMenu(Studio& studio, float width) {
    if (!beginMenu(
            "add",
            button("Add pass", {.icon = icon::kPlus, .width = width, .tip = "Add a pass to the end of the chain"}),
            px(200)))
        return;
    for (const std::string& name : studio.library.passNames()) {
        if (menuItem(titled(name))) studio.attempt([&] { viewer::addPass(studio, name); });
        if (!ImGui::IsItemHovered()) continue;
        try {
            tooltip(studio.library.pass(name)->summary);
        } catch (const Error& error) {
            tooltip(error.what());
        }
    }
    ImGui::EndPopup();
}

}  // namespace

void drawLookTab(Context& context) {
    Studio& studio = context.studio;
    const bool shelfOpen = section("Looks", true, px(64));
    ImGui::SameLine(0, 0);
    if (button("No look",
               {.on = studio.lookSource == "none", .flat = true, .width = px(64), .tip = "The scene as it is (0)"}))
        studio.attempt([&] { viewer::chooseLook(studio, "none"); });
    if (shelfOpen) drawShelf(context);
    if (!section("Chain")) return;
    {
        const Landmarks::Scope scope("surface");
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(8), px(6)});
        const bool open = drawRowTitle(studio.document.look.surface, "Surface", 0, false);
        ImGui::PopStyleVar();
        if (open) drawRowBody(context, studio.document.look.surface);
    }
    ChainEdit edit;
    for (size_t i = 0; i < studio.document.look.chain.size(); ++i) drawPassRow(context, i, edit);
    if (edit) studio.attempt(edit);

    const float width = std::floor((ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3);
    const size_t passes = studio.document.look.chain.size();
    ImGui::Dummy({0, px(1)});
    drawAddMenu(studio, width);
    ImGui::SameLine();
    if (button("New pass",
               {.icon = icon::kCode, .width = width, .tip = "Write a GLSL file of your own, and add it to the chain"}))
        studio.attempt([&] { viewer::newPass(studio); });
    ImGui::SameLine();
    if (button("Save look", {.icon = icon::kSave, .width = width, .tip = "Keep this look beside the built-in ones"})) {
        context.dialog = Dialog::SaveLook;
        context.lookName = studio.document.look.name;
    }
    ImGui::Dummy({0, px(4)});
    if (studio.document.look.chain.size() > passes) context.framesAtChainEnd = 3;
    if (context.framesAtChainEnd > 0 && --context.framesAtChainEnd < 2) ImGui::SetScrollHereY(1);
}

}  // namespace inkpass::ui
