#include "ui/theme.hpp"

#include <array>
#include <cstring>

#include "ui/imgui_compat.hpp"

namespace inkpass::ui {
namespace {

constexpr float kTextSize = 16;
// Latin, Greek and Cyrillic, then punctuation. The atlas keeps pointers to these.
constexpr std::array<ImWchar, 9> kLetters{0x20, 0x17f, 0x370, 0x4ff, 0x2010, 0x2026, 0x2190, 0x2193, 0};
constexpr std::array<ImWchar, 3> kIcons{0xf000, 0xf1ff, 0};

void addFont(const Path& file, float size, const ImWchar* glyphs, bool merge) {
    const std::string bytes = readFile(file, kMaxTextBytes);
    void* owned = std::memcpy(IM_ALLOC(bytes.size()), bytes.data(), bytes.size());  // the atlas frees it
    ImFontConfig config;
    config.MergeMode = merge;
    config.OversampleH = merge ? 1 : 2;
    config.RasterizerMultiply = 1.15F;  // light text on a dark ground looks thin without it
    config.GlyphMinAdvanceX = merge ? size : 0;
    if (!merge) excludeGlyphs(config, kIcons.data());
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(owned, static_cast<int>(bytes.size()), std::round(size), &config,
                                               glyphs);
}

void loadFonts(const Path& folder, float scale) {
    for (const auto& [name, size] :
         {std::pair("Inter-Regular.otf", kTextSize), {"Inter-SemiBold.otf", kTextSize}, {"Inter-Medium.otf", 14}}) {
        addFont(folder / name, size * scale, kLetters.data(), false);
        addFont(folder / "fontawesome-webfont.ttf", (size - 2) * scale, kIcons.data(), true);
    }
}

void setColors(ImGuiStyle& style) {
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> roles) {
        for (const ImGuiCol role : roles) style.Colors[role] = ImGui::ColorConvertU32ToFloat4(color);
    };
    paint(kText, {ImGuiCol_Text});
    paint(kMuted, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    paint(kPanel, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint(kWell, {ImGuiCol_FrameBg});
    paint(kRaised, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_Separator,
                    ImGuiCol_TableRowBgAlt});
    paint(kHovered, {ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_Border, ImGuiCol_ScrollbarGrab,
                     ImGuiCol_ScrollbarGrabHovered});
    paint(kAccentFill, {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_TextSelectedBg});
    paint(kAccent, {ImGuiCol_CheckMark, ImGuiCol_PlotHistogram, ImGuiCol_DragDropTarget});
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
    paint(IM_COL32(8, 9, 12, 140), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

void applyTheme(const Path& fontFolder, float scale, float density) {
    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {4, 4};
    style.WindowBorderSize = style.ChildBorderSize = style.WindowRounding = 0;
    style.FrameRounding = style.ChildRounding = style.GrabRounding = 5;
    style.PopupRounding = 7;
    style.ScrollbarSize = 10;
    style.ScaleAllSizes(scale);
    // After the scaling, which would round these down to zero on a coarse display.
    style.GrabMinSize = 1;
    style.WindowMinSize = {1, 1};
    setColors(style);
    ImGui::GetStyle() = style;
    scaleFonts(scale, density, [&](float factor) { loadFonts(fontFolder, factor); });
}

ImFont* boldFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

ImFont* smallFont() {
    return ImGui::GetIO().Fonts->Fonts[2];
}

float px(float length) {
    return std::round(length * defaultFontSize() / kTextSize);
}

}  // namespace inkpass::ui
