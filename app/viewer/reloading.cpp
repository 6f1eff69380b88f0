#include "viewer/reloading.hpp"

#include <algorithm>
#include <set>

#include "look/look_file.hpp"
#include "scene/edits.hpp"
#include "viewer/look_actions.hpp"

namespace inkpass::viewer {
namespace {

/// Applies a change to the work, to its whole history and to what counts as saved, so that it is not an edit.
void changeThroughout(Studio& studio, const std::function<void(Work&)>& change) {
    Work work = studio.work();
    change(work);
    change(studio.saved);
    studio.history.rewrite(change);
    studio.restore(work);
}

void changeEntries(Studio& studio, const std::function<void(Entry&)>& change) {
    changeThroughout(studio, [&](Work& work) {
        std::ranges::for_each(work.look.chain, change);
        std::ranges::for_each(work.baseline.chain, change);
    });
    std::ranges::for_each(studio.sceneFileLook.chain, change);
}

/// Runs a step of reloading, and records or clears the file's problem.
void tryReloading(Studio& studio, const Path& file, const std::function<void()>& reload) {
    try {
        reload();
        studio.problems.erase(file.string());
        studio.say("Reloaded " + file.filename().string());
    } catch (const Error& error) {
        studio.problems[file.string()] = error.what();
    }
}

/// Loads in the background; a failure becomes the file's problem.
void reloadInBackground(Studio& studio, const Path& file, const std::function<Completion(const Progress&)>& task) {
    studio.start(
        backgroundJob("Reloading " + file.filename().string(), [&studio, file, task](const Progress& progress) {
            Completion use;
            try {
                use = task(progress);
            } catch (const Error&) {
                use = [failure = std::current_exception()] { std::rethrow_exception(failure); };
            }
            return Completion([&studio, file, use] { tryReloading(studio, file, use); });
        }));
}

void reloadPass(Studio& studio, const Path& file) {
    const Entry fresh = studio.library.entry(readPass(file));
    for (const Entry& entry : studio.document.look.chain) {
        if (entry.pass->file == file) studio.pipeline.passes.compile(carryOver(entry, fresh));
    }
    changeEntries(studio, [&](Entry& entry) {
        if (entry.pass->file == file) entry = carryOver(entry, fresh);
    });
}

void reloadImage(Studio& studio, const Path& file) {
    const Library::Reading input(studio.library, studio.library.reachOf(file));
    const std::shared_ptr<const ImageFile> image = studio.library.image(file);
    changeEntries(studio, [&](Entry& entry) {
        for (Value& value : entry.values) {
            if (value.image && value.image->path == file) value.image = image;
        }
    });
}

void reloadModels(Studio& studio, const Path& file, const std::set<std::shared_ptr<const Model>>& models) {
    reloadInBackground(
        studio, file,
        [&studio, models, library = studio.library, opened = studio.openedFile](const Progress& progress) {
            Warnings warnings;
            std::map<std::shared_ptr<const Model>, std::shared_ptr<const Model>> fresh;
            for (const auto& model : models) {
                const Path& main = model->files.front();
                Disk disk =
                    library.reachOf(library.reachOf(opened).isFile(main) ? opened : main);  // or it was added later
                fresh[model] = ModelStore().load(disk, main, warnings, progress);
            }
            return Completion([&studio, fresh, warnings] {
                changeThroughout(studio, [&](Work& work) {
                    for (const auto& [old, model] : fresh) replaceModel(work.scene, old.get(), model);
                });
                studio.warnings = warnings.lines();
            });
        });
}

/// The camera stays, and so do the sliders unless the file's look changed. What was open before is one undo away.
void reloadScene(Studio& studio) {
    reloadInBackground(
        studio, studio.sceneFile,
        [&studio, file = studio.sceneFile, library = studio.library](const Progress& progress) mutable {
            ModelStore models;
            return Completion([&studio, opened = openDocument(file.string(), library, models, {.progress = progress})] {
                Work work = studio.work();
                work.scene = opened.document.scene;
                if (opened.document.look != studio.sceneFileLook)
                    work = {work.scene, opened.document.look, opened.document.look};
                studio.restore(work);
                studio.saved = {work.scene, opened.document.look};
                studio.sceneFileLook = opened.document.look;
                studio.warnings = opened.warnings.lines();
            });
        });
}

Path lookFileInUse(const Studio& studio) {
    const Path known = studio.library.lookFile(studio.lookSource);
    return known.empty() && extensionOf(studio.lookSource) == ".toml" ? Path(studio.lookSource) : known;
}

void reloadLookPart(Studio& studio, const Path& file) {
    const auto usesImage = [&](const Entry& entry) {
        return std::ranges::any_of(entry.values,
                                   [&](const Value& value) { return value.image && value.image->path == file; });
    };
    if (extensionOf(file) == ".glsl") tryReloading(studio, file, [&] { reloadPass(studio, file); });
    if (std::ranges::any_of(studio.document.look.chain, usesImage))
        tryReloading(studio, file, [&] { reloadImage(studio, file); });
    if (file == lookFileInUse(studio))
        tryReloading(studio, file, [&] { chooseLook(studio, std::string(studio.lookSource)); });
}

}  // namespace

bool reloadChangedFiles(Studio& studio) {
    std::vector<Path> files = sourceFiles(studio.document, studio.library.data());
    const std::vector<Path> userLooks = filesIn(studio.library.data().user / "looks", ".toml");
    files.insert(files.end(), userLooks.begin(), userLooks.end());
    for (const Path& file : {studio.sceneFile, lookFileInUse(studio)}) {
        if (!file.empty()) files.push_back(file);
    }
    const bool listChanged = studio.watcher.watch(files);
    const std::vector<Path> changed = studio.watcher.poll();
    std::erase_if(studio.problems, [&](const auto& problem) {
        return isFile(problem.first) && std::ranges::find(files, Path(problem.first)) == files.end();
    });
    if (!listChanged && changed.empty()) return false;

    stockShelf(studio);
    std::set<std::shared_ptr<const Model>> models;
    Path modelFile;
    for (const Path& file : changed) {
        reloadLookPart(studio, file);
        for (const Object& object : *studio.document.scene.objects) {
            if (std::ranges::find(object.model->files, file) != object.model->files.end() &&
                models.insert(object.model).second)
                modelFile = file;
        }
    }
    if (std::ranges::find(changed, studio.sceneFile) != changed.end()) {
        reloadScene(studio);
    } else if (!models.empty()) {
        reloadModels(studio, modelFile, models);
    }
    return true;
}

void leaveOutUnseenPasses(Studio& studio) {
    const std::vector<std::shared_ptr<const Pass>> unseen = studio.seenShaders.unseenIn(studio.document.look);
    const auto strip = [&](Look& look) {
        return std::erase_if(look.chain,
                             [&](const Entry& entry) { return std::ranges::count(unseen, entry.pass) > 0; });
    };
    changeThroughout(studio, [&](Work& work) {
        strip(work.look);
        strip(work.baseline);
    });
    if (strip(studio.sceneFileLook) > 0) studio.sceneFile.clear();
}

bool setAsideBrokenPasses(Studio& studio, const Error& error) {
    const size_t before = studio.brokenPasses.size();
    for (const Entry& entry : studio.shownLook().chain) {
        if (!entry.enabled || !std::string_view(error.what()).starts_with(entry.pass->label)) continue;
        studio.brokenPasses.push_back(entry.pass);
        studio.problems[entry.pass->label] = error.what();
    }
    return studio.brokenPasses.size() > before;
}

}  // namespace inkpass::viewer
