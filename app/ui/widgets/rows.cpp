#include "ui/widgets/rows.hpp"

#include <algorithm>

#include "core/color.hpp"
#include "core/text.hpp"
#include "ui/widgets/context.hpp"

namespace inkpass::ui {
namespace {

constexpr float kKeyWidth = 16;

float shareOf(float value, const SliderStyle& style) {
    const auto [low, high] = style.slider;
    const bool logarithmic = style.logarithmic && low > 0 && value > 0;
    return static_cast<float>(std::clamp(
        logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low), 0.0, 1.0));
}

/// With no more digits than the bar shows.
std::string sliderText(double value, const SliderStyle& style) {
    if (!style.logarithmic && std::abs(value) < 1e-4 * (style.slider.max - style.slider.min)) return "0";
    return style.whole || std::abs(value) >= 999.5 ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value);
}

/// With no more decimals than a drag can tell apart, and so without the dust that rounding leaves.
std::string fieldText(double value, const NumberStyle& style) {
    const double unit =
        style.whole ? 1 : std::pow(10, std::floor(std::log10(std::max(static_cast<double>(style.speed), 1e-9))));
    const double rounded = std::round(value / unit) * unit + 0.0;
    return style.whole || std::abs(value) >= 999.5 ? fmt::format("{:.0f}", rounded) : fmt::format("{:.4g}", rounded);
}

double valueAt(float share, const SliderStyle& style) {
    const auto [low, high] = style.slider;
    const double exact = style.logarithmic && low > 0 ? low * std::pow(high / low, share) : low + (high - low) * share;
    return std::max(std::min(parseNumber(sliderText(exact, style)).value_or(exact), high), low);
}

/// Returns whether the value changed.
bool setWithin(float& value, double asked, Range allowed, bool whole) {
    const auto fitted = static_cast<float>(std::clamp(whole ? std::round(asked) : asked, allowed.min, allowed.max));
    return std::exchange(value, fitted) != fitted;
}

/// It shows only while the value has keys, or the cursor is on its row.
void drawKeyButton(std::string_view label, const std::string& address, bool rowHovered) {
    KeyButtons& keys = Context::current().keys;
    const auto tracked = keys.tracked.find(address);
    const bool has = tracked != keys.tracked.end(), here = has && tracked->second;
    ImGui::SameLine(0, 0);
    if (ImGui::InvisibleButton("key", {px(kKeyWidth), ImGui::GetFrameHeight()})) keys.clicked = address;
    landmark(fmt::format("Key {}", label));
    tooltip(here ? "Remove the key at this time"
                 : "Set a key at this time. Once a value has one, changing it sets more.");
    const vec2 middle = (fromImGui(ImGui::GetItemRectMin()) + fromImGui(ImGui::GetItemRectMax())) / 2.0F;
    if (has || rowHovered) drawKeySign(middle, has ? kChanged : ImGui::IsItemHovered() ? kText : kMuted, here);
}

/// Returns the width that is left for the control.
float beginLabelled(std::string_view label, std::string_view help, bool changed, float column) {
    const float whole = ImGui::GetContentRegionAvail().x;
    const std::string address = std::exchange(Context::current().keys.next, {});
    const float labelWidth = column - (address.empty() ? 0 : px(kKeyWidth));
    ImGui::PushID(label.data(), label.data() + label.size());
    const vec2 at = fromImGui(ImGui::GetCursorScreenPos());
    ImGui::InvisibleButton("label", {std::max(labelWidth, 1.0F), ImGui::GetFrameHeight()});
    beginNumberLabel();
    drawText(at + vec2(0, ImGui::GetStyle().FramePadding.y), label, changed ? kChanged : kMuted, labelWidth - px(4));
    tooltip(help.empty() && textWidth(label) > labelWidth - px(4) ? label : help);
    const bool hovered = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
                         ImGui::IsMouseHoveringRect(toImGui(at), toImGui(at + vec2(whole, ImGui::GetFrameHeight())));
    if (!address.empty()) drawKeyButton(label, address, hovered);
    ImGui::SameLine(0, 0);
    const float width = std::max(whole - column - ImGui::GetFrameHeight(), px(20));
    ImGui::SetNextItemWidth(width);
    return width;
}

}  // namespace

