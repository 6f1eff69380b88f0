#include "ui/widgets/number_field.hpp"

#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "core/text.hpp"
#include "ui/widgets/imgui_compat.hpp"

namespace inkpass::ui {
namespace {

/// There is one mouse and one keyboard, so all numbers share their state. It lies in ImGui's implicit window.
ImGuiStorage& numberState() {
    return ImGui::FindWindowByName("Debug##Default")->StateStorage;
}

ImGuiID stateKey(const char* name) {
    return ImHashStr(name);
}

/// A role that one item has at a time, and loses when it is no longer drawn.
struct Role {
    const char* holder;
    const char* frame;

    void give(ImGuiID id) const {
        numberState().SetInt(stateKey(holder), static_cast<int>(id));
        numberState().SetInt(stateKey(frame), ImGui::GetFrameCount());
    }
    [[nodiscard]] ImGuiID held() const {
        const bool fresh = numberState().GetInt(stateKey(frame)) + 1 >= ImGui::GetFrameCount();
        return fresh ? static_cast<ImGuiID>(numberState().GetInt(stateKey(holder))) : 0;
    }
};

constexpr Role kClickedOnce{"clicked", "clicked in frame"};
constexpr Role kTypedIn{"typing", "typing in frame"};

enum class Gesture { Nothing, Click, Drag, Type };

/// Of the button just drawn.
Gesture gestureOnItem() {
    constexpr float kLongestFrame = 0.1F;  // a slow frame between two clicks must not part them
    const ImGuiIO& io = ImGui::GetIO();
    const ImGuiID id = ImGui::GetItemID();
    const float slack = px(3);
    const bool waiting = kClickedOnce.held() == id;
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (ImGui::IsItemClicked() && (waiting || io.KeyCtrl))) {
        kClickedOnce.give(0);
        return Gesture::Type;
    }
    const bool moved = io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] >= slack * slack;
    if (ImGui::IsItemActive()) return moved ? Gesture::Drag : Gesture::Nothing;

    const bool released = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left) && !moved;
    if (!released && !waiting) return Gesture::Nothing;
    const float waited =
        released ? 0 : numberState().GetFloat(stateKey("waited")) + std::min(io.DeltaTime, kLongestFrame);
    numberState().SetFloat(stateKey("waited"), waited);
    const bool over = waited > io.MouseDoubleClickTime || !ImGui::IsItemHovered();
    kClickedOnce.give(over ? 0 : id);
    return over ? Gesture::Click : Gesture::Nothing;
}

void beginTyping(ImGuiID id) {
    kTypedIn.give(id);
    numberState().SetInt(stateKey("frames typing"), 0);
    numberState().SetBool(stateKey("has number"), false);
}

/// Gives the number once the field is left, unless by Escape.
std::optional<float> typeNumber(ImGuiID id, float value, float width) {
    constexpr int kFocusFrames = 3;
    ImGuiStorage& state = numberState();
    int frames = state.GetInt(stateKey("frames typing"));
    // While the button is still down, the least motion would undo the selection.
    if (frames > 0 || !ImGui::IsAnyMouseDown()) ++frames;
    if (frames == 1) focusNextItem();

    const std::string before = fmt::format("{:g}", value);
    std::string words = before;
    ImGui::SetNextItemWidth(width);
    ImGui::InputText("##typed", &words, ImGuiInputTextFlags_AutoSelectAll);
    const bool active = ImGui::IsItemActive();
    // A click elsewhere takes the field's text away at once, so its number is noted as it is typed.
    std::ranges::replace(words, ',', '.');
    const std::optional<double> number = parseNumber(plainTyping(words));
    if (active || words != before || isEscapePressed()) {
        const bool fits = number && std::abs(*number) < 1e30;
        state.SetBool(stateKey("has number"), fits && words != before && !isEscapePressed());
        state.SetFloat(stateKey("number"), fits ? static_cast<float>(*number) : 0);
    }
    ImGui::GetWindowDrawList()->AddRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), number ? kAccent : kDanger,
                                        ImGui::GetStyle().FrameRounding);
    state.SetInt(stateKey("frames typing"), active ? kFocusFrames : frames);
    const bool ended = !active && frames > kFocusFrames;
    kTypedIn.give(ended ? 0 : id);
    if (!ended || !state.GetBool(stateKey("has number"))) return std::nullopt;
    return state.GetFloat(stateKey("number"));
}

void drawNumberBar(const NumberLook& look) {
    const vec2 low = fromImGui(ImGui::GetItemRectMin());
    const vec2 high = fromImGui(ImGui::GetItemRectMax());
    const float width = high.x - low.x;
    ImDrawList* list = ImGui::GetWindowDrawList();
    const auto fill = [&](ImU32 color) {
        list->AddRectFilled(toImGui(low), toImGui(high), color, ImGui::GetStyle().FrameRounding);
    };
    fill(kWell);
    list->PushClipRect(toImGui(low), {low.x + width * look.filled, high.y}, true);
    fill(kAccentFill);
    list->PopClipRect();
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) fill(IM_COL32(255, 255, 255, ImGui::IsItemActive() ? 22 : 14));
    const float margin = std::max(std::round((width - textWidth(look.shown)) / 2), px(2));
    drawText(low + vec2(margin, ImGui::GetStyle().FramePadding.y), look.shown, kText, width - px(4));
}

}  // namespace

NumberInput numberBox(std::string_view name, float value, float width, const NumberLook& look) {
    NumberInput input;
    ImGui::PushID(name.data(), name.data() + name.size());
    const ImGuiID id = ImGui::GetID("bar");
    if (numberState().GetBool(stateKey("label asks"))) beginTyping(id);
    endNumberLabel();
    if (kTypedIn.held() == id) {
        input.typed = typeNumber(id, value, width);
        landmark("typed number");
    } else {
        ImGui::InvisibleButton("bar", {std::max(width, 1.0F), ImGui::GetFrameHeight()});
        drawNumberBar(look);
        const ImGuiIO& io = ImGui::GetIO();
        const Gesture gesture = gestureOnItem();
        const float x = gesture == Gesture::Drag ? io.MousePos.x : io.MouseClickedPos[ImGuiMouseButton_Left].x;
        if (gesture == Gesture::Type) beginTyping(id);
        if (gesture == Gesture::Drag) input.dragged = io.MouseDelta.x;
        if (gesture == Gesture::Drag || gesture == Gesture::Click)
            input.pointed = std::clamp((x - ImGui::GetItemRectMin().x) / ImGui::GetItemRectSize().x, 0.0F, 1.0F);
        tooltip(fmt::format("{}{}Double-click to type a value.", look.help, look.help.empty() ? "" : "\n"));
    }
    landmark(name);
    ImGui::PopID();
    return input;
}

void beginNumberLabel() {
    numberState().SetBool(stateKey("label asks"), gestureOnItem() == Gesture::Type);
}

void endNumberLabel() {
    numberState().SetBool(stateKey("label asks"), false);
}

bool isTypingNumber() {
    return kTypedIn.held() != 0;
}

bool awaitsSecondClick() {
    return kClickedOnce.held() != 0;
}

}  // namespace inkpass::ui
