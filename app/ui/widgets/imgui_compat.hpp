#pragma once

// All that differs between the releases of Dear ImGui that distributions ship, from 1.86 to 1.92.

#include <imgui.h>

#include <functional>

#include "core/math.hpp"

namespace inkpass::ui {

/// Makes ImGui's context, which takes all the input of a frame within that frame.
void createImGuiContext();
/// For the current OpenGL context, which need not be the first.
void startImGuiRenderer();

/// Gives ImGui the input as it was at the events being replayed, since the GLFW back end reads it as it is now. Call it
/// between the back end's NewFrame and ImGui's. `buttons` and `modifiers` have a bit for each of GLFW's.
void overrideInput(vec2 cursor, int buttons, int modifiers);

/// Whether the atlas takes any glyph of its fonts as it is first drawn, whatever their ranges.
constexpr bool kLoadsGlyphsOnDemand = IMGUI_VERSION_NUM >= 19200;

/// Makes text `scale` times its size, and sharp at `density` pixels to a unit. Call it between frames, after setting
/// the style. `addFonts` is called if the atlas must be filled, with the factor for the fonts' sizes.
void scaleFonts(float scale, float density, const std::function<void(float)>& addFonts);

/// The height of the first font, in the window's units.
float defaultFontSize();

/// Keeps a font from supplying `glyphs`, which are not among its ranges, in place of a font merged into it.
void excludeGlyphs(ImFontConfig& config, const ImWchar* glyphs);

/// A child window with the style's padding and no border.
void beginPaddedChild(const char* name, ImVec2 size, ImGuiWindowFlags flags = 0);

/// Gives the keyboard to the item drawn next, also in a panel that does not have the focus.
void focusNextItem();
bool isEscapePressed();

ImTextureID textureId(unsigned glName);

}  // namespace inkpass::ui
