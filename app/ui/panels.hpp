#pragma once

// Each panel is a file of its own, and a struct here: the parts of the studio that it reads, those that it writes, and
// then the state that is its own. They last as long as the window, so a job or a dialog may refer to one.

#include "ui/requests.hpp"
#include "ui/widgets/widgets.hpp"
#include "viewer/captures.hpp"
#include "viewer/looks/look_editor.hpp"
#include "viewer/looks/shelf.hpp"
#include "viewer/looks/thumbnails.hpp"
#include "viewer/settings.hpp"
#include "viewer/tools/part_tree.hpp"
#include "viewer/tools/tools.hpp"
#include "viewer/work/motion_actions.hpp"
#include "viewer/work/other_views.hpp"
#include "viewer/work/recovery.hpp"

namespace inkpass::ui {

using viewer::Area;
using viewer::Tool;

/// What the capture dialog was last set to.
struct CaptureForm {
    int preset = 0;
    ivec2 size{1920, 1080};
    float samples = 8;
    int format = 0;
    bool transparent = false;
    bool recipe = true;
    bool allCameras = false;
    bool withInterface = false;
    int sheet = 0;
    std::array<int, 2> swept{1, 0};  ///< across and down; 0 is none
    float steps = 4;
    int filmFormat = 0;
    float seconds = 4;
    float fps = 30;
    bool turntable = true;
    float clipLength = 0;  ///< that `seconds` was last set to
    bool withPicture = false;
    lines::LineOptions lines;
    std::string clipSearch;
    sprites::SpriteOptions sprites;
    int engine = 0;
};

/// What the keys reach.
struct Keys {
    const viewer::Shelf& shelf;
    Document& document;
    viewer::ViewState& view;
    viewer::Toolbox& toolbox;
    Layout& layout;
    DialogState& dialogs;
    Requests& requests;
};
/// Carries out the shortcut that the event is, if it is one.
void runShortcut(Keys& keys, const viewer::Event& event);
/// The list that `?` shows.
void drawShortcutList();

struct TopBar {
    const viewer::Work& work;
    const viewer::Toolbox& toolbox;
    const DataFolders& data;
    Document& document;
    viewer::ViewState& view;
    viewer::Settings& settings;
    Layout& layout;
    DialogState& dialogs;
    Requests& requests;
};
void drawTopBar(TopBar& panel, const Area& area);

struct LookTab {
    const viewer::Work& work;
    const viewer::Shelf& shelf;
    const viewer::SeenShaders& seenShaders;
    const Layout& layout;
    Look& look;
    viewer::LookEditor& lookEditor;
    viewer::ViewState& view;
    Library& library;
    viewer::Thumbnails& thumbnails;
    viewer::Messages& messages;
    DialogState& dialogs;
    Requests& requests;

    struct OfferedPass {
        std::string name;
        Pass::Group group = Pass::Group::Other;
        std::string summary;  ///< or why it cannot be read
        Document alone;       ///< the scene under this pass and no other
    };
    std::vector<OfferedPass> offeredPasses;  ///< as they were when the menu opened
    size_t addedPass = 0;
    int framesAtAddedPass = 0;  ///< for which the panel keeps that in view
};
void drawLookTab(LookTab& panel);
/// The buttons that stay under the tab as it scrolls.
void drawLookFooter(LookTab& panel);
/// The button and its menu. Returns the place in the chain of a pass that it has added.
std::optional<size_t> drawAddPassMenu(LookTab& panel, float buttonWidth);
void drawShelf(LookTab& panel);
/// One row for each parameter of the entry.
void drawParameters(LookTab& panel, Entry& entry);
float heightOfParameters(const LookTab& panel, const Entry& entry);

struct BrushTab {
    const Painting& painting;
    viewer::Work& work;
    viewer::Brush& brush;
};
void drawBrushTab(BrushTab& panel);

struct SceneTab {
    const viewer::PoseCache& poseCache;
    Document& document;
    viewer::Toolbox& toolbox;
    bool& playing;
    Requests& requests;

    viewer::PartTree tree;
    viewer::PartTree::Filter filter;
    viewer::Selection revealed;  ///< the one that the panel last scrolled to
    std::set<viewer::Selection::Kind> openKinds;
    float treeShare = 0.45F;  ///< of the tab's height
    std::string nodeSearch;
    std::string morphSearch;
};
void drawSceneTab(SceneTab& panel);
/// `reveal` brings the selection into sight.
void drawObjects(SceneTab& panel, bool reveal);
void drawSelection(SceneTab& panel);
void drawPose(SceneTab& panel, int object);
void drawMorphs(SceneTab& panel, int object);
void drawAddMenu(SceneTab& panel, float width);
/// These three are of the selected one.
void drawLight(SceneTab& panel, int index);
void drawEmitter(SceneTab& panel, int index);
void drawCamera(SceneTab& panel, int index);
void drawView(SceneTab& panel);
void drawSurroundings(SceneTab& panel);
const char* iconOf(viewer::Selection::Kind kind);
/// A button for each trigger of the scene.
void drawTriggers(SceneTab& panel);

struct OtherViewsPanel {
    const Layout& layout;
    viewer::OtherViews& views;
    viewer::Work& work;
    viewer::ViewState& view;
    viewer::Thumbnails& thumbnails;
};
void drawOtherViews(OtherViewsPanel& panel);

struct Timeline {
    const viewer::Toolbox& toolbox;
    Document& document;
    viewer::ViewState& view;
    Requests& requests;

