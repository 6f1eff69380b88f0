#pragma once

// Rows of a panel: a label at the left, its control at the right, and after that a button to reset it.

#include <map>

#include "io/toml.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {

/// Between the rows' buttons for keyframes and whoever has the document.
struct KeyButtons {
    std::map<std::string, bool> tracked;  ///< by address: whether it has a key at this very time
    std::string next;
    std::string clicked;
};

/// Gives the next row a button that sets a key on the value with that address.
void keyable(const std::string& owner, std::string_view key);
/// A diamond: filled for a key, hollow for none.
void drawKeySign(vec2 middle, ImU32 color, bool filled);

/// Draws the label and leaves the cursor, and the next item's width, set for the control. Returns that width.
float beginRow(std::string_view label, std::string_view help = {}, bool changed = false);
/// Returns whether the reset button, which is there only if `changed`, was clicked.
bool endRow(std::string_view label, bool changed = false, std::string_view tip = "Back to the look's value");

struct SliderStyle {
    Range slider{0, 1};
    Range allowed = slider;  ///< for typed values
    bool logarithmic = false;
    bool whole = false;
    std::string_view help;
};

struct NumberStyle {
    float speed = 1;  ///< for each pixel of a drag
    Range allowed{-1e9, 1e9};
    bool whole = false;
    std::string_view help;
};

/// A bar to drag, or to type in as ui/widgets/number_field.hpp says.
bool slider(std::string_view name, float& value, const SliderStyle& style, float width);
/// The same for a number that has no ends for a bar to span.
bool numberField(std::string_view name, float& value, const NumberStyle& style, float width);
/// The colour is linear; the user sees and types sRGB.
bool colorField(std::string_view name, vec3& color, float width);
bool choiceField(std::string_view name, int& chosen, const std::vector<std::string>& names, float width);

bool sliderRow(std::string_view label, float& value, const SliderStyle& style);
bool colorRow(std::string_view label, vec3& color, std::string_view help = {});
bool toggleRow(std::string_view label, bool& value, std::string_view help = {});
bool choiceRow(std::string_view label, int& chosen, const std::vector<std::string>& names, std::string_view help = {});
/// Three numbers to drag or type; `speed` is per pixel.
bool vectorRow(std::string_view label, vec3& value, float speed);

}  // namespace inkpass::ui
