#pragma once

#include "ui/panels.hpp"
#include "ui/shortcuts.hpp"
#include "ui/widgets/context.hpp"
#include "ui/widgets/number_field.hpp"
#include "viewer/studio.hpp"

namespace inkpass::ui {

/// Hands each panel its parts of the studio, and lays the panels out round the picture.
class Interface {
public:
    Interface(viewer::Studio& studio, const viewer::Tools& tools);
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;

    /// Before a frame.
    void prepare(float scale, float density);
    /// `free`: no dialog, job or gesture stands in the way of shortcuts.
    void handle(const viewer::Event& event, bool free);
    /// Builds the frame's interface, and tells the studio what room is left for the picture.
    void draw();

    [[nodiscard]] bool isOverPicture() const;
    [[nodiscard]] bool isModal() const;
    [[nodiscard]] static bool isTyping() { return ImGui::GetIO().WantTextInput || isTypingNumber(); }
    /// A control is being dragged or typed in.
    [[nodiscard]] static bool isBusy() { return ImGui::IsAnyItemActive(); }
    /// When a frame is next due without input: for a tooltip to appear or a message to go.
    [[nodiscard]] double wakeTime() const { return wakeTime_; }
    void sleep() { wakeTime_ = kInfinity; }

    void allowRecovery(bool allowed) { dialogs_.recoveryAllowed = allowed; }
    /// Lists the work that was left behind, if there is any.
    void offerRecovery();
    /// Whether this frame is to be saved with its interface.
    bool takeWindowCapture();
    void noteFrame(double milliseconds);
    void publish(bool idle);

private:
    void escape();
    void drawSidePanel(const Area& area);
    void planWaking();

    viewer::Studio& studio_;
    const viewer::Tools& tools_;
    Layout layout_;
    DialogState dialogs_;
    Requests requests_{studio_, layout_, dialogs_.files};

    Keys keys_;
    TopBar topBar_;
    LookTab lookTab_;
    BrushTab brushTab_;
    SceneTab sceneTab_;
    StagingBar stagingBar_;
    Timeline timeline_;
    Strip strip_;
    StatusLine statusLine_;
    OverPicture overPicture_;
    CaptureDialog captureDialog_;
    RecoveryDialog recoveryDialog_;
    Dialogs dialogPanel_;

    Context context_{studio_.library.data().builtIn / "fonts"};
    double wakeTime_ = kInfinity;
    uint64_t frames_ = 0;
    int pauses_ = 0;  // presses of a key that does nothing, by which a script knows that its input has arrived
};

}  // namespace inkpass::ui
