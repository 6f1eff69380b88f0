#include "viewer/scene_actions.hpp"

#include <algorithm>

#include "scene/defaults.hpp"
#include "scene/edits.hpp"
#include "viewer/look_actions.hpp"
#include "viewer/navigation.hpp"

namespace inkpass::viewer {
namespace {

/// A scene has objects. A file that cannot be read is left for the scene reader to explain.
bool isLookFile(const Path& file) {
    constexpr uint64_t kLargestLook = 4 << 20;
    try {
        if (extensionOf(file) != ".toml") return false;
        const TomlValue root = parseToml(readText(file, kLargestLook), file.string());
        TomlTable table(root);
        return table.find("object") == nullptr && (table.find("pass") != nullptr || table.find("surface") != nullptr);
    } catch (const Error&) {
        return false;
    }
}

bool isBuiltIn(const Studio& studio, const Path& file) {
    return !relativePath(file, studio.library.data().builtIn / "scenes").starts_with("..");
}

/// A tenth of a metre suits a room. On a thimble, or a mountain seen whole, the brush is sized to what is in view.
Brush brushFor(const Entry& paint, const Box& bounds, const Camera& camera) {
    const float size = bounds.diagonal();
    const float distance = glm::distance(camera.eye, camera.target);
    const float scale = size > 0 && size < 6 ? size / 6 : distance > 40 ? distance / 8 : 1;
    return {.stroke = {.radius = paint.number("radius") * scale,
                       .hardness = paint.number("hardness"),
                       .strength = paint.number("strength"),
                       .color = paint.values[paint.pass->find("color")].number},
            .reach = paint.number("reach"),
            .scale = scale};
}

void load(Studio& studio, const std::string& source, const std::function<void(Opened)>& use) {
    const auto task = [source, use, library = studio.library,
                       aspect = studio.shot.aspect()](const Progress& progress) mutable {
        ModelStore models;
        return Completion([use, opened = openDocument(source, library, models,
                                                      {.aspect = aspect, .progress = progress})] { use(opened); });
    };
    studio.start(backgroundJob("Opening " + Path(source).filename().string(), task));
}

}  // namespace

void unlessWorkIsLost(Studio& studio, std::function<void()> action) {
    if (studio.hasUnsavedWork()) {
        studio.afterConfirming = std::move(action);
    } else {
        action();
    }
}

void adopt(Studio& studio, Opened opened) {
    // Someone who opens their model while a look is on wants to see it in that look.
    if (opened.kind != Opened::Kind::Model || !studio.hasScene()) {
        studio.document.look = studio.baseline = opened.document.look;
        const auto shelved = std::ranges::find(studio.shelf, studio.baseline.name,
                                               [](const ShelvedLook& item) { return item.look.name; });
        studio.lookSource = shelved != studio.shelf.end() && shelved->look == studio.baseline ? shelved->name : "";
    }
    opened.document.look = studio.document.look;
    studio.document = std::move(opened.document);
    studio.saved = studio.work();
    studio.history = History(studio.saved);
    studio.title = (opened.kind == Opened::Kind::BuiltIn ? opened.file.stem() : opened.file.filename()).string();
    studio.openedFile = opened.file;
    studio.sceneFile = opened.kind == Opened::Kind::SceneFile && !isBuiltIn(studio, opened.file) ? opened.file : Path();
    studio.sceneFileLook = studio.document.look;
    studio.warnings = opened.warnings.lines();
    studio.problems.clear();
    studio.brokenPasses.clear();
    studio.selected = studio.solo = studio.lastShown = -1;
    if (studio.tool == Tool::Place) studio.tool = Tool::Move;
    studio.shot.view = opened.shot.value_or(Shot{}).view;
    if (opened.shot) studio.shot.samples = opened.shot->samples;
    studio.brush = brushFor(studio.document.look.paint, studio.stage().subjectBounds(), studio.document.camera);
    studio.playing = studio.isAnimated() && opened.kind != Opened::Kind::Screenshot;
    studio.navigation = studio.document.scene.navigation;
    const NamedCamera& first = studio.document.scene.cameras.front();
    studio.unframed =
        opened.kind == Opened::Kind::Model && first.name == kOverview && first.camera == studio.document.camera;
    if (opened.kind != Opened::Kind::BuiltIn) studio.settings.noteRecent(opened.file);
}

void open(Studio& studio, const std::string& source) {
    if (extensionOf(source) == ".glsl") {
        studio.attempt([&] { addPass(studio, source); });
    } else if (isLookFile(source)) {
        studio.attempt([&] { chooseLook(studio, source); });
    } else {
        unlessWorkIsLost(studio, [&studio, source] {
            load(studio, source, [&studio](Opened opened) { adopt(studio, std::move(opened)); });
        });
    }
}

void addToScene(Studio& studio, const Path& file) {
    studio.start(backgroundJob("Adding " + file.filename().string(),
                               [&studio, file, disk = studio.library.reachOf(file)](const Progress& progress) mutable {
                                   Warnings warnings;
                                   const std::shared_ptr<const Model> model =
                                       ModelStore().load(disk, file, warnings, progress);
                                   return Completion([&studio, model, lines = warnings.lines()] {
                                       studio.selected =
                                           addModel(studio.document.scene, model, studio.document.camera.target);
                                       studio.warnings.insert(studio.warnings.end(), lines.begin(), lines.end());
                                       studio.tool = Tool::Place;
                                   });
                               }));
}

void recover(Studio& studio, const Path& file) {
    load(studio, file.string(), [&studio, file](Opened opened) {
        opened.kind = Opened::Kind::BuiltIn;  // neither a place to save to nor a recent file
        adopt(studio, std::move(opened));
        studio.title = "Recovered work";
        studio.saved = {};
        studio.playing = false;
        studio.recoveredFrom = file;
    });
}

void saveScene(Studio& studio, const Path& file) {
    if (isBuiltIn(studio, file))
        fail({file.string()}, "the built-in scenes are never overwritten; save to another folder");
    saveDocument(studio.document, file, studio.library.data());
    studio.watcher.accept(file);
    studio.saved = studio.work();
    studio.sceneFile = file;
    studio.sceneFileLook = studio.document.look;
    studio.title = file.filename().string();
    studio.settings.noteRecent(file);
    studio.say("Saved " + file.string());
}

void undo(Studio& studio) {
    studio.history.record(studio.work());
    studio.history.undo();
    studio.restore(studio.history.current());
}

void redo(Studio& studio) {
    studio.history.record(studio.work());
    studio.history.redo();
    studio.restore(studio.history.current());
}

void frameSelection(Studio& studio) {
    studio.document.camera = frameObject(studio.stage(), studio.selected, studio.document.camera, studio.shot.aspect());
    studio.navigation = Navigation::Orbit;
}

void setNavigation(Studio& studio, Navigation navigation) {
    studio.navigation = navigation;
    if (navigation == Navigation::Walk)
        standUp(studio.document.camera, studio.raycaster(), walkerScale(studio.stage().restBounds()));
}

}  // namespace inkpass::viewer
