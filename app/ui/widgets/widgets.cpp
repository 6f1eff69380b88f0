#include "ui/widgets/widgets.hpp"

#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "ui/widgets/context.hpp"
#include "ui/widgets/imgui_compat.hpp"

namespace inkpass::ui {
namespace {

struct Pressable {
    vec2 low;
    vec2 high;
    bool clicked;
    bool hovered;
};

/// Takes up room and input, and draws nothing.
Pressable pressable(std::string_view name, vec2 size) {
    ImGui::PushID(name.data(), name.data() + name.size());
    const bool clicked = ImGui::InvisibleButton("", toImGui(glm::max(size, 1.0F)));
    ImGui::PopID();
    landmark(name);
    return {fromImGui(ImGui::GetItemRectMin()), fromImGui(ImGui::GetItemRectMax()), clicked, ImGui::IsItemHovered()};
}

}  // namespace

void fillRounded(vec2 low, vec2 high, ImU32 color) {
    ImGui::GetWindowDrawList()->AddRectFilled(toImGui(low), toImGui(high), color, ImGui::GetStyle().FrameRounding);
}

float columnWidth(int count) {
    const float gaps = ImGui::GetStyle().ItemSpacing.x * static_cast<float>(count - 1);
    return std::floor((ImGui::GetContentRegionAvail().x - gaps) / static_cast<float>(count));
}

float textWidth(std::string_view words) {
    return words.empty() ? 0 : ImGui::CalcTextSize(words.data(), words.data() + words.size()).x;
}

void text(std::string_view words, ImU32 color) {
    Context::current().fonts.need(words);
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(words.empty() ? "" : words.data(), words.empty() ? nullptr : words.data() + words.size());
    ImGui::PopStyleColor();
}

void paragraph(std::string_view words, ImU32 color) {
    ImGui::PushTextWrapPos(0);
    text(words, color);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view words) {
    ImGui::PushFont(boldFont());
    text(words);
    ImGui::PopFont();
}

void drawText(vec2 at, std::string_view words, ImU32 color, float width) {
    if (words.empty()) return;
    Context::current().fonts.need(words);
    const char* end = words.data() + words.size();
    ImDrawList* list = ImGui::GetWindowDrawList();
    if (textWidth(words) > width + 1) {
        const float kept = ImGui::GetFont()
                               ->CalcTextSizeA(ImGui::GetFontSize(), std::max(width - textWidth("…"), 1.0F), 0,
                                               words.data(), end, &end)
                               .x;
        list->AddText(toImGui(at + vec2(kept, 0)), color, "…");
    }
    list->AddText(toImGui(at), color, words.data(), end);
}

void drawCentered(vec2 corner, float width, std::string_view words, ImU32 color) {
    drawText(corner + vec2(std::round((width - textWidth(words)) / 2), ImGui::GetStyle().FramePadding.y), words, color);
}

void tooltip(std::string_view words) {
    constexpr float kDelay = 0.45F;
    if (words.empty() || !ImGui::IsItemHovered() || ImGui::IsAnyItemActive() || GImGui->HoveredIdTimer < kDelay) return;
    if (fromImGui(ImGui::GetIO().MousePos) == Context::current().workedAt) return;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(9), px(6)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(5));
    ImGui::PushStyleColor(ImGuiCol_PopupBg, kWell);
    // Beside a panel of rows, where it covers none of them.
    const ImGuiWindow& panel = *ImGui::GetCurrentWindow()->RootWindow;
    const bool left = panel.Pos.x > px(350),
               right = ImGui::GetIO().DisplaySize.x - panel.Pos.x - panel.Size.x > px(350);
    const float top = std::min(ImGui::GetItemRectMin().y, ImGui::GetIO().DisplaySize.y - px(110));
    if (panel.Size.y > px(260) && (left || right))
        ImGui::SetNextWindowPos({left ? panel.Pos.x - px(6) : panel.Pos.x + panel.Size.x + px(6), top},
                                ImGuiCond_Always, {left ? 1.0F : 0.0F, 0});
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(px(320));
    text(words);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleColor();
    ImGui::PopStyleVar(2);
}

bool textField(const char* name, std::string& words, const char* hint, ImGuiInputTextFlags flags) {
    ImGui::PushID(name);
    const bool entered = ImGui::InputTextWithHint("", hint, &words, flags);
    ImGui::PopID();
    Context::current().fonts.need(words);
    landmark(name);
    return entered;
}

