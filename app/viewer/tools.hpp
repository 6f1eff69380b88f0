#pragma once

#include <bitset>

#include "scene/strokes.hpp"
#include "viewer/studio.hpp"
#include "viewer/window.hpp"

namespace inkpass::viewer {

/// What the mouse and the movement keys do in the picture. A drag belongs to whatever it began on, so a slider
/// never moves the camera and a stroke never moves a slider.
class Tools {
public:
    /// `overPicture`: the cursor is on the picture and no panel, menu or field wants it.
    void handle(Studio& studio, const Event& event, bool overPicture);
    /// Moves the camera by the keys that are held. `typing`: a text field has the keyboard.
    void steer(Studio& studio, float seconds, bool typing);

    /// A gesture is under way, which undo should take as one step.
    [[nodiscard]] bool busy() const { return gesture_ != Gesture::Idle; }
    [[nodiscard]] bool painting() const { return gesture_ == Gesture::Paint; }
    [[nodiscard]] bool steering() const { return steering_; }
    [[nodiscard]] bool holds(int key) const { return keys_[key]; }
    [[nodiscard]] vec2 cursor() const { return cursor_; }

    /// The surface under the cursor, within the brush's reach if it is painting.
    std::optional<Hit> pick(Studio& studio) const;

private:
    enum class Gesture { Idle, Turn, Pan, Paint, Sun, Wipe };

    void press(Studio& studio, const Event& event);
    void drag(Studio& studio, vec2 to);
    void click(Studio& studio);
    void release(Studio& studio);
    void scroll(Studio& studio, float notches) const;
    void paintTo(Studio& studio, bool last);
    void place(Studio& studio) const;
    [[nodiscard]] Ray cursorRay(Studio& studio) const;

    std::bitset<512> keys_;
    vec2 cursor_{-1};
    Gesture gesture_ = Gesture::Idle;
    int button_ = 0;
    float travelled_ = 0;
    float grabDepth_ = 1;
    double clickedAt_ = -1;
    bool steering_ = false;
    std::optional<StrokeBuilder> stroke_;
    size_t strokeIndex_ = 0;
};

/// The part of the picture area that shows the look being edited: all of it, or its right half.
Area editedArea(const Studio& studio);

/// Turns the sun, as seen from the camera, by a drag in heights of the picture. Adds a sun if there is none.
void dragSun(Studio& studio, vec2 drag);

}  // namespace inkpass::viewer
