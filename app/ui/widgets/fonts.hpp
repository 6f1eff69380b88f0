#pragma once

#include <imgui.h>

#include <set>

#include "io/files.hpp"

namespace inkpass::ui {

/// The fonts of the current ImGui context. Latin, Greek and Cyrillic are always there. Any other letter is added once
/// it has been asked for, since an atlas of all Chinese and Japanese would take seconds to fill.
class Fonts {
public:
    explicit Fonts(Path folder) : folder_(std::move(folder)) {}

    /// Asks for the letters of a text that is being shown.
    void need(std::string_view text);
    /// Letters have been asked for that the next load() will bring.
    [[nodiscard]] bool lacksLetters() const { return lacksLetters_; }
    /// Call it between frames, after setting the style.
    void load(float scale, float density);

private:
    void addFaces(float scale);

    Path folder_;
    std::set<ImWchar> letters_;    // beyond the usual ones
    std::vector<ImWchar> ranges_;  // the atlas keeps a pointer to these
    bool lacksLetters_ = false;
};

ImFont* boldFont();
ImFont* smallFont();

/// A length given for a scale of 1, at the present scale.
float px(float length);

}  // namespace inkpass::ui