bool button(std::string_view name, const ButtonStyle& style) {
    const std::string_view label = style.iconOnly ? "" : style.shown.empty() ? name : style.shown;
    const float height = ImGui::GetFrameHeight();
    const float iconWidth = style.icon == nullptr ? 0 : textWidth(style.icon) + (label.empty() ? 0 : px(6));
    const float extras = iconWidth + (style.menu ? px(16) : 0);
    const float width = style.width > 0  ? style.width
                        : style.iconOnly ? height + px(2)
                                         : textWidth(label) + extras + px(20);
    const Pressable item = pressable(name, {width, height});
    const bool hot = item.hovered && style.enabled;
    if (style.on || hot || !style.flat)
        fillRounded(item.low, item.high, style.on ? kAccentFill : hot ? kHovered : kRaised);

    const ImU32 color = !style.enabled ? kHovered : hot && style.color == kMuted ? kText : style.color;
    const float room = std::min(textWidth(label), width - extras - px(8));
    const vec2 at = item.low + vec2(style.menu ? px(9) : std::round((width - std::max(room, 0.0F) - extras) / 2),
                                    ImGui::GetStyle().FramePadding.y);
    if (style.icon != nullptr) drawText(at, style.icon, color);
    drawText(at + vec2(iconWidth, 0), label, color, style.menu ? width - extras - px(12) : room);
    if (style.menu) drawText({item.high.x - px(19), at.y}, icon::kDown, kMuted);
    tooltip(style.tip);
    return item.clicked && style.enabled;
}

bool barButton(std::string_view name, const char* icon, std::string_view tip, ButtonStyle style) {
    style.icon = icon;
    style.tip = tip;
    style.iconOnly = style.flat = true;
    return button(name, style);
}

bool iconButton(std::string_view name, const char* icon, std::string_view tip, ImU32 color) {
    return barButton(name, icon, tip, {.width = ImGui::GetFrameHeight(), .color = color});
}

bool toggle(std::string_view name, bool& value) {
    const Pressable item = pressable(name, {px(30), ImGui::GetFrameHeight()});
    value = value != item.clicked;
    const float radius = px(8);
    const float middle = (item.low.y + item.high.y) / 2;
    ImDrawList* list = ImGui::GetWindowDrawList();
    list->AddRectFilled({item.low.x, middle - radius}, {item.high.x, middle + radius},
                        value ? kAccent : IM_COL32(72, 77, 90, 255), radius);
    list->AddCircleFilled({value ? item.high.x - radius : item.low.x + radius, middle}, radius - px(2),
                          item.hovered ? IM_COL32_WHITE : kText);
    return item.clicked;
}

bool listItem(std::string_view name, bool selected, std::string_view note, const char* icon) {
    const float width = ImGui::GetContentRegionAvail().x;
    const Pressable item = pressable(name, {width, ImGui::GetFrameHeight()});
    if (selected || item.hovered) fillRounded(item.low, item.high, selected ? kAccentFill : kRaised);
    const vec2 at = item.low + fromImGui(ImGui::GetStyle().FramePadding);
    const float indent = icon != nullptr ? px(22) : 0;
    const float noteWidth = std::min(textWidth(note), width / 2);
    if (icon != nullptr) drawText(at, icon, kMuted);
    drawText(at + vec2(indent, 0), name, kText, width - indent - noteWidth - px(20));
    drawText({item.high.x - noteWidth - px(8), at.y}, note, kMuted, noteWidth);
    return item.clicked;
}

bool menuItem(std::string_view name, bool selected, std::string_view note, const char* icon) {
    const bool clicked = listItem(name, selected, note, icon);
    if (clicked) ImGui::CloseCurrentPopup();
    return clicked;
}

bool segments(int& chosen, const std::vector<std::string>& names, float width) {
    const vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
    const int before = chosen;
    fillRounded(corner, corner + vec2(width, ImGui::GetFrameHeight()), kWell);
    // Each gets its text and an equal share of what is left.
    float spare = width;
    for (const std::string& name : names) spare -= textWidth(name);
    for (int i = 0; i < static_cast<int>(names.size()); ++i) {
        if (i > 0) ImGui::SameLine(0, 0);
        const float own = textWidth(names[i]) + spare / static_cast<float>(names.size());
        if (button(names[i], {.on = i == before, .flat = true, .width = own, .color = i == before ? kText : kMuted}))
            chosen = i;
    }
    return chosen != before;
}

bool section(std::string_view name, bool openAtFirst, float reserved) {
    const ImGuiID key = ImGui::GetID(name.data(), name.data() + name.size());
    const Pressable item =
        pressable(name, {ImGui::GetContentRegionAvail().x - reserved, ImGui::GetFrameHeight() + px(2)});
    const bool open = ImGui::GetStateStorage()->GetBool(key, openAtFirst) != item.clicked;
    ImGui::GetStateStorage()->SetBool(key, open);
    ImGui::PushFont(boldFont());
    drawText(item.low + vec2(px(18), px(5)), name, kText);
    ImGui::PopFont();
    drawText(item.low + vec2(-px(2), px(5)), open ? icon::kDown : icon::kRight, item.hovered ? kText : kMuted);
    return open;
}

