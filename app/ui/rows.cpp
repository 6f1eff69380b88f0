#include "ui/rows.hpp"

#include <imgui_stdlib.h>

#include <algorithm>

#include "core/color.hpp"
#include "core/text.hpp"

namespace inkpass::ui {
namespace {

float shareOf(float value, const SliderStyle& style) {
    const auto [low, high] = style.slider;
    const bool logarithmic = style.logarithmic && low > 0 && value > 0;
    return static_cast<float>(std::clamp(
        logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low), 0.0, 1.0));
}

bool typeValue(float& value, float width) {
    if (!beginMenu("type", ImGui::IsItemClicked(ImGuiMouseButton_Right), std::max(width, px(110)))) return false;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    std::string typed = fmt::format("{:g}", value);
    const bool entered =
        ImGui::InputText("##typed", &typed, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (entered || ImGui::IsItemDeactivated()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    const std::optional<double> number = entered ? parseNumber(typed) : std::nullopt;
    if (number) value = static_cast<float>(*number);
    return number.has_value();
}

}  // namespace

float beginRow(std::string_view label, std::string_view help, bool changed) {
    const float whole = ImGui::GetContentRegionAvail().x;
    const float labelWidth = std::round(std::min(whole * 0.47F, px(140)));
    ImGui::PushID(label.data(), label.data() + label.size());
    const vec2 at = fromImGui(ImGui::GetCursorScreenPos());
    ImGui::InvisibleButton("label", {std::max(labelWidth, 1.0F), ImGui::GetFrameHeight()});
    drawText(at + vec2(0, ImGui::GetStyle().FramePadding.y), label, changed ? kChanged : kMuted, labelWidth - px(4));
    tooltip(help.empty() && textWidth(label) > labelWidth - px(4) ? label : help);
    ImGui::SameLine(0, 0);
    const float width = std::max(whole - labelWidth - ImGui::GetFrameHeight(), px(20));
    ImGui::SetNextItemWidth(width);
    return width;
}

bool endRow(std::string_view label, bool changed) {
    bool reset = false;
    if (changed) {
        ImGui::SameLine();
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight());
        reset = iconButton(fmt::format("Reset {}", label), icon::kUndo, "Back to the look's value", kChanged);
    }
    ImGui::PopID();
    return reset;
}

bool slider(std::string_view name, float& value, const SliderStyle& style, float width) {
    const vec2 low = fromImGui(ImGui::GetCursorScreenPos());
    const vec2 high = low + vec2(width, ImGui::GetFrameHeight());
    const float rounding = ImGui::GetStyle().FrameRounding;
    ImDrawList* list = ImGui::GetWindowDrawList();
    list->AddRectFilled(toImGui(low), toImGui(high), kWell, rounding);
    list->PushClipRect(toImGui(low), {low.x + width * shareOf(value, style), high.y}, true);
    list->AddRectFilled(toImGui(low), toImGui(high), kAccentFill, rounding);
    list->PopClipRect();

    ImGui::PushID(name.data(), name.data() + name.size());
    ImGui::PushStyleColor(ImGuiCol_FrameBg, 0);
    ImGui::PushStyleColor(ImGuiCol_FrameBgHovered, IM_COL32(255, 255, 255, 14));
    ImGui::PushStyleColor(ImGuiCol_FrameBgActive, IM_COL32(255, 255, 255, 22));
    ImGui::SetNextItemWidth(width);
    float edited = value;
    const char* format = style.whole || std::abs(value) >= 1000 ? "%.0f" : "%.3g";
    bool changed =
        ImGui::SliderFloat("##bar", &edited, static_cast<float>(style.slider.min), static_cast<float>(style.slider.max),
                           format, style.logarithmic ? ImGuiSliderFlags_Logarithmic : ImGuiSliderFlags_None);
    ImGui::PopStyleColor(3);
    landmark(name);
    tooltip(fmt::format("{}{}Right-click to type a value.", style.help, style.help.empty() ? "" : "\n"));
    changed = typeValue(edited, width) || changed;
    ImGui::PopID();
    if (!changed || !std::isfinite(edited)) return false;
    value = static_cast<float>(
        std::clamp<double>(style.whole ? std::round(edited) : edited, style.allowed.min, style.allowed.max));
    return true;
}

bool colorField(std::string_view name, vec3& color, float width) {
    vec3 encoded = linearToSrgb(glm::clamp(color, 0.0F, 1.0F));
    const ImU32 ink = glm::dot(encoded, {0.3F, 0.59F, 0.11F}) > 0.55F ? kWell : kText;
    const bool clicked = ImGui::ColorButton("##swatch", {encoded.r, encoded.g, encoded.b, 1},
                                            ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {width, 0});
    landmark(name);
    const std::string hex = formatColor(color);
    drawText(fromImGui(ImGui::GetItemRectMin()) +
                 vec2(std::round((width - textWidth(hex)) / 2), ImGui::GetStyle().FramePadding.y),
             hex, ink);
    if (!beginMenu("picker", clicked, px(230))) return false;
    ImGui::SetNextItemWidth(-1);
    const bool changed = ImGui::ColorPicker3("##picker", &encoded.r,
                                             ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoSidePreview |
                                                 ImGuiColorEditFlags_NoSmallPreview | ImGuiColorEditFlags_NoOptions);
    ImGui::EndPopup();
    // Whole sRGB levels, so that the file holds the "#rrggbb" that is shown.
    if (changed) color = srgbToLinear(glm::round(glm::clamp(encoded, 0.0F, 1.0F) * 255.0F) / 255.0F);
    return changed;
}

bool choiceField(std::string_view name, int& chosen, const std::vector<std::string>& names, float width) {
    float needed = 0;
    for (const std::string& option : names) needed += textWidth(option) + px(10);
    if (needed <= width) return segments(chosen, names, width);
    const int before = chosen;
    if (!beginMenu("choices", button(name, {.menu = true, .width = width, .shown = names[chosen]}),
                   std::max(width, px(200))))
        return false;
    for (int i = 0; i < static_cast<int>(names.size()); ++i) {
        ImGui::PushID(i);
        if (menuItem(names[i], i == before)) chosen = i;
        ImGui::PopID();
    }
    ImGui::EndPopup();
    return chosen != before;
}

bool sliderRow(std::string_view label, float& value, const SliderStyle& style) {
    const bool changed = slider(label, value, style, beginRow(label, style.help));
    endRow(label);
    return changed;
}

bool colorRow(std::string_view label, vec3& color, std::string_view help) {
    const bool changed = colorField(label, color, beginRow(label, help));
    endRow(label);
    return changed;
}

bool toggleRow(std::string_view label, bool& value, std::string_view help) {
    beginRow(label, help);
    const bool changed = toggle(label, value);
    endRow(label);
    return changed;
}

bool choiceRow(std::string_view label, int& chosen, const std::vector<std::string>& names, std::string_view help) {
    const bool changed = choiceField(label, chosen, names, beginRow(label, help));
    endRow(label);
    return changed;
}

bool vectorRow(std::string_view label, vec3& value, float speed) {
    constexpr float kLimit = 1e9F;
    const float labelWidth = px(70);
    const float width = ImGui::GetContentRegionAvail().x - labelWidth - ImGui::GetFrameHeight();
    ImGui::PushID(label.data(), label.data() + label.size());
    drawText(fromImGui(ImGui::GetCursorScreenPos()) + vec2(0, ImGui::GetStyle().FramePadding.y), label, kMuted);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + labelWidth);
    ImGui::SetNextItemWidth(width);
    vec3 edited = value;
    const bool changed =
        ImGui::DragFloat3("##vector", &edited.x, speed, 0, 0, "%.4g", ImGuiSliderFlags_NoRoundToFormat) &&
        glm::all(glm::lessThan(glm::abs(edited), vec3(kLimit)));
    landmark(label);
    ImGui::PopID();
    if (changed) value = edited;
    return changed;
}

}  // namespace inkpass::ui
