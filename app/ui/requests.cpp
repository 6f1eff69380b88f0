#include "ui/requests.hpp"

#include <algorithm>

#include "document/address.hpp"
#include "document/tracks.hpp"
#include "import/import.hpp"
#include "scene/edit/clips.hpp"
#include "scene/edit/motions.hpp"
#include "scene/figure/retarget.hpp"
#include "scene/parts.hpp"
#include "viewer/navigation.hpp"
#include "viewer/tools/joints.hpp"
#include "viewer/work/picture_actions.hpp"
#include "viewer/work/portrait_actions.hpp"
#include "viewer/work/scene_actions.hpp"
#include "viewer/work/set_actions.hpp"
#include "viewer/work/staging_actions.hpp"

namespace inkpass::ui {
namespace {

Path lastFolder(const viewer::Settings& settings) {
    std::error_code ignored;
    return settings.recent.empty() ? std::filesystem::current_path(ignored) : settings.recent.front().parent_path();
}

}  // namespace

void Requests::open(const std::string& source) {
    viewer::open(studio_, source);
}

void Requests::askToOpen() {
    std::vector<std::string> extensions = modelExtensions();
    extensions.insert(extensions.end(), {".toml", ".png", ".jpg", ".jpeg", ".webp", ".glsl"});
    std::ranges::copy_if(motionExtensions(), std::back_inserter(extensions),
                         [known = extensions](const std::string& one) { return std::ranges::count(known, one) == 0; });
    files_.show({.title = "Open a model, a motion, a scene, a look or a screenshot",
                 .extensions = extensions,
                 .start = lastFolder(studio_.settings),
                 .chosen = [this](const Path& file) {
                     viewer::openOrPlay(studio_, {file}, studio_.toolbox.selection.object());
                 }});
}

void Requests::askToAdd() {
    files_.show({.title = "Add a model to the scene",
                 .verb = "Add",
                 .extensions = modelExtensions(),
                 .start = lastFolder(studio_.settings),
                 .chosen = [this](const Path& file) { viewer::addToScene(studio_, file); }});
}

void Requests::askToAddMotion(int object) {
    const Rig::Motions& motions = (*studio_.work.document.scene.objects)[object].rig.motions();
    files_.show(
        {.title = "Add a motion: FBX, glTF, VRMA, BVH or Collada",
         .verb = "Add",
         .extensions = motionExtensions(),
         .start = motions.empty() ? lastFolder(studio_.settings) : fileOfModel(motions.back()->model).parent_path(),
         .chosen = [this, object](const Path& file) { viewer::addMotions(studio_, {file}, object); }});
}

void Requests::recover(const viewer::Orphan& orphan) {
    viewer::recover(studio_, orphan);
}

void Requests::save(bool elsewhere, const std::function<void()>& then) {
    const auto saveTo = [this, then](const Path& file) {
        viewer::saveScene(studio_, file);
        if (then) then();
    };
    if (!elsewhere && !studio_.work.sceneFile().empty()) {
        studio_.messages.attempt([&] { saveTo(Path(studio_.work.sceneFile())); });
        return;
    }
    const Path suggested = studio_.work.sceneFile().empty()
                               ? lastFolder(studio_.settings) / Path(studio_.work.title()).replace_extension(".toml")
                               : studio_.work.sceneFile();
    files_.show({.title = "Save the scene, with its look, camera, marks and paint",
                 .verb = "Save",
                 .extensions = {".toml"},
                 .start = suggested,
                 .saving = true,
                 .chosen = saveTo});
}

void Requests::askToPack() {
    files_.show({.title = "Pack the scene and all its files into one ZIP",
                 .verb = "Pack",
                 .extensions = {".zip"},
                 .start = lastFolder(studio_.settings) / (Path(studio_.work.title()).stem().string() + "-packed.zip"),
                 .saving = true,
                 .chosen = [this](const Path& file) { viewer::savePack(studio_, file); }});
}

void Requests::quit() {
    studio_.quit();
}

void Requests::undo() {
    viewer::followStaging(studio_.work.document, studio_.view, [&] { studio_.work.undo(); });
    studio_.followWork();
}

void Requests::redo() {
    viewer::followStaging(studio_.work.document, studio_.view, [&] { studio_.work.redo(); });
    studio_.followWork();
}

void Requests::chooseLook(const std::string& source) {
    studio_.messages.attempt([&] { studio_.lookEditor.choose(source); });
}

void Requests::saveLookAs(const std::string& name) {
    studio_.messages.attempt([&] { viewer::saveLookAs(studio_, name); });
}

void Requests::leaveOutUnseenPasses() {
    studio_.work.erasePasses(studio_.seenShaders.unseenIn(studio_.work.document.look));
    studio_.followWork();
}

void Requests::toggleComparison() {
    if (studio_.view.comparison) {
        studio_.view.comparison.reset();
        return;
    }
    studio_.view.comparison = {studio_.view.shown(studio_.work.document.look)};
    studio_.messages.say("This look is pinned as A. Change it, or pick another, to see B against it.");
}

void Requests::compareWith(const Path& file, size_t side) {
    viewer::compareWith(studio_, file, side);
}

void Requests::askToCompareWith(size_t side) {
    files_.show({.title = "Choose a picture to compare",
                 .verb = "Compare",
                 .extensions = viewer::kPictureExtensions,
                 .start = viewer::captureFolder(studio_.settings),
                 .chosen = [this, side](const Path& file) { compareWith(file, side); }});
}

void Requests::gradeByReference() {
    studio_.messages.attempt([&] {
        const std::shared_ptr<const ImageFile> image = studio_.library.image(studio_.view.reference->file);
        std::vector<Entry>& chain = studio_.work.document.look.chain;
        const auto known = std::ranges::find(chain, "grade", &Entry::name);
        Entry& grade = known != chain.end() ? *known : chain[studio_.lookEditor.addPass("grade")];
        grade.enabled = true;
        grade.values[grade.pass->find("picture")].image = image;
        if (float& share = grade.values[grade.pass->find("gradient")].number.x; share == 0) share = 0.8F;
    });
}

void Requests::captureNow() {
    Shot shot = studio_.view.shot;
    if (const Output& frame = studio_.work.document.output; !frame.empty()) shot.size = frame.size();
    studio_.messages.attempt([&] { studio_.captures.startPicture({shot}); });
}

void Requests::toggleKey(const std::string& address) {
    studio_.work.followKeys();
    studio_.messages.attempt([&] { inkpass::toggleKey(studio_.work.document, address); });
    studio_.view.playing = false;
}

void Requests::stepFrames(int frames) {
    Document& document = studio_.work.document;
    viewer::showFrame(document, studio_.view, viewer::frameShown(document, studio_.view) + frames);
}

void Requests::paintMask(size_t pass, Entry::MaskUse use) {
    constexpr std::array kPrefixes{"only ", "no ", "more "};
    Entry& entry = studio_.work.document.look.chain[pass];
    if (entry.masks[use].empty()) entry.masks[use] = kPrefixes[use] + entry.name();
    studio_.toolbox.brush.stroke.mask = entry.masks[use];
    studio_.toolbox.brush.tintsMask = false;  // what it does shows at once
    chooseTool(viewer::Tool::Paint);
}

bool Requests::lookHasSubject() const {
    const auto asks = [this](const Entry& entry) {
        if (!entry.enabled || !entry.pass->hasShader()) return false;
        try {
            return entry.pass->roles.hand["falloff"].in(entry.values).x > 0 ||
                   studio_.pipeline.reflection.of(entry.pass).reaches("inkFocus");
        } catch (const Error&) {
            return false;  // a broken pass is not drawn, and its error shows over the picture
        }
    };
    return std::ranges::any_of(studio_.work.document.look.chain, asks);
}

void Requests::chooseTool(viewer::Tool tool) {
    if (tool == viewer::Tool::Subject && !lookHasSubject()) return;
    studio_.toolbox.tool = tool;
    if (tool != viewer::Tool::Move) studio_.toolbox.posing = {};
    if (tool == viewer::Tool::Paint) layout_.tab = Layout::BrushTab;
    if (tool != viewer::Tool::Paint && layout_.tab == Layout::BrushTab) layout_.tab = Layout::LookTab;
}

void Requests::frameSelection() {
    Camera& camera = studio_.work.document.camera;
    const auto& [scene, look, seen, time, output] = studio_.work.document;
    const viewer::Toolbox& toolbox = studio_.toolbox;
    const PosedScene& posed = studio_.poseCache.current();
    const int object = toolbox.selection.object();
    const float aspect = studio_.view.shot.aspect();
    if (toolbox.posing.joint != bone::None && viewer::canPose(scene, object) &&
        (*scene.objects)[object].rig.figure() != nullptr) {
        camera = viewer::frameJoint({(*scene.objects)[object], posed.matrixOf(object), time}, toolbox.posing.joint,
                                    seen, aspect);
    } else {
        camera = viewer::frameSelection(toolbox.selection, scene, posed, seen, aspect);
    }
    studio_.view.navigation = Navigation::Orbit;
}

void Requests::duplicateSelection() {
    Document& document = studio_.work.document;
    viewer::duplicateSelection(studio_.toolbox.selection, document.scene, studio_.poseCache.current(), document.camera);
}

void Requests::removeSelection() {
    viewer::removeSelection(studio_.toolbox.selection, studio_.work.document.scene);
}

void Requests::addFloor() {
    studio_.messages.attempt(
        [&] { studio_.toolbox.selection = viewer::addFloor(studio_.work.document.scene, studio_.library.data()); });
}

void Requests::togglePathTool() {
    if (studio_.toolbox.tool == viewer::Tool::Path) return chooseTool(viewer::Tool::Move);
    const int object = studio_.poseCache.current().root(studio_.toolbox.selection.index);
    studio_.messages.attempt([&] { viewer::ensureGait(studio_.work.document.scene, object, studio_.library.data()); });
    studio_.view.playing = false;
    chooseTool(viewer::Tool::Path);
}

void Requests::showViewSettings() {
    studio_.toolbox.selection = {};
    chooseTool(viewer::Tool::Move);
    layout_.tab = Layout::SceneTab;
}

void Requests::toggleHidden() {
    const viewer::Selection& selection = studio_.toolbox.selection;
    viewer::setHidden(studio_.work.document.scene, selection,
                      !viewer::isHiddenInScene(selection, studio_.poseCache.current()));
}

void Requests::toggleIsolation() {
    studio_.toolbox.isolation.toggle(studio_.work.document.scene, studio_.toolbox.selection);
}

void Requests::framePortrait(Crop crop) {
    viewer::framePortrait(studio_.work, studio_.view, crop);
}

void Requests::togglePosing(int object) {
    viewer::Toolbox& toolbox = studio_.toolbox;
    const Scene& scene = studio_.work.document.scene;
    if (std::exchange(toolbox.posing, {}).shown || !viewer::canPose(scene, object)) return;
    if (toolbox.selection.object() != object) toolbox.selection = viewer::selectObject(scene, object);
    toolbox.posing.shown = true;
    toolbox.tool = viewer::Tool::Move;
    studio_.view.playing = false;
    layout_.tab = Layout::SceneTab;
}

void Requests::mapBone(int object, Bone which, const std::string& node) {
    Document& document = studio_.work.document;
    const std::string address =
        fmt::format("object.{}.bones.{}", (*document.scene.objects)[object].name, bone::names()[which]);
    studio_.messages.attempt(
        [&] { setValue(document, address, {.kind = TomlValue::Kind::Text, .text = node}, studio_.library); });
}

void Requests::removeMotion(int object, size_t motion) {
    Scene& scene = studio_.work.document.scene;
    if (wasPaintedDuring(scene, object, motion))
        studio_.messages.sayError("Paint that went on while that motion played may have moved. Undo puts both back.");
    inkpass::removeMotion(scene, object, motion);
    if (clipLength(scene) == 0 && onlyClipsMove(scene)) studio_.view.playing = false;
}

void Requests::offerOtherViews() {
    studio_.otherViews.offer();
}

void Requests::setNavigation(Navigation navigation) {
    studio_.view.navigation = navigation;
    if (navigation == Navigation::Walk)
        viewer::standUp(studio_.work.document.camera, studio_.poseCache.raycaster(),
                        viewer::walkerScale(studio_.poseCache.current().restBounds()));
}

}  // namespace inkpass::ui
