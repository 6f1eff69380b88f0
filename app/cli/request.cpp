#include "cli/request.hpp"

#include <algorithm>

#include "cli/portrait_flag.hpp"
#include "cli/terminal.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "document/address.hpp"
#include "document/camera_track.hpp"
#include "document/masks.hpp"
#include "document/tracks.hpp"
#include "scene/defaults.hpp"
#include "scene/edit/by_name.hpp"
#include "scene/edit/clips.hpp"
#include "scene/edit/figures.hpp"
#include "scene/particles.hpp"
#include "staging/staging.hpp"

namespace inkpass::cli {
namespace {

template <typename Item>
std::vector<std::string> namesOf(const std::vector<Item>& items) {
    std::vector<std::string> names(items.size());
    std::ranges::transform(items, names.begin(), &Item::name);
    return names;
}

size_t indexOfName(const std::vector<std::string>& names, const std::string& name, const char* flag, const char* what) {
    const auto found = findName(name, names);
    if (!found) fail({flag}, "the scene has no {} '{}'; {}", what, name, suggest(name, names));
    return *found;
}

Lens lensOf(const Options& options, float aspect) {
    return {aspect, options.fov, options.ortho, options.turntable.has_value()};
}

void aimCamera(const Options& options, Opened& opened) {
    Scene& scene = opened.document.scene;
    Camera& camera = opened.document.camera;
    NamedCamera opening{.name = "command line"};
    if (!options.camera.empty()) {
        const size_t index = indexOfName(namesOf(scene.cameras), options.camera, "--camera", "camera");
        lookThrough(opened.document, index);
        if (!options.eye && !options.target) opening = scene.cameras[index];
    }
    if (options.fov) camera.fov = *options.fov;
    camera.ortho = camera.ortho || options.ortho;
    if (options.eye) camera.eye = upright(*options.eye, opened.up) - scene.origin;
    if (options.target) camera.target = upright(*options.target, opened.up) - scene.origin;
    if (options.eye || options.target) camera.up = {0, 1, 0};
    if (camera.eye == camera.target) throw UsageError({"--eye"}, "the eye and the target are the same point");
    // The first camera is the opening view, and that is now the one asked for.
    if (options.eye || options.target || !options.camera.empty()) {
        std::erase_if(scene.cameras, [&](const NamedCamera& named) { return named.name == opening.name; });
        if (opening.mount.empty()) opening.camera = camera;
        scene.cameras.insert(scene.cameras.begin(), opening);
    }
}

/// The lens that the flags give holds for every view of a camera move, and a place that they give ends the move.
void fitLenses(const Options& options, Document& document) {
    if (options.eye || options.target || options.from || options.crop != Crop::Whole) freeCamera(document.scene);
    const auto fit = [&](Camera& camera) {
        camera.fov = options.fov.value_or(camera.fov);
        camera.ortho = camera.ortho || options.ortho;
        camera.roll = options.roll.value_or(camera.roll);
        camera.twoPoint = camera.twoPoint || options.twoPoint;
    };
    fit(document.camera);
    if (std::ranges::count(document.scene.tracks, kCameraTrack, &Track::target) == 0) return;
    for (NamedCamera& named : document.scene.cameras) fit(named.camera);
}

/// The flags come first, then how a screenshot was taken, then the camera's frame.
void chooseShot(const Options& options, Opened& opened) {
    Output& output = opened.document.output;
    Shot shot = opened.shot.value_or(Shot{});
    if (options.paper) output = {.paper = *options.paper, .dpi = output.dpi};
    // To the window, a size in pixels is its own.
    if (options.size && !output.empty() && !options.output.empty()) output = {.pixels = *options.size};
    output.dpi = options.dpi.value_or(output.dpi);
    if (!output.empty() && (!opened.shot || options.paper || options.dpi || !options.camera.empty()))
        shot.size = output.size();
    opened.shot = {options.size.value_or(shot.size), options.samples.value_or(shot.samples),
                   options.view.value_or(shot.view)};
}

/// Stages a bare model round whatever the flags say of the camera.
void stageBareModel(const Options& options, Opened& opened, float aspect) {
    constexpr float kFovWithEye = 35;
    Scene& scene = opened.document.scene;
    Camera& camera = opened.document.camera;
    const bool placed = options.eye || options.target;
    const bool aimed = placed || !options.camera.empty();
    Lens lens = aimed ? Lens{aspect} : lensOf(options, aspect);
    // A picture is of one moment, while the window and an exported project play the whole clip.
    if (!aimed && Path(options.output).has_extension()) lens.moment = opened.document.time;
    const Staging staging(scene.objects, lens);
    Viewpoint view = options.from ? staging.viewFrom(static_cast<From>(*options.from)) : staging.firstView();
    opened.followed = staging.follows();
    std::ranges::copy(staging.closeGuesses(), std::back_inserter(opened.guesses));
    camera = scene.cameras.front().camera =
        placed && view.storey ? staging.viewFrom(From::ThreeQuarter).camera : view.camera;
    if (placed) camera.fov = kFovWithEye;
    if (aimed) aimCamera(options, opened);
    // The light stays as the camera moves round, as in a turntable. Only going indoors calls for another.
    if (const Viewpoint asked = staging.viewThrough(camera); aimed && asked.storey && !view.storey) view = asked;
    staging.dress(scene, view);
    if (options.background) scene.ground.reset();
    if (options.ground.value_or(false)) scene.ground = staging.ground();
}

void changeScene(const Options& options, Scene& scene) {
    scene.markScale = options.markScale.value_or(scene.markScale);
    scene.hold = options.hold.value_or(scene.hold);
    if (options.background) {
        scene.sky.transparent = options.background->a == 0;
        if (!scene.sky.transparent) scene.sky.zenith = scene.sky.horizon = *options.background;
    }
    if (options.pose && !options.clip.empty() && looseName(options.clip) != "none")
        throw UsageError({"--pose"}, "a figure has a pose or plays a clip; give one of --pose and --clip");
    if (!options.clip.empty()) playClipNamed(scene, options.clip, {"--clip"});
    if (options.pose) poseFigures(scene, *options.pose, {"--pose"});
    for (const auto& [name, value] : options.morphs) setMorphByName(scene, name, value, {"--morph"});
    for (const std::string& name : options.marks) {
        const size_t object = indexOfName(namesOf(*scene.objects), name, "--mark", "object");
        scene.objects.edit()[object].imprint = true;
    }
    for (const auto& [name, hidden] : options.hidings)
        setHiddenByName(scene, name, hidden, {hidden ? "--hide" : "--show"});
    for (const auto& [name, key, value] : options.materials) setMaterialByName(scene, name, key, value, {"--material"});
    for (Trigger trigger : options.triggers) {
        const std::vector<std::string> known = triggerNames(scene);
        trigger.name = known[indexOfName(known, trigger.name, "--trigger", "trigger")];
        std::erase_if(scene.triggers, [&](const Trigger& old) { return old.name == trigger.name; });
        scene.triggers.push_back(trigger);
    }
}

}  // namespace

Opened openScene(const Options& options, Library& library, const Progress& progress) {
    if (options.from && (options.eye || options.target || !options.camera.empty()))
        throw UsageError({"--from"}, "places the camera by itself; leave out --eye, --target and --camera");
    ModelStore models;
    const float aspect = Shot{.size = options.askedSize().value_or(Shot{}.size)}.aspect();
    Opened opened = openDocument(options.scene, library, models,
                                 {.up = options.up,
                                  .aspect = aspect,
                                  .guessUp = !options.eye && !options.target,
                                  .staged = false,
                                  .without = options.without,
                                  .progress = progress});
    library.confineTo(opened.file);
    if (options.up.value_or(UpAxis::Y) != UpAxis::Y && opened.kind != Opened::Kind::Model) {
        opened.warnings.add({"--up"}, "applies to model files only; in a scene, Y is up");
    }
    if (!options.without.empty() && opened.kind != Opened::Kind::Model)
        opened.warnings.add({"--without"}, "applies to model files only; in a scene, give the object a 'without' key");
    if (options.time) setTime(opened.document, *options.time);
    Scene& scene = opened.document.scene;
    for (const std::string& file : options.motions) {
        Disk disk = library.reachOf(file);
        const Path found = file.starts_with(kBuiltInPrefix) ? PathStyle{library.data()}.resolve(file) : Path(file);
        addMotion(scene, models.loadMotion(disk, found, opened.warnings, progress.part(1, 1)));
    }
    changeScene(options, scene);
    if (opened.kind == Opened::Kind::Model) {
        stageBareModel(options, opened, aspect);
    } else {
        if (options.from) {
            const Output& frame = opened.document.output;
            const Staging staging(
                scene.objects,
                lensOf(options, frame.empty() || options.askedSize() ? aspect : Shot{frame.size()}.aspect()));
            opened.document.camera = staging.viewFrom(static_cast<From>(*options.from)).camera;
        }
        aimCamera(options, opened);
    }
    chooseShot(options, opened);
    framePortrait(options, opened, opened.shot.value_or(Shot{}).aspect());
    fitLenses(options, opened.document);
    if (options.ground == false) scene.ground.reset();
    if (options.ground == true && !scene.ground)
        scene.ground = Ground{PosedScene(scene.objects, 0).subjectBounds().min.y};
    return opened;
}

void applySetFlag(Document& document, const std::string& setting, Library& library) {
    const std::vector<Entry> before = document.look.chain;
    applySetting(document, setting, library, {"--set"});
    const std::vector<std::string> known = maskNames(document.scene);
    for (size_t i = 0; i < before.size(); ++i) {
        for (size_t use = 0; use < kMaskKeys.size(); ++use) {
            std::string& name = document.look.chain[i].masks[use];
            if (name.empty() || name == before[i].masks[use]) continue;
            const std::optional<size_t> found = findName(name, known);
            if (!found && looseName(name) != "none") throw Error({"--set"}, unknownMask(document.scene, name));
            name = found ? known[*found] : "";
        }
    }
}

void applyLookAndSettings(const Options& options, Library& library, Document& document) {
    if (!options.looks.empty()) document.look = openLook(options.looks.front(), library, {"--look"});
    for (const std::string& setting : options.settings) applySetFlag(document, setting, library);
    applyTracks(document);
    Warnings warnings;
    warnOfIdleTracks(document, warnings);
    if (!options.looks.empty()) warnOfEmptyMasks(document.scene, document.look, {options.looks.front()}, warnings);
    printWarnings(warnings);
}

Opened openInLook(const Options& options, Library& library) {
    Opened opened = openScene(options, library, ProgressBar("Loading").progress());
    printWarnings(opened.warnings);
    applyLookAndSettings(options, library, opened.document);
    return opened;
}

}  // namespace inkpass::cli
