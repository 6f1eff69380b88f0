#pragma once

#include "look/look.hpp"
#include "staging/portrait.hpp"
#include "ui/layout.hpp"
#include "viewer/tools/toolbox.hpp"

namespace inkpass::viewer {
struct Orphan;
struct Studio;
}  // namespace inkpass::viewer

namespace inkpass::ui {

/// What a button or a key can ask for that reaches across the studio. A failure becomes a notice.
class Requests {
public:
    Requests(viewer::Studio& studio, Layout& layout, FileDialog& files)
        : studio_(studio), layout_(layout), files_(files) {}

    void open(const std::string& source);
    void askToOpen();
    void askToAdd();
    void askToAddMotion(int object);
    void recover(const viewer::Orphan& orphan);
    /// Asks where, unless the scene has a file and `elsewhere` is false. Runs `then` once it is saved.
    void save(bool elsewhere, const std::function<void()>& then = {});
    void askToPack();
    void quit();

    void undo();
    void redo();

    void chooseLook(const std::string& source);
    void saveLookAs(const std::string& name);
    /// Takes the passes that await consent out of the work and its history.
    void leaveOutUnseenPasses();
    void toggleComparison();
    /// Makes a picture A, with a `side` of 0, or B.
    void compareWith(const Path& file, size_t side);
    void askToCompareWith(size_t side);
    /// Gives the look a gradient map of the reference's colors.
    void gradeByReference();
    void captureNow();
    void toggleKey(const std::string& address);
    void stepFrames(int frames);
    /// Takes up the brush to paint that mask of a pass of the chain, which gets a new one if it has none.
    void paintMask(size_t pass, Entry::MaskUse use);

    /// Whether a pass of the look asks where the scene's subject is.
    [[nodiscard]] bool lookHasSubject() const;
    void chooseTool(viewer::Tool tool);
    /// Frames the selected joint, the selection, or everything.
    void frameSelection();
    void duplicateSelection();
    void removeSelection();
    void addFloor();
    void togglePathTool();
    void showViewSettings();
    void toggleHidden();
    void toggleIsolation();
    /// Shows the joints of that object, and pauses; or if joints are shown, puts them away.
    void togglePosing(int object);
    /// Says which node of the object is that bone; "none" for no node.
    void mapBone(int object, Bone which, const std::string& node);
    void removeMotion(int object, size_t motion);
    void framePortrait(Crop crop);
    void offerOtherViews();
    void setNavigation(Navigation navigation);

private:
    viewer::Studio& studio_;
    Layout& layout_;
    FileDialog& files_;
};

}  // namespace inkpass::ui
