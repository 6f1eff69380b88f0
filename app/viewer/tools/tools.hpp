#pragma once

#include <bitset>

#include "scene/strokes.hpp"
#include "viewer/tools/manipulator.hpp"
#include "viewer/window.hpp"

namespace inkpass::viewer {

/// What the mouse and the movement keys do in the picture. A drag belongs to whatever it began on, so a slider
/// never moves the camera and a stroke never moves a slider.
class Tools {
public:
    Tools(Document& document, ViewState& view, Toolbox& toolbox, const PoseCache& poseCache, Messages& messages,
          const Clock& clock)
        : document_(document),
          view_(view),
          toolbox_(toolbox),
          poseCache_(poseCache),
          messages_(messages),
          clock_(clock) {}

    /// `overPicture`: the cursor is on the picture and no panel, menu or field wants it.
    void handle(const Event& event, bool overPicture);
    /// Moves the camera by the keys that are held. `typing`: a text field has the keyboard.
    void steer(float seconds, bool typing);

    /// A gesture is under way, which undo should take as one step.
    [[nodiscard]] bool busy() const { return gesture_ != Gesture::Idle; }
    [[nodiscard]] bool painting() const { return gesture_ == Gesture::Paint; }
    [[nodiscard]] bool manipulating() const { return gesture_ == Gesture::Handle; }
    [[nodiscard]] const Manipulator& manipulator() const { return manipulator_; }
    [[nodiscard]] bool steering() const { return steering_; }
    [[nodiscard]] vec2 cursor() const { return cursor_; }

    /// The surface under the cursor, within the brush's reach if it is painting.
    [[nodiscard]] std::optional<Hit> pick() const;

private:
    enum class Gesture { Idle, Turn, Pan, Paint, Sun, Wipe, Handle };

    void press(const Event& event);
    void drag(vec2 to);
    void click();
    void select(const std::optional<Hit>& hit);
    void release();
    void scroll(float notches);
    void paintTo(bool last);
    void place();
    void leadPath();
    [[nodiscard]] std::optional<vec3> footingFor(int object) const;
    void addEmitter(vec3 position);
    [[nodiscard]] std::optional<vec3> footing(const std::optional<Hit>& hit, const Box& bounds) const;
    [[nodiscard]] RayOptions rayOptions() const;
    [[nodiscard]] Ray cursorRay() const;

    Document& document_;
    ViewState& view_;
    Toolbox& toolbox_;
    const PoseCache& poseCache_;
    Messages& messages_;
    const Clock& clock_;

    Manipulator manipulator_{document_, view_, toolbox_, poseCache_};
    std::bitset<512> keys_;
    bool control_ = false;  // is held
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

}  // namespace inkpass::viewer
