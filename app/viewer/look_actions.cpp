#include "viewer/look_actions.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "look/look_file.hpp"

namespace inkpass::viewer {
namespace {

/// A second use of a pass gets an id, so that --set and the list of differences can tell the two apart.
void insertEntry(Studio& studio, size_t index, Entry entry) {
    std::vector<Entry>& chain = studio.document.look.chain;
    if (chain.size() == kMaxChainLength) fail({}, "A look has at most {} passes.", kMaxChainLength);
    for (int copy = 2; std::ranges::find(chain, entry.name(), &Entry::name) != chain.end(); ++copy) {
        entry.id = fmt::format("{}-{}", entry.pass->name, copy);
    }
    chain.insert(chain.begin() + static_cast<std::ptrdiff_t>(index), std::move(entry));
    studio.solo = studio.lastShown = -1;
}

}  // namespace

void stockShelf(Studio& studio) {
    studio.shelf = {{"none", studio.library.noLook()}};
    for (const std::string& name : studio.library.lookNames()) {
        const std::string file = studio.library.lookFile(name).string();
        try {
            studio.shelf.push_back({name, findLook(name, studio.library)});
            studio.seenShaders.accept(studio.shelf.back().look);  // the user installed it
            studio.problems.erase(file);
        } catch (const Error& error) {
            studio.problems[file] = error.what();
        }
    }
}

void chooseLook(Studio& studio, const std::string& source) {
    studio.document.look = studio.baseline = openLook(source, studio.library);
    studio.lookSource = source;
    studio.solo = studio.lastShown = -1;
    studio.shot.view = View::Final;
}

void addPass(Studio& studio, const std::string& source) {
    const Entry entry = studio.library.entry(studio.library.pass(source));
    studio.pipeline.passes.compile(entry);
    insertEntry(studio, studio.document.look.chain.size(), entry);
}

void duplicatePass(Studio& studio, size_t index) {
    insertEntry(studio, index + 1, studio.document.look.chain[index]);
}

void removePass(Studio& studio, size_t index) {
    std::vector<Entry>& chain = studio.document.look.chain;
    chain.erase(chain.begin() + static_cast<std::ptrdiff_t>(index));
    studio.solo = studio.lastShown = -1;
}

void movePass(Studio& studio, size_t from, size_t to) {
    const Entry entry = studio.document.look.chain[from];
    removePass(studio, from);
    insertEntry(studio, to, entry);
}

void newPass(Studio& studio) {
    const DataFolders& data = studio.library.data();
    makeFolder(data.user / "passes");
    const Path file = unusedPath(data.user / "passes", "my-pass", ".glsl");
    writeFile(file, readText(data.builtIn / "shaders/new_pass.glsl"));
    addPass(studio, file.string());
    studio.say("Edit " + file.string() + " in any editor; each save shows here at once.");
}

Path userLookFile(const Studio& studio, const std::string& name) {
    std::string stem;
    for (const char letter : lowerCase(trim(name))) {
        const bool plain = letter < 0 || std::isalnum(letter) != 0;
        if (plain || (!stem.empty() && stem.back() != '-')) stem += plain ? letter : '-';
    }
    if (stem.ends_with('-')) stem.pop_back();
    // A built-in look would hide the user's look of the same name.
    const bool taken =
        stem.empty() || stem == "none" || isFile(studio.library.data().builtIn / "looks" / (stem + ".toml"));
    return studio.library.data().user / "looks" / ((taken ? "my-" + (stem.empty() ? "look" : stem) : stem) + ".toml");
}

void saveLookAs(Studio& studio, const std::string& name) {
    const Path file = userLookFile(studio, name);
    Look look = studio.document.look;
    if (look.name != name) look.summary.clear();
    look.name = name;
    makeFolder(file.parent_path());
    saveLook(look, file, studio.library.data());
    studio.watcher.accept(file);
    studio.document.look = studio.baseline = look;
    studio.lookSource = file.stem().string();
    stockShelf(studio);
    studio.say("Saved " + file.string());
}

const Entry* baselineOf(const Studio& studio, const Entry& entry) {
    const auto startedAs = [&](const Entry& old) {
        return old.name() == entry.name() && old.pass->source == entry.pass->source;
    };
    for (const Entry* settings : {&studio.baseline.surface, &studio.baseline.paint}) {
        if (startedAs(*settings)) return settings;
    }
    const auto found = std::ranges::find_if(studio.baseline.chain, startedAs);
    return found == studio.baseline.chain.end() ? nullptr : &*found;
}

}  // namespace inkpass::viewer
