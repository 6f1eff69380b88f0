#include "ui/widgets/imgui_compat.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_opengl3.h>

#include <cstdint>

#if IMGUI_VERSION_NUM >= 19200
extern "C" int imgl3wInit();
#endif

namespace inkpass::ui {

void createImGuiContext() {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
#if IMGUI_VERSION_NUM >= 18700
    io.ConfigInputTrickleEventQueue = false;  // the window deals events out over frames itself
#endif
#if IMGUI_VERSION_NUM >= 19120
    io.ConfigDebugHighlightIdConflicts = false;  // a message for programmers
#endif
}

void startImGuiRenderer() {
#if IMGUI_VERSION_NUM >= 19200
    // The back end's shutdown unloads the OpenGL library, and its next start would call the old addresses.
    imgl3wInit();
#endif
    ImGui_ImplOpenGL3_Init("#version 410 core");
}

void overrideInput(vec2 cursor, int buttons, int modifiers) {
    ImGuiIO& io = ImGui::GetIO();
    const auto held = [&](int modifier) { return (modifiers & modifier) != 0; };
    const auto pressed = [&](int button) { return (buttons >> button & 1) != 0; };
#if IMGUI_VERSION_NUM >= 18900
    io.AddMousePosEvent(cursor.x, cursor.y);
    for (int button = 0; button < 3; ++button) io.AddMouseButtonEvent(button, pressed(button));
    io.AddKeyEvent(ImGuiMod_Ctrl, held(GLFW_MOD_CONTROL));
    io.AddKeyEvent(ImGuiMod_Shift, held(GLFW_MOD_SHIFT));
    io.AddKeyEvent(ImGuiMod_Alt, held(GLFW_MOD_ALT));
    io.AddKeyEvent(ImGuiMod_Super, held(GLFW_MOD_SUPER));
#else
    io.MousePos = {cursor.x, cursor.y};
    for (int button = 0; button < 3; ++button) io.MouseDown[button] = pressed(button);
    io.KeyCtrl = held(GLFW_MOD_CONTROL);
    io.KeyShift = held(GLFW_MOD_SHIFT);
    io.KeyAlt = held(GLFW_MOD_ALT);
    io.KeySuper = held(GLFW_MOD_SUPER);
#endif
}

#if IMGUI_VERSION_NUM >= 19200

// Glyphs are rasterised on demand, at any size and at the framebuffer's density, and ranges are ignored.

void scaleFonts(float scale, float /*density*/, const std::function<void(float)>& addFonts) {
    if (ImGui::GetIO().Fonts->Fonts.empty()) addFonts(1);
    ImGui::GetStyle().FontScaleMain = scale;
}

float defaultFontSize() {
    return std::round(ImGui::GetIO().Fonts->Fonts[0]->LegacySize * ImGui::GetStyle().FontScaleMain);
}

void excludeGlyphs(ImFontConfig& config, const ImWchar* glyphs) {
    config.GlyphExcludeRanges = glyphs;
}

#else

void scaleFonts(float scale, float density, const std::function<void(float)>& addFonts) {
    ImGuiIO& io = ImGui::GetIO();
    const bool uploaded = io.Fonts->IsBuilt();  // else the first frame will see to it
    io.Fonts->Clear();
    addFonts(scale * density);
    io.FontGlobalScale = 1 / density;
    if (!uploaded) return;
    // Only the texture: the back end of 1.86 would take new vertex buffers to be as large as the old ones.
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

float defaultFontSize() {
    return ImGui::GetIO().Fonts->Fonts[0]->FontSize * ImGui::GetIO().FontGlobalScale;
}

void excludeGlyphs(ImFontConfig& /*config*/, const ImWchar* /*glyphs*/) {}

#endif

void beginPaddedChild(const char* name, ImVec2 size, ImGuiWindowFlags flags) {
#if IMGUI_VERSION_NUM >= 19000
    ImGui::BeginChild(name, size, ImGuiChildFlags_AlwaysUseWindowPadding, flags);
#else
    ImGui::BeginChild(name, size, false, flags | ImGuiWindowFlags_AlwaysUseWindowPadding);
#endif
}

void focusNextItem() {
#if IMGUI_VERSION_NUM >= 19010 && IMGUI_VERSION_NUM < 19020
    ImGui::SetWindowFocus();  // 1.90.1 looks for the item only within the focus scope that it already has
#endif
    ImGui::SetKeyboardFocusHere();
}

bool isEscapePressed() {
#if IMGUI_VERSION_NUM >= 18700
    return ImGui::IsKeyPressed(ImGuiKey_Escape);
#else
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape));
#endif
}

ImTextureID textureId(unsigned glName) {
#if IMGUI_VERSION_NUM >= 19140
    return glName;
#else
    return reinterpret_cast<ImTextureID>(uintptr_t{glName});  // NOLINT(performance-no-int-to-ptr): ImGui's way
#endif
}

}  // namespace inkpass::ui
