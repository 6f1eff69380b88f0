#pragma once

#include <utility>

#include "ui/widgets/landmarks.hpp"
#include "ui/widgets/number_field.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {

/// Our part of the current ImGui context, which is all that a widget is given.
struct Context {
    explicit Context(const Path& fontFolder) : fonts(fontFolder) { ImGui::GetIO().UserData = this; }
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;

    static Context& current() { return *static_cast<Context*>(ImGui::GetIO().UserData); }

    /// Before a frame: follows the display's scale, and loads the letters that the last frame lacked.
    void prepare(float scale, float density) {
        if (std::exchange(scaling, {scale, density}) == vec2(scale, density) && !fonts.lacksLetters()) return;
        applyTheme(scale);
        fonts.load(scale, density);
    }

    Fonts fonts;
    Landmarks landmarks;
    NumberState numbers;
    KeyButtons keys;
    std::optional<vec3> pickedColor;  ///< by the eyedropper; every color's menu offers it
    vec2 workedAt{-1};                ///< where a button was last down; no tooltip comes there
    vec2 scaling{0};
};

}  // namespace inkpass::ui