    std::string search;
    float span = 30;  ///< of the bar while time runs on, in seconds
    Area bar;         ///< where it was last drawn
    Range barTimes;   ///< at its ends
};
/// A row of keys for each track, under the bar.
void drawKeyStrip(Timeline& panel);
float keyStripHeight(const Scene& scene);
/// Or a figure, which has poses and can be given clips.
bool hasClips(const Timeline& panel);
/// Unless `always`, it leaves out the controls of time while nothing moves.
void drawTimeline(Timeline& panel, bool always);
/// Draws nothing unless the scene has a figure. Leaves the cursor on the same line.
void drawFramingButtons(const Scene& scene, Requests& requests);
/// What an object can do, in a list: nothing, each of its clips, and for a figure each built-in pose.
std::vector<ListedClip> listClipsAndPoses(const Object& object);
void chooseClipOrPose(Scene& scene, int object, size_t listed);

struct Strip {
    const Document& document;
    const viewer::PoseCache& poseCache;
    const viewer::Viewport& viewport;
    const viewer::Captures& captures;
    Timeline& timeline;
    viewer::ViewState& view;
    viewer::Thumbnails& thumbnails;
    Layout& layout;
    Requests& requests;
};
float stripHeight(const Strip& panel);
void drawStrip(Strip& panel, const Area& area);

struct StatusLine {
    const Document& document;
    const viewer::ViewState& view;
    const viewer::Toolbox& toolbox;
    const viewer::Viewport& viewport;
    const viewer::Messages& messages;
};
void drawStatusLine(const StatusLine& panel, const Area& area);

struct OverPicture {
    const viewer::PoseCache& poseCache;
    const viewer::Tools& tools;
    const viewer::Jobs& jobs;
    const DialogState& dialogs;
    const viewer::Work& work;
    const viewer::Messages& messages;
    viewer::Toolbox& toolbox;
    Layout& layout;
    viewer::ViewState& view;
    viewer::Viewport& viewport;
    Requests& requests;
};
void drawOverPicture(OverPicture& panel, bool hovered);
void drawOverSelection(OverPicture& panel, bool hovered);
void drawJoints(const OverPicture& panel, bool hovered);
/// Names a point for scripts, if it is in the picture.
void notePoint(const Area& area, const std::string& name, vec2 point);
/// A small floating panel. `pivot` says which point of it lies at `at`. Always end it with ImGui::End().
void beginChip(const char* name, vec2 at, vec2 pivot, bool interactive);

struct ComparisonPanel {
    const Document& document;
    const DataFolders& data;
    const viewer::Captures& captures;
    const viewer::Clock& clock;
    viewer::ViewState& view;
    Requests& requests;

    std::optional<std::vector<Difference>> found;  ///< for these three
    std::array<viewer::Comparison::Side, 2> seenSides;
    Look seenPinned;
    Document seenDocument;
};
void drawComparison(ComparisonPanel& panel);

struct ReferencePanel {
    viewer::ViewState& view;
    viewer::Brush& brush;
    Requests& requests;

    std::shared_ptr<const viewer::Still> shown;
};
/// 0 if there is none.
float referenceWidth(const ReferencePanel& panel, const Area& room);
void drawReference(ReferencePanel& panel, const Area& area);

struct CaptureDialog {
    const viewer::Work& work;
    const viewer::ViewState& view;
    const viewer::Shelf& shelf;
    const viewer::SeenShaders& seenShaders;
    viewer::Settings& settings;
    Library& library;
    viewer::Captures& captures;
    viewer::Messages& messages;
    DialogState& dialogs;
    int& hold;

    CaptureForm form;
};
/// The inside of that dialog.
void drawCaptureDialog(CaptureDialog& panel);

struct RecoveryDialog {
    struct Row {
        viewer::Orphan orphan;
        gl::Texture picture;
    };

    const viewer::Recovery& recovery;
    DialogState& dialogs;
    Requests& requests;

    std::vector<Row> rows;
    size_t chosen = 0;
    gl::Texture discarded;
};
/// The inside of that dialog.
void drawRecoveryDialog(RecoveryDialog& panel);

struct Dialogs {
    const viewer::Work& work;
    const viewer::Settings& settings;
    const DataFolders& data;
    viewer::Jobs& jobs;
    viewer::Confirmation& confirmation;
    std::optional<viewer::MotionQuestion>& motionQuestion;
    viewer::SeenShaders& seenShaders;
    DialogState& dialogs;
    Requests& requests;
};
void drawDialogs(Dialogs& panel, CaptureDialog& capture, RecoveryDialog& recovery);

}  // namespace inkpass::ui
