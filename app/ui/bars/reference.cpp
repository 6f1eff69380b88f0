// A picture that stays beside the view, with an eyedropper.
#include <algorithm>

#include "ui/panels.hpp"
#include "ui/widgets/context.hpp"
#include "ui/widgets/imgui_compat.hpp"

namespace inkpass::ui {
namespace {

void drawEyedropper(ReferencePanel& panel, const viewer::Still& still, const Area& shown) {
    ImGui::SetCursorScreenPos(toImGui(shown.corner));
    ImGui::InvisibleButton("picture", toImGui(shown.size));
    landmark("Picture");
    if (!ImGui::IsItemHovered()) return;
    const vec2 cursor = fromImGui(ImGui::GetIO().MousePos);
    const ivec2 pixel = glm::clamp(ivec2((cursor - shown.corner + 0.5F) / shown.size * vec2(still.image.size)),
                                   ivec2(0), still.image.size - 1);
    const Rgba8 levels = still.image.at(pixel.x, pixel.y);
    ImDrawList& list = *ImGui::GetForegroundDrawList();
    list.AddCircleFilled(toImGui(cursor + vec2(px(20), -px(20))), px(13), kText);
    list.AddCircleFilled(toImGui(cursor + vec2(px(20), -px(20))), px(11), IM_COL32(levels.r, levels.g, levels.b, 255));
    if (ImGui::IsItemActive())
        Context::current().pickedColor = panel.brush.stroke.color = srgbToLinear(vec3(levels) / 255.0F);
}

}  // namespace

float referenceWidth(const ReferencePanel& panel, const Area& room) {
    return panel.view.reference ? std::round(std::min(room.size.x * 0.35F,
                                                      std::max(room.size.y * panel.view.reference->aspect(), px(180))))
                                : 0;
}

void drawReference(ReferencePanel& panel, const Area& area) {
    const Landmarks::Scope scope("reference");
    // ImGui draws the texture after this frame's clicks, so one that is put away must last until the next.
    panel.shown = panel.view.reference;
    const viewer::Still& still = *panel.shown;
    beginPanel("reference", area, kBar, {8, 8});
    const float side = ImGui::GetFrameHeight(), room = ImGui::GetContentRegionAvail().x - 3 * side;
    drawText(fromImGui(ImGui::GetCursorScreenPos()) + vec2(0, ImGui::GetStyle().FramePadding.y),
             still.file.filename().string(), kText, room);
    ImGui::Dummy({room, side});
    ImGui::SameLine(0, 0);
    if (iconButton("Use its colors", icon::kPalette, "Grade the picture with its colors"))
        panel.requests.gradeByReference();
    ImGui::SameLine(0, 0);
    const bool compared = iconButton("Compare", icon::kCompare, "Lay it over the view, as A");
    ImGui::SameLine(0, 0);
    if (iconButton("Close", icon::kClose, "Put it away") || compared) panel.view.reference.reset();
    if (compared) panel.requests.compareWith(still.file, 0);

    const Area shown =
        Area{area.corner + vec2(px(8), side + px(14)), glm::max(area.size - vec2(px(16), 2 * side + px(24)), 1.0F)}
            .fitting(still.aspect());
    ImGui::GetWindowDrawList()->AddImage(textureId(still.texture.id()), toImGui(shown.corner),
                                         toImGui(shown.corner + shown.size));
    drawEyedropper(panel, still, shown);
    const std::optional<vec3>& picked = Context::current().pickedColor;
    const std::string words =
        picked ? formatColor(*picked) + " is on the brush, and in each color's menu" : "Click to pick a color";
    drawText(area.corner + vec2(px(8), area.size.y - side), words, kMuted, area.size.x - px(16));
    if (Landmarks* landmarks = Landmarks::active()) landmarks->note("picked", picked ? formatColor(*picked) : "");
    ImGui::End();
}

}  // namespace inkpass::ui
