#include "viewer/work/scene_actions.hpp"

#include <algorithm>

#include "document/pack.hpp"
#include "document/tracks.hpp"
#include "image/png.hpp"
#include "scene/animation.hpp"
#include "scene/defaults.hpp"
#include "scene/edit/edits.hpp"
#include "scene/parts.hpp"
#include "staging/upright.hpp"
#include "viewer/work/picture_actions.hpp"

namespace inkpass::viewer {
namespace {

/// Of a PNG that cannot be read, opening it will tell why.
bool isMerePicture(const Path& file) {
    try {
        return isPictureFile(file) && (extensionOf(file) != ".png" || !readPngNote(readFile(file, kMaxImageBytes), {}));
    } catch (const Error&) {
        return false;
    }
}

/// As openDocument() tells them apart.
bool isBareModel(const std::string& source) {
    const std::string extension = extensionOf(source);
    return !extension.empty() && extension != ".toml" && extension != ".png" && !isPackedScene(source);
}

bool isBuiltIn(const DataFolders& data, const Path& file) {
    return !relativePath(file, data.builtIn / "scenes").starts_with("..");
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

/// Without `ifOnlyMotion`, a file of clips alone is an error.
void load(Studio& studio, const std::string& source, OpenOptions options, const std::function<void(Opened)>& use,
          const Completion& ifOnlyMotion = {}) {
    options.aspect = studio.view.shot.aspect();
    const auto task = [source, options, use, ifOnlyMotion, library = studio.library](const Progress& progress) mutable {
        ModelStore models;
        options.progress = progress;
        try {
            return Completion([use, opened = openDocument(source, library, models, options)] { use(opened); });
        } catch (const HoldsOnlyMotion&) {
            if (!ifOnlyMotion) throw;
            return Completion(ifOnlyMotion);
        }
    };
    studio.jobs.start(backgroundJob("Opening " + Path(source).filename().string(), task));
}

bool mayHoldClips(const Path& file) {
    return std::ranges::count(motionExtensions(), extensionOf(file)) > 0;
}

/// Whether a model that was just read could as well have been meant to move `driven`.
bool couldDrive(const Object& read, const Object& driven) {
    return read.rig.figure() != nullptr && driven.rig.figure() != nullptr &&
           fileOfModel(*read.model) != fileOfModel(*driven.model) &&
           std::ranges::any_of(read.model->clips, [](const Clip& clip) { return changes(clip); });
}

}  // namespace

void adopt(Studio& studio, const Opened& opened, std::vector<HeldLook> looks) {
    if (looks.empty()) looks = studio.shelf.recognize(opened.document.look, opened.spareLooks);
    const bool savable = opened.kind == Opened::Kind::SceneFile && !isBuiltIn(studio.library.data(), opened.file);
    studio.work.open(opened, std::move(looks), savable ? opened.file : Path());
    Warnings warnings = opened.warnings;
    warnOfIdleTracks(studio.work.document, warnings);
    studio.messages.warnings = warnings.lines();
    studio.messages.problems.clear();
    studio.captures.name.clear();
    studio.thumbnails.discard();
    studio.view.looping.reset();
    studio.view.brokenPasses.clear();
    studio.view.showWholeChain();
    studio.toolbox.selection = {};
    studio.toolbox.isolation = {};
    studio.toolbox.posing = {};
    if (studio.toolbox.tool == Tool::Place || studio.toolbox.tool == Tool::Path) studio.toolbox.tool = Tool::Move;
    studio.view.shot.view = opened.shot.value_or(Shot{}).view;
    if (opened.shot) studio.view.shot.samples = opened.shot->samples;
    studio.toolbox.brush = brushFor(studio.work.document.look.paint, studio.poseCache.current().subjectBounds(),
                                    studio.work.document.camera);
    studio.view.playing = studio.poseCache.isAnimated() && !opened.paused;
    studio.work.notePlayingAtFirst(studio.view.playing);
    studio.view.navigation = studio.work.document.scene.navigation;
    const NamedCamera& first = studio.work.document.scene.cameras.front();
    studio.view.unframed =
        opened.kind == Opened::Kind::Model && first.name == kOverview && first.camera == studio.work.document.camera;
    studio.otherViews.dismiss();
    if (studio.view.unframed && !Thumbnails::areBlank()) studio.otherViews.offer();
    if (opened.kind != Opened::Kind::BuiltIn) studio.settings.noteRecent(opened.file);
}

void open(Studio& studio, const std::string& source) {
    if (extensionOf(source) == ".glsl") {
        studio.messages.attempt([&] { studio.lookEditor.addPass(source); });
    } else if (isMerePicture(source)) {
        showReference(studio, source);
    } else if (isLookFile(source)) {
        studio.messages.attempt([&] { studio.lookEditor.choose(source); });
    } else {
        studio.confirmation.unlessWorkIsLost(
            studio.work,
            [&studio, source] { load(studio, source, {}, [&studio](const Opened& opened) { adopt(studio, opened); }); },
            isBareModel(source) ? Confirmation::Loss::Scene : Confirmation::Loss::All);
    }
}

void openOrPlay(Studio& studio, const std::vector<Path>& files, int pointed) {
    const Path& file = files.front();
    if (!mayHoldClips(file)) return open(studio, file.string());
    const int object = objectToDrive(studio.work.document.scene, pointed);
    if (object >= 0 && files.size() > 1 && std::ranges::all_of(files, mayHoldClips))
        return addMotions(studio, files, object);
    // Only reading the file tells what it is, so the question of unsaved work waits until then.
    const Completion play = [&studio, file, object] { addMotions(studio, {file}, object); };
    const auto use = [&studio, object, play](const Opened& opened) {
        const auto replace = [&studio, opened] {
            studio.confirmation.unlessWorkIsLost(
                studio.work, [&studio, opened] { adopt(studio, opened); }, Confirmation::Loss::Scene);
        };
        const std::vector<Object>& objects = *studio.work.document.scene.objects;
        if (object < 0 || object >= std::ssize(objects) ||
            !couldDrive(opened.document.scene.objects->front(), objects[object]))
            return replace();
        studio.motionQuestion = {opened.file.filename().string(), objects[object].name, play, replace};
    };
    load(studio, file.string(), {}, use, object >= 0 ? play : Completion());
}

void addToScene(Studio& studio, const Path& file) {
    studio.jobs.start(backgroundJob(
        "Adding " + file.filename().string(),
        [&studio, file, disk = studio.library.reachOf(file)](const Progress& progress) mutable {
            Warnings warnings;
            const std::shared_ptr<const Model> model = ModelStore().load(disk, file, warnings, progress);
            const UpAxis up = staging::guessUp(objectOfModel(model, UpAxis::Y)).axes.front();
            return Completion([&studio, model, up, lines = warnings.lines()] {
                Document& document = studio.work.document;
                studio.toolbox.selection =
                    selectObject(document.scene, addModel(document.scene, model, up, document.camera.target));
                for (const std::string& line : lines) studio.messages.warnings.push_back(line);
                studio.toolbox.tool = Tool::Place;
            });
        }));
}

void recover(Studio& studio, const Orphan& orphan) {
    const auto restore = [&studio, orphan](Opened opened) {
        opened.kind = Opened::Kind::BuiltIn;  // neither a place to save to nor a recent file
        opened.paused = true;
        std::vector<HeldLook> looks = studio.shelf.recognize(opened.document.look, opened.spareLooks);
        restoreOriginals(orphan.file, opened.format, looks, studio.library);
        adopt(studio, opened, std::move(looks));
        studio.work.markRecovered(orphan.file, orphan.title, orphan.sceneFile);
    };
    studio.confirmation.unlessWorkIsLost(studio.work, [&studio, file = orphan.file, restore] {
        load(studio, file.string(), {.recovered = true}, restore);
    });
}

void saveScene(Studio& studio, const Path& file) {
    if (isBuiltIn(studio.library.data(), file))
        fail({file.string()}, "the built-in scenes are never overwritten; save to another folder");
    studio.work.save(file, studio.library.data(), !studio.view.playing && studio.poseCache.isAnimated());
    studio.recovery.drop();
    studio.watcher.accept(file);
    studio.settings.noteRecent(file);
    studio.messages.say("Saved " + file.string());
}

void savePack(Studio& studio, const Path& file) {
    const Extras extras{studio.work.spareLooks(), !studio.view.playing && studio.poseCache.isAnimated()};
    const auto task = [&studio, file, extras, document = studio.work.document,
                       data = studio.library.data()](const Progress& progress) {
        return Completion([&studio, file, bytes = packScene(document, std::nullopt, extras, data, progress)] {
            writeFile(file, bytes);
            studio.messages.say("Saved " + file.string());
        });
    };
    studio.jobs.start(backgroundJob("Packing", task));
}

void saveLookAs(Studio& studio, const std::string& name) {
    const Path file = userLookFile(studio.library.data(), name);
    Look look = studio.work.document.look;
    if (look.name != name) look.summary.clear();
    look.name = name;
    makeFolder(file.parent_path());
    saveLook(look, file, studio.library.data());
    studio.watcher.accept(file);
    studio.work.keepLookAs(look, file.stem().string());
    studio.shelf.stock(studio.library, studio.seenShaders, studio.messages);
    Warnings warnings;
    warnOfImagesNotCarried(look, {file.filename().string()}, warnings);
    studio.messages.sayWith("Saved " + file.string(), warnings);
}

}  // namespace inkpass::viewer
