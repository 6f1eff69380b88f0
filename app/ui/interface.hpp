#pragma once

#include "ui/context.hpp"
#include "ui/landmarks.hpp"

namespace inkpass::ui {

/// Lays out the panels round the picture.
class Interface {
public:
    Interface(Studio& studio, const viewer::Tools& tools) : context_{studio, tools} {}

    /// Before a frame: follows the display's scale.
    void prepare(float scale, float density);
    /// `free`: no dialog, job or gesture stands in the way of shortcuts.
    void handle(const viewer::Event& event, bool free);
    /// Builds the frame's interface, and tells the studio what room is left for the picture.
    void draw();

    [[nodiscard]] bool isOverPicture() const;
    [[nodiscard]] bool isModal() const;
    [[nodiscard]] static bool isTyping() { return ImGui::GetIO().WantTextInput; }
    /// A control is being dragged or typed in.
    [[nodiscard]] static bool isBusy() { return ImGui::IsAnyItemActive(); }
    /// When a frame is next due without input: for a tooltip to appear or a message to go.
    [[nodiscard]] double wakeTime() const { return wakeTime_; }
    void sleep() { wakeTime_ = kInfinity; }

    void offerRecovery(const Path& orphan);
    /// Whether this frame is to be saved with its interface.
    bool takeWindowCapture();
    void noteFrame(double milliseconds);
    void publish(bool idle);

private:
    void escape();
    void drawSidePanel(const Area& area);
    void planWaking();

    Context context_;
    Landmarks landmarks_;
    vec2 scaling_{0};
    double wakeTime_ = kInfinity;
    uint64_t frames_ = 0;
    int pauses_ = 0;  // presses of a key that does nothing, by which a script knows that its input has arrived
};

/// How long a notice stays, in seconds.
inline double noticeTime(const viewer::Notice& notice) {
    return notice.isError ? 12 : 6;
}

}  // namespace inkpass::ui