bool beginMenu(const char* name, bool clicked, float width) {
    if (clicked) ImGui::OpenPopup(name);
    const vec2 screen = fromImGui(ImGui::GetIO().DisplaySize);
    const float x = std::min(ImGui::GetItemRectMin().x, screen.x - width - px(8));
    const bool upward = ImGui::GetItemRectMax().y > screen.y * 0.6F;
    const float y = upward ? ImGui::GetItemRectMin().y - px(4) : ImGui::GetItemRectMax().y + px(4);
    ImGui::SetNextWindowPos({x, y}, ImGuiCond_Always, {0, upward ? 1.0F : 0.0F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, std::max((upward ? y : screen.y - y) - px(8), px(40))});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(8), px(8)});
    const bool open = ImGui::BeginPopup(name);
    ImGui::PopStyleVar();
    // ImGui ignores a click beside a dialog, so there the menu must close itself.
    constexpr ImGuiHoveredFlags kAnyWindow = ImGuiHoveredFlags_AnyWindow | ImGuiHoveredFlags_AllowWhenBlockedByPopup |
                                             ImGuiHoveredFlags_AllowWhenBlockedByActiveItem;
    if (open && !clicked && ImGui::IsMouseClicked(ImGuiMouseButton_Left) && !ImGui::IsWindowHovered(kAnyWindow))
        ImGui::CloseCurrentPopup();
    return open;
}

bool beginDropDown(std::string_view name, float menuWidth, ButtonStyle style) {
    style.menu = true;
    return beginMenu(std::string(name).append(" menu").c_str(), button(name, style), menuWidth);
}

void beginPanel(const char* name, const viewer::Area& area, ImU32 color, vec2 padding, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(toImGui(area.corner));
    ImGui::SetNextWindowSize(toImGui(area.size));
    ImGui::PushStyleColor(ImGuiCol_WindowBg, color);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(padding.x), px(padding.y)});
    ImGui::Begin(name, nullptr,
                 flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoSavedSettings | ImGuiWindowFlags_NoFocusOnAppearing |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
}

bool beginDialog(const char* title, bool open, float width, float tallest) {
    if (open && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    const vec2 screen = fromImGui(ImGui::GetIO().DisplaySize);
    width = std::min(width, screen.x - px(16));
    const float top = tallest > 0 ? std::max((screen.y - tallest) / 2, px(8)) : px(8);
    ImGui::SetNextWindowPos({screen.x / 2, tallest > 0 ? top : screen.y / 2}, ImGuiCond_Always,
                            {0.5F, tallest > 0 ? 0 : 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, std::max(screen.y - top - px(8), px(40))});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(20), px(18)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(10));
    const bool shown = ImGui::BeginPopupModal(
        title, nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar(2);
    if (!shown) return false;
    if (!open) {
        ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
        return false;
    }
    heading(title);
    ImGui::Dummy({0, px(2)});
    return true;
}

int dialogButtons(std::initializer_list<const char*> names) {
    const float width = px(96);
    const auto count = static_cast<int>(names.size());
    int clicked = -1;
    ImGui::Dummy({0, px(6)});
    alignRight((width + ImGui::GetStyle().ItemSpacing.x) * static_cast<float>(count) - ImGui::GetStyle().ItemSpacing.x);
    for (int i = 0; i < count; ++i) {
        if (i > 0) ImGui::SameLine();
        if (button(names.begin()[i], {.on = i == count - 1 && count > 1, .width = width})) clicked = i;
    }
    return clicked;
}

void alignRight(float width) {
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(ImGui::GetContentRegionAvail().x - width, 0.0F));
}

bool tile(std::string_view name, const gl::Texture* picture, vec2 size, const TileStyle& style) {
    ImGui::PushFont(smallFont());
    const float line = ImGui::GetTextLineHeight();
    const Pressable item = pressable(name, size + vec2(0, px(4) + line * (style.note.empty() ? 1.0F : 2.0F)));
    ImDrawList* list = ImGui::GetWindowDrawList();
    const ImVec2 low = toImGui(item.low);
    const ImVec2 high = toImGui(item.low + size);
    fillRounded(item.low, item.low + size, kWell);
    if (picture != nullptr) {
        const auto uv = [&](vec2 share) { return ImVec2(share.x, style.flipped ? 1 - share.y : share.y); };
        list->AddImageRounded(textureId(picture->id()), low, high, uv(style.part.corner),
                              uv(style.part.corner + style.part.size), IM_COL32_WHITE, px(5));
    }
    if (style.marked) {
        const ImVec2 dot(high.x - px(10), low.y + px(10));
        list->AddCircleFilled(dot, px(6), kWell);
        list->AddCircleFilled(dot, px(4), kChanged);
    }
    if (!style.badge.empty()) {
        const vec2 corner = item.low + size - vec2(textWidth(style.badge) + px(11), line + px(5));
        fillRounded(corner, item.low + size - px(3), kWell);
        drawText(corner + vec2(px(4), px(1)), style.badge, kText);
    }
    if (style.selected || item.hovered) list->AddRect(low, high, style.selected ? kAccent : kMuted, px(5), 0, px(2));
    drawText(item.low + vec2(0, size.y + px(3)), name,
             style.marked     ? kChanged
             : style.selected ? kAccent
                              : kText,
             size.x + px(3));
    drawText(item.low + vec2(0, size.y + px(3) + line), style.note, kMuted, size.x + px(12));
    ImGui::PopFont();
    return item.clicked;
}

std::string titled(std::string name) {
    std::ranges::replace(name, '_', ' ');
    if (!name.empty() && name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name;
}

}  // namespace inkpass::ui
