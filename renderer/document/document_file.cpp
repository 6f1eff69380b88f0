#include "document/document_file.hpp"

#include <algorithm>
#include <set>

#include "core/names.hpp"
#include "core/text.hpp"
#include "document/camera_track.hpp"
#include "document/format1/migration.hpp"
#include "document/masks.hpp"
#include "document/pack.hpp"
#include "document/track_file.hpp"
#include "document/tracks.hpp"
#include "image/png.hpp"
#include "io/archive.hpp"
#include "look/look_file.hpp"
#include "scene/defaults.hpp"
#include "scene/figure/retarget.hpp"
#include "scene/file/keys.hpp"
#include "scene/file/scene_file.hpp"
#include "scene/parts.hpp"
#include "staging/staging.hpp"
#include "staging/upright.hpp"

namespace inkpass {
namespace {

constexpr const char* kDefaultScene = "office";

/// Brings a parsed look or scene to the present format, and returns its keys less `format`.
TomlTable inPresentFormat(TomlValue& root, const format1::Source& source) {
    if (TomlTable(root).checkFormat(kFormat) == 1) format1::migrate(root, source);
    TomlTable table(root);
    table.find("format");
    return table;
}

/// The number of different models that a scene names; at least 1.
float countModels(const TomlValue& root) {
    std::set<std::string> names;
    for (const TomlValue& object : TomlTable(root).list("object")) {
        if (const TomlValue* model = TomlTable(object).find("model")) names.insert(model->text);
    }
    return static_cast<float>(std::max<size_t>(names.size(), 1));
}

ImportRules rulesLeftOut(const TomlValue& object) {
    ImportRules rules;
    if (const TomlValue* without = TomlTable(object).find("without")) {
        for (const TomlValue& rule : without->asList()) rules.insert(kImportRules[rule.asChoice(kImportRules)]);
    }
    return rules;
}

Look readLookKey(const TomlValue* look, Library& library, const Path& folder) {
    if (look == nullptr) return library.plainLook();
    if (look->kind != TomlValue::Kind::Table) return findLook(look->asText(), library, folder, look->where);
    TomlTable table(*look);
    return readLook(table, library, folder);
}

/// The picture does not need them, so one that cannot be read is only a warning.
void readSpareLooks(TomlTable& file, Library& library, Opened& opened) {
    const TomlValue* spares = file.find("spare_looks");
    if (spares == nullptr) return;
    for (const TomlValue& spare : spares->items) {
        try {
            opened.spareLooks.push_back(readLookKey(&spare, library, opened.file.parent_path()));
        } catch (const Error& error) {
            opened.warnings.add({}, fmt::format("{}; that spare look is left out", error.what()));
        }
    }
}

/// The checksum that each model had, by its name in the file.
using Checksums = std::map<std::string, double>;

Shot readShot(const TomlValue& source, Checksums& checksums) {
    TomlTable table(source);
    const std::vector<double> size = table.require("size").asNumbers(2, {1, 1e6});
    const Shot shot{.size = ivec2(size[0], size[1]),
                    .samples = table.require("samples").asInteger({1, kMaxSamples}),
                    .view = static_cast<View>(table.require("view").asChoice(kViewNames))};
    if (const TomlValue* models = table.find("checksums")) {
        for (const TomlValue& model : models->items) checksums[model.key] = model.asNumber();
    }
    table.finish();
    return shot;
}

std::string writeShot(const Shot& shot, const std::map<const Model*, std::string>& models) {
    std::set<std::string> lines;
    for (const auto& [model, name] : models) lines.insert(fmt::format("{} = {}\n", tomlText(name), model->checksum));
    return fmt::format("\n[shot]\nsize = [{}, {}]\nsamples = {}\nview = {}\n\n[shot.checksums]\n{}", shot.size.x,
                       shot.size.y, shot.samples, tomlText(kViewNames[static_cast<size_t>(shot.view)]),
                       join({lines.begin(), lines.end()}, ""));
}

/// A model that is not where the file says may have been moved along with the file.
Path locateModel(const Disk& disk, const TomlValue& name, const PathStyle& paths, Warnings& warnings) {
    Path file = paths.resolve(name.asText());
    if (disk.isFile(file)) return file;
    Path beside = paths.folder / file.filename();
    if (!disk.isFile(beside)) {
        fail(name.where, "the model '{}' is not there{}; if it has moved, put it back or beside this file",
             file.lexically_normal().string(), disk.whyHidden(file));
    }
    warnings.add({name.where.file}, fmt::format("the model '{}' has moved; using the one beside this file", name.text));
    return beside;
}

void warnOfLeftOutLights(const Scene& scene, const Location& where, Warnings& warnings) {
    size_t suns = 0, lights = 0, shadowed = 0;
    for (const Light& light : scene.lights) {
        const bool sun = light.kind == Light::Kind::Sun;
        if ((sun && ++suns == 1) || light.intensity <= 0) continue;
        ++lights;
        if (!sun && light.shadow) ++shadowed;
    }
    for (const Emitter& emitter : scene.emitters)
        lights += emitter.enabled && emitter.kind == Emitter::Kind::Fire ? 1 : 0;
    if (lights > kMaxPointLights)
        warnings.add(where, "has {} lights and fires beside the sun; only the first {} shine", lights, kMaxPointLights);
    if (shadowed > kMaxShadowedLamps)
        warnings.add(where, "asks for the shadows of {} lamps; only the first {} cast one", shadowed,
                     kMaxShadowedLamps);
}

/// Without a table, the view is that of the camera track, or else of the first camera.
void readView(const TomlValue* table, Document& document) {
    const NamedCamera view = table != nullptr ? readTable<NamedCamera>(*table, document.scene.origin)
                                              : cameraInUse(document.scene, document.time);
    document.camera = view.camera;
    document.output = view.output;
    if (table != nullptr) return applyTracks(document);
    setTime(document, document.time);
}

Opened openModel(const Path& file, Library& library, ModelStore& models, const OpenOptions& options) {
    Opened opened{.kind = Opened::Kind::Model, .file = file};
    const std::shared_ptr<const Model> model =
        models.load(library.disk(), file, opened.warnings, options.progress, options.without);
    std::vector<Object> objects = objectsOfModel(model, UpAxis::Y);
    opened.up = options.up.value_or(model->up);
    if (!options.up && options.guessUp) {
        const staging::UpGuess guess = staging::guessUp(objects.front());
        opened.up = guess.axes.front();
        if (!guess.remark.empty()) opened.guesses.push_back(guess.remark);
    }
    opened.document.scene = sceneOfModel(std::move(objects), opened.up);
    warnOfLeftOutLights(opened.document.scene, {file.string()}, opened.warnings);
    if (options.staged) stageModel(opened.document.scene, {options.aspect});
    opened.document.camera = opened.document.scene.cameras.front().camera;
    opened.document.look = library.plainLook();
    return opened;
}

}  // namespace

std::shared_ptr<const Model> ModelStore::load(FileSource& source, const Path& file, Warnings& warnings,
                                              const Progress& progress, const ImportRules& without) {
    std::error_code error;
    const Path canonical = realPath(file, error);
    const Path& key = error ? file : canonical;
    if (const auto known = models_.find({key, without}); known != models_.end()) return known->second;
    auto model = std::make_shared<const Model>(importModel(source, file, warnings, progress, images_, without));
    // Leaving out a rule that does not bear on it gives the same model.
    const auto same = models_.try_emplace({key, model->without}, model).first;
    return models_[{key, without}] = same->second;
}

std::shared_ptr<const MotionFile> ModelStore::loadMotion(FileSource& source, const Path& file, Warnings& warnings,
                                                         const Progress& progress) {
    std::error_code error;
    const Path canonical = realPath(file, error);
    std::shared_ptr<const MotionFile>& motion = motions_[error ? file : canonical];
    if (!motion)
        motion = std::make_shared<const MotionFile>(makeMotionFile(importMotion(source, file, warnings, progress)));
    return motion;
}

std::string recipeOf(Disk& disk, const Path& file) {
    const auto note = readPngNote(disk.read(file, kMaxImageBytes), {file.string()});
    if (!note)
        fail({file.string()}, "carries no document; only PNG files saved by Inkpass without --no-recipe can be opened");
    return *note;
}

bool isLookFile(const Path& file) {
    try {
        if (extensionOf(file) == ".zip") return archiveHolds(file, kPackedLook);
        if (extensionOf(file) != ".toml") return false;
        const std::string text = readText(file);
        if (text.find("\n[[object]]") != std::string::npos) return false;  // a large scene is slow to parse
        const TomlValue root = parseToml(text, file.string());
        TomlTable table(root);
        return table.find("object") == nullptr && (table.find("pass") != nullptr || table.find("surface") != nullptr);
    } catch (const Error&) {
        return false;
    }
}

std::vector<std::string> sceneNames(const DataFolders& data) {
    std::vector<std::string> names = namesIn(data.builtIn / "scenes", ".toml");
    std::stable_partition(names.begin(), names.end(), [](const std::string& name) { return name == kDefaultScene; });
    return names;
}

Opened parseDocument(std::string_view text, const Path& file, Library& library, ModelStore& models,
                     const OpenOptions& options) {
    const Library::Reading input(library, options.recovered ? Disk() : library.reachOf(file));
    Opened opened{.kind = Opened::Kind::SceneFile, .file = file};
    Document& document = opened.document;
    const PathStyle paths{library.data(), file.parent_path()};

    TomlValue root = parseToml(text, file.string());
    opened.format = TomlTable(root).checkFormat(kFormat);

    std::map<std::pair<std::string, ImportRules>, std::shared_ptr<const Model>> loaded;
    std::optional<float> count;
    const auto loadModel = [&](const TomlValue& name, const TomlValue* object) {
        const auto first = loaded.lower_bound({name.asText(), {}});
        if (object == nullptr && first != loaded.end() && first->first.first == name.text) return first->second;
        const ImportRules without = object != nullptr ? rulesLeftOut(*object) : ImportRules();
        std::shared_ptr<const Model>& model = loaded[{name.text, without}];
        if (model) return model;
        if (!count) count = countModels(root);
        const auto done = static_cast<float>(loaded.size());
        model = models.load(library.disk(), locateModel(library.disk(), name, paths, opened.warnings), opened.warnings,
                            options.progress.part((done - 1) / *count, std::min(done / *count, 1.0F)), without);
        return model;
    };
    std::map<const Model*, UpAxis> upAxes;
    const auto guessUp = [&](const Object& whole) {
        const auto [known, added] = upAxes.try_emplace(whole.model.get());
        return added ? known->second = staging::guessUp(whole).axes.front() : known->second;
    };
    TomlTable table = inPresentFormat(root, {format1::Kind::Scene, text, paths.folder, library, loadModel});

    Checksums checksums;
    if (const TomlValue* shot = table.find("shot")) opened.shot = readShot(*shot, checksums);
    if (const TomlValue* time = table.find("time")) document.time = time->asNumber();
    if (const TomlValue* paused = table.find("paused")) opened.paused = paused->asBool();
    const TomlValue* view = table.find("view");
    const std::vector<TomlValue>& tracks = table.list("track");
    document.look = readLookKey(table.find("look"), library, paths.folder);
    readSpareLooks(table, library, opened);
    const auto compareChecksum = [&](const std::string& name, const Model& model) {
        if (checksums.contains(name) && checksums[name] != model.checksum)
            opened.warnings.add({file.string()}, "the model '{}' has changed since this picture was taken", name);
    };
    const auto loadMotion = [&](const TomlValue& name) {
        const Path found = locateModel(library.disk(), name, paths, opened.warnings);
        auto motion = models.loadMotion(library.disk(), found, opened.warnings, options.progress.part(1, 1));
        compareChecksum(name.text, motion->model);
        return motion;
    };
    document.scene = readScene(table, loadModel, loadMotion, guessUp, options.aspect);
    for (const auto& [key, model] : loaded) compareChecksum(key.first, *model);
    warnOfLostNames(document.scene, {file.string()}, opened.warnings);
    warnOfLeftOutLights(document.scene, {file.string()}, opened.warnings);
    warnOfEmptyMasks(document.scene, document.look, {file.string()}, opened.warnings);
    readTracks(tracks, document, library);
    readView(view, document);
    return opened;
}

Opened openDocument(const std::string& source, Library& library, ModelStore& models, const OpenOptions& options) {
    const std::vector<std::string> builtIn = sceneNames(library.data());
    if (source.empty() || std::ranges::find(builtIn, source) != builtIn.end()) {
        const Path file = library.data().builtIn / "scenes" / ((source.empty() ? kDefaultScene : source) + ".toml");
        Opened opened = parseDocument(readText(file), file, library, models, options);
        opened.kind = Opened::Kind::BuiltIn;
        return opened;
    }
    const Path file(source);
    const Library::Reading input(library, library.reachOf(file));
    const std::string extension = extensionOf(file);
    if (extension == ".toml") return parseDocument(library.disk().readText(file), file, library, models, options);
    if (extension == ".png") {
        Opened opened = parseDocument(recipeOf(library.disk(), file), file, library, models, options);
        opened.kind = Opened::Kind::Screenshot;
        opened.paused = true;
        return opened;
    }
    if (isPackedScene(file)) {
        Opened opened =
            parseDocument(library.disk().readText(file / kPackedScene), file / kPackedScene, library, models, options);
        opened.kind = Opened::Kind::Pack;
        opened.file = file;
        return opened;
    }
    if (extension == ".zip" && isLookFile(file)) fail({source}, "holds a look and no scene; give it to --look");
    std::error_code ignored;
    if (extension.empty() && !std::filesystem::exists(file, ignored)) {
        if (const auto meant = findName(source, builtIn))
            return openDocument(builtIn[*meant], library, models, options);
        fail({source}, "is neither a file nor a built-in scene; {}", suggest(source, builtIn));
    }
    return openModel(file, library, models, options);
}

Look parseLook(std::string_view text, const Path& file, Library& library) {
    TomlValue root = parseToml(text, file.string());
    TomlTable table = inPresentFormat(root, {format1::Kind::Look, text, file.parent_path(), library});
    Look look = readLook(table, library, file.parent_path());
    if (look.name.empty()) look.name = file.stem().string();
    return look;
}

Look readLookFile(const Path& file, Library& library) {
    return parseLook(library.disk().readText(file), file, library);
}

Look readLookTable(TomlValue table, int format, Library& library, const Path& folder) {
    if (format == 1) format1::migrate(table, {format1::Kind::Look, {}, folder, library});
    TomlTable keys(table);
    return readLook(keys, library, folder);
}

Look findLook(const std::string& name, Library& library, const Path& folder, const Location& where) {
    if (name == "none") return library.plainLook();
    if (const Path known = library.lookFile(name); !known.empty()) {
        const Library::Reading installed(library, Disk());
        return readLookFile(known, library);
    }
    if (extensionOf(name) == ".glsl") {
        Look look = library.plainLook();
        look.chain = {library.entry(library.pass(name, folder, where))};
        look.name = look.chain.front().pass->name;
        look.summary = look.chain.front().pass->summary;
        return look;
    }
    const Path file = PathStyle{library.data(), folder}.resolve(name);
    if (extensionOf(file) == ".zip") return readLookFile(file / kPackedLook, library);
    if (library.disk().isFile(file) || file.has_extension() || name.find('/') != std::string::npos)
        return readLookFile(file, library);
    std::vector<std::string> known = library.lookNames();
    known.emplace_back("none");
    if (const std::string meant = knownSpelling(name, known); meant != name)
        return findLook(meant, library, folder, where);
    fail(where, "unknown look '{}'; {}", name, suggest(name, known));
}

Look openLook(const std::string& source, Library& library, const Location& where) {
    const bool screenshot = extensionOf(source) == ".png", packed = isPackedScene(source);
    const Path file = screenshot || packed ? Path(source) : PathStyle{library.data(), {}}.resolve(source);
    const Library::Reading input(library, library.reachOf(file));
    if (!screenshot && !packed) return findLook(source, library, {}, where);
    const std::string text = packed ? library.disk().readText(file / kPackedScene) : recipeOf(library.disk(), file);
    const Path folder = packed ? file : file.parent_path();
    TomlValue root = parseToml(text, source);
    TomlTable table = inPresentFormat(root, {format1::Kind::LookOfScene, text, folder, library});
    return readLookKey(table.find("look"), library, folder);
}

std::string writeDocument(const Document& document, const PathStyle& paths, const std::optional<Shot>& shot,
                          const Extras& extras) {
    std::map<const Model*, std::string> names;
    const auto nameModel = [&](const Model& model) {
        if (!names.contains(&model)) names[&model] = paths.name(model.files.front());
        return names[&model];
    };
    const PassSources sources = shot ? PassSources::Embedded : extras.sources;
    std::string text = fmt::format("format = {}\n{}time = {}\n", kFormat, extras.paused ? "paused = true\n" : "",
                                   tomlNumber(document.time));
    text += writeSceneKeys(document.scene);
    text += "\n[view]\n" + writeCamera({.camera = document.camera, .output = document.output}, document.scene.origin);
    text += writeLook(document.look, paths, "look", sources);
    text += writeSceneTables(document.scene, nameModel) + writeTracks(document);
    for (size_t i = 0; i < extras.spareLooks.size(); ++i)
        text += writeLook(extras.spareLooks[i], paths, fmt::format("spare_looks.{}", i + 1), sources);
    return shot ? text + writeShot(*shot, names) : text;
}

void saveDocument(const Document& document, const Path& file, const DataFolders& data,
                  const std::vector<Look>& spareLooks, bool paused) {
    writeFile(file, writeDocument(document, {data, file.parent_path()}, {}, {spareLooks, paused}));
}

std::vector<Path> sourceFiles(const Document& document, const DataFolders& data) {
    std::set<const Model*> models;
    std::set<Path> files;
    for (const Object& object : *document.scene.objects) {
        if (models.insert(object.model.get()).second)
            files.insert(object.model->files.begin(), object.model->files.end());
        for (const auto& motion : object.rig.motions()) files.insert(fileOfModel(motion->model));
    }
    for (const Entry& entry : document.look.chain) {
        if (!entry.pass->file.empty()) files.insert(entry.pass->file);
        for (const Value& value : entry.values) {
            if (value.image && !value.image->carried) files.insert(value.image->path);
        }
    }
    std::erase_if(files, [&](const Path& file) { return file.string().starts_with(data.builtIn.string()); });
    return {files.begin(), files.end()};
}

}  // namespace inkpass