void keyable(const std::string& owner, std::string_view key) {
    Context::current().keys.next = fmt::format("{}.{}", owner, key);
}

void drawKeySign(vec2 middle, ImU32 color, bool filled) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (filled) list.AddNgonFilled(toImGui(middle), px(6), color, 4);
    if (!filled) list.AddNgon(toImGui(middle), px(5), color, 4, px(1));
}

float beginRow(std::string_view label, std::string_view help, bool changed) {
    return beginLabelled(label, help, changed, std::round(std::min(ImGui::GetContentRegionAvail().x * 0.52F, px(150))));
}

bool endRow(std::string_view label, bool changed, std::string_view tip) {
    bool reset = false;
    endNumberLabel();
    if (changed) {
        ImGui::SameLine();
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight());
        reset = iconButton(fmt::format("Reset {}", label), icon::kUndo, tip, kChanged);
    }
    ImGui::PopID();
    return reset;
}

bool slider(std::string_view name, float& value, const SliderStyle& style, float width) {
    const NumberInput input =
        numberBox(name, value, width, {sliderText(value, style), shareOf(value, style), style.help});
    if (!input.typed && !input.pointed) return false;
    const double asked = input.typed ? *input.typed : valueAt(*input.pointed, style);
    return setWithin(value, asked, style.allowed, style.whole);
}

bool numberField(std::string_view name, float& value, const NumberStyle& style, float width) {
    const std::string shown = fieldText(value, style);
    const NumberInput input = numberBox(name, value, width, {.shown = shown, .help = style.help});
    if (!input.typed && input.dragged == 0) return false;
    const double asked = input.typed.value_or(value + input.dragged * style.speed);
    return setWithin(value, asked, style.allowed, style.whole);
}

bool colorField(std::string_view name, vec3& color, float width) {
    vec3 encoded = linearToSrgb(glm::clamp(color, 0.0F, 1.0F));
    const ImU32 ink = glm::dot(encoded, {0.3F, 0.59F, 0.11F}) > 0.55F ? kWell : kText;
    const bool clicked = ImGui::ColorButton("##swatch", {encoded.r, encoded.g, encoded.b, 1},
                                            ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {width, 0});
    landmark(name);
    const std::string hex = formatColor(color);
    drawCentered(fromImGui(ImGui::GetItemRectMin()), width, hex, ink);
    if (!beginMenu("picker", clicked, px(230))) return false;
    ImGui::SetNextItemWidth(-1);
    bool changed = ImGui::ColorPicker3("##picker", &encoded.r,
                                       ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoSidePreview |
                                           ImGuiColorEditFlags_NoSmallPreview | ImGuiColorEditFlags_NoOptions);
    landmark("Picker");
    const std::optional<vec3>& picked = Context::current().pickedColor;
    if (picked && menuItem("From the reference", false, formatColor(*picked), icon::kDropper))
        std::tie(encoded, changed) = std::pair(linearToSrgb(*picked), true);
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
    if (!beginDropDown(name, std::max(width, px(200)), {.width = width, .shown = names[chosen]})) return false;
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
    const float width = std::floor((beginLabelled(label, {}, false, px(76)) - 2 * px(4)) / 3);
    bool changed = false;
    ImGui::BeginGroup();
    for (int axis = 0; axis < 3; ++axis) {
        if (axis > 0) ImGui::SameLine(0, px(4));
        changed = numberField(fmt::format("{} {}", label, "xyz"[axis]), value[axis], {speed}, width) || changed;
    }
    ImGui::EndGroup();
    landmark(label);
    endRow(label);
    return changed;
}

}  // namespace inkpass::ui
