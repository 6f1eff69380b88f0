// The part of the Brush tab that chooses a mask, and says which passes heed it.
#include <imgui.h>

#include <algorithm>

#include "core/text.hpp"
#include "document/masks.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

/// The brush's own may have neither a stroke nor a pass yet.
std::vector<std::string> masksOnOffer(const BrushTab& panel) {
    std::vector<std::string> names = maskNames(panel.work.document);
    const std::string& own = panel.brush.stroke.mask;
    if (!own.empty() && std::ranges::find(names, own) == names.end()) names.push_back(own);
    return names;
}

std::string unusedMaskName(const std::vector<std::string>& taken) {
    for (size_t number = 1;; ++number) {
        std::string name = fmt::format("mask {}", number);
        if (std::ranges::find(taken, name) == taken.end()) return name;
    }
}

void drawMaskName(BrushTab& panel, const std::vector<std::string>& taken) {
    std::string& mask = panel.brush.stroke.mask;
    std::string typed = mask;
    beginRow("Name", "What look files and --set call it.");
    textField("Name", typed, "", ImGuiInputTextFlags_AutoSelectAll);
    endRow("Name");
    // Two masks must not become one because a name is half typed.
    const std::string name(trim(typed));
    if (name.empty() || std::ranges::find(taken, name) != taken.end()) return;
    panel.work.renameMask(mask, name);
    mask = name;
}

void drawMaskUses(Look& look, const std::string& mask) {
    const std::vector<std::string> choices{"As elsewhere", "Only here", "Not here", "More here"};
    for (Entry& entry : look.chain) {
        ImGui::PushID(&entry);
        const Landmarks::Scope scope(entry.name());
        const auto use = static_cast<size_t>(std::ranges::find(entry.masks, mask) - entry.masks.begin());
        int chosen = use < entry.masks.size() ? static_cast<int>(use) + 1 : 0;
        if (choiceRow(titled(entry.name()), chosen, choices, entry.pass->summary)) {
            std::ranges::replace(entry.masks, mask, std::string());
            if (chosen > 0) entry.masks[chosen - 1] = mask;
        }
        ImGui::PopID();
    }
    if (look.chain.empty()) paragraph("This look has no passes for a mask to act on.");
}

}  // namespace

void chooseFirstMask(BrushTab& panel) {
    const std::vector<std::string> names = masksOnOffer(panel);
    panel.brush.stroke.mask = names.empty() ? unusedMaskName(names) : names.front();
}

void drawMasks(BrushTab& panel) {
    const Landmarks::Scope scope("masks");
    const std::vector<std::string> names = masksOnOffer(panel);
    std::string& mask = panel.brush.stroke.mask;
    for (const std::string& name : names) {
        if (listItem(name, name == mask, {}, icon::kBrush)) mask = name;
    }
    const float width = columnWidth(2);
    if (button("New mask", {.icon = icon::kPlus, .width = width})) mask = unusedMaskName(names);
    ImGui::SameLine();
    if (button("Remove mask", {.icon = icon::kTrash, .width = width, .tip = "Undo brings it back"})) {
        panel.work.renameMask(std::exchange(mask, {}), "");
        if (names.size() > 1) chooseFirstMask(panel);
        return;
    }
    drawMaskName(panel, names);
    toggleRow("Tinted", panel.brush.tintsMask, "Shows the mask in red while you paint it. Captures never do.");
    if (section("Passes")) drawMaskUses(panel.work.document.look, mask);
}

}  // namespace inkpass::ui
