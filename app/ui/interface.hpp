#pragma once

#include "ui/panels.hpp"
#include "ui/widgets/context.hpp"
#include "viewer/studio.hpp"

namespace inkpass::ui {

/// Hands each panel its parts of the studio, and lays the panels out round the picture.
class Interface {
public:
    Interface(viewer::Studio& studio, const viewer::Tools& tools) : studio_(studio), tools_(tools) {}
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
    [[nodiscard]] bool isTyping() const { return ImGui::GetIO().WantTextInput || context_.numbers.isTyping(); }
    /// A control is being dragged or typed in.
    [[nodiscard]] static bool isBusy() { return ImGui::IsAnyItemActive(); }
    /// When a frame is next due without input: for a tooltip to appear or a message to go.
    [[nodiscard]] double wakeTime() const { return wakeTime_; }
    void sleep() { wakeTime_ = kInfinity; }

    void allowRecovery(bool allowed) { dialogs_.recoveryAllowed = allowed; }
    /// Lists the work that was left behind, and says whether there is any.
    bool offerRecovery();
    /// Whether this frame is to be saved with its interface.
    bool takeWindowCapture();
    void noteFrame() { ++frames_; }
    void publish(bool idle);

private:
    void escape();
    void drawSidePanel(const Area& area);
    void showKeys();
    void planWaking();

    viewer::Studio& studio_;
    viewer::Work& work_ = studio_.work;
    viewer::ViewState& view_ = studio_.view;
    viewer::Toolbox& toolbox_ = studio_.toolbox;
    const viewer::Tools& tools_;
    Layout layout_;
    DialogState dialogs_;
    Requests requests_{studio_, layout_, dialogs_.files};

    Keys keys_{studio_.shelf, work_.document, view_, toolbox_, layout_, dialogs_, requests_};
    TopBar topBar_{work_,    toolbox_, studio_.library.data(), work_.document, view_, studio_.settings, layout_,
                   dialogs_, requests_};
    LookTab lookTab_{work_,
                     studio_.shelf,
                     studio_.seenShaders,
                     layout_,
                     work_.document.look,
                     studio_.lookEditor,
                     view_,
                     studio_.library,
                     studio_.thumbnails,
                     studio_.messages,
                     dialogs_,
                     requests_};
    BrushTab brushTab_{studio_.pipeline.painting, work_, toolbox_.brush};
    SceneTab sceneTab_{studio_.poseCache, work_.document, toolbox_, view_.playing, requests_};
    OtherViewsPanel otherViews_{layout_, studio_.otherViews, work_, view_, studio_.thumbnails};
    Timeline timeline_{toolbox_, work_.document, view_, requests_};
    Strip strip_{work_.document, studio_.poseCache,  studio_.viewport, studio_.captures, timeline_,
                 view_,          studio_.thumbnails, layout_,          requests_};
    StatusLine statusLine_{work_.document, view_, toolbox_, studio_.viewport, studio_.messages};
    OverPicture overPicture_{studio_.poseCache, tools_,  studio_.jobs, dialogs_,         work_,    studio_.messages,
                             toolbox_,          layout_, view_,        studio_.viewport, requests_};
    ComparisonPanel comparison_{work_.document, studio_.library.data(), studio_.captures, studio_.clock, view_,
                                requests_};
    ReferencePanel reference_{view_, toolbox_.brush, requests_};
    CaptureDialog captureDialog_{work_,
                                 view_,
                                 studio_.shelf,
                                 studio_.seenShaders,
                                 studio_.settings,
                                 studio_.library,
                                 studio_.captures,
                                 studio_.messages,
                                 dialogs_,
                                 work_.document.scene.hold};
    RecoveryDialog recoveryDialog_{studio_.recovery, dialogs_, requests_};
    Dialogs dialogPanel_{work_,
                         studio_.settings,
                         studio_.library.data(),
                         studio_.jobs,
                         studio_.confirmation,
                         studio_.motionQuestion,
                         studio_.seenShaders,
                         dialogs_,
                         requests_};

    Context context_{studio_.library.data().builtIn / "fonts"};
    double wakeTime_ = kInfinity;
    uint64_t frames_ = 0;
    int pauses_ = 0;  // presses of a key that does nothing, by which a script knows that its input has arrived
};

}  // namespace inkpass::ui
