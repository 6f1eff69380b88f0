#include "viewer/work.hpp"

#include <algorithm>

namespace inkpass::viewer {

void Work::open(Opened opened, std::string lookSource, Path sceneFile) {
    if (opened.kind != Opened::Kind::Model || !hasScene()) takeLook(opened.document.look, std::move(lookSource));
    opened.document.look = document.look;
    document = std::move(opened.document);
    saved_ = snapshot();
    history_ = History(saved_);
    title_ = (opened.kind == Opened::Kind::BuiltIn ? opened.file.stem() : opened.file.filename()).string();
    openedFile_ = opened.file;
    sceneFile_ = std::move(sceneFile);
    sceneFileLook_ = document.look;
}

void Work::takeLook(Look look, std::string source) {
    document.look = baseline_ = std::move(look);
    lookSource_ = std::move(source);
}

const Entry* Work::baselineOf(const Entry& entry) const {
    const auto startedAs = [&](const Entry& old) {
        return old.name() == entry.name() && old.pass->source == entry.pass->source;
    };
    for (const Entry* settings : {&baseline_.surface, &baseline_.paint}) {
        if (startedAs(*settings)) return settings;
    }
    const auto found = std::ranges::find_if(baseline_.chain, startedAs);
    return found == baseline_.chain.end() ? nullptr : &*found;
}

void Work::undo() {
    commit();
    history_.undo();
    restore(history_.current());
}

void Work::redo() {
    commit();
    history_.redo();
    restore(history_.current());
}

bool Work::isUnsaved() const {
    return hasScene() &&
           (document.scene != saved_.scene || (document.look != saved_.look && document.look != baseline_));
}

void Work::save(const Path& file, const DataFolders& data) {
    saveDocument(document, file, data);
    saved_ = snapshot();
    sceneFile_ = file;
    sceneFileLook_ = document.look;
    title_ = file.filename().string();
}

void Work::mend(const std::function<void()>& change) {
    const bool unsaved = isUnsaved();
    change();
    if (!unsaved && sceneFile_.empty()) saved_.scene = document.scene;
}

void Work::markRecovered(Path copy) {
    title_ = "Recovered work";
    saved_ = {};
    recoveredFrom_ = std::move(copy);
}

void Work::markResumed(Path copy) {
    commit();
    recoveredFrom_ = std::move(copy);
}

void Work::removeRecoveredCopy() {
    std::error_code ignored;
    if (!recoveredFrom_.empty()) std::filesystem::remove(std::exchange(recoveredFrom_, {}), ignored);
}

void Work::reload(const Document& fresh) {
    document.scene = fresh.scene;
    if (fresh.look != sceneFileLook_) takeLook(fresh.look, {});
    saved_ = {fresh.scene, fresh.look};
    sceneFileLook_ = fresh.look;
}

void Work::rewriteScenes(const std::function<void(Scene&)>& change) {
    rewrite([&](Snapshot& state) { change(state.scene); });
}

void Work::rewriteEntries(const std::function<void(Entry&)>& change) {
    rewriteLooks([&](Look& look) { std::ranges::for_each(look.chain, change); });
}

void Work::erasePasses(const std::vector<std::shared_ptr<const Pass>>& passes) {
    const auto goes = [&](const Entry& entry) { return std::ranges::count(passes, entry.pass) > 0; };
    if (std::ranges::any_of(sceneFileLook_.chain, goes)) sceneFile_.clear();
    rewriteLooks([&](Look& look) { std::erase_if(look.chain, goes); });
}

void Work::restore(const Snapshot& state) {
    document.scene = state.scene;
    document.look = state.look;
    baseline_ = state.baseline;
    lookSource_ = state.lookSource;
}

void Work::rewrite(const std::function<void(Snapshot&)>& change) {
    Snapshot present = snapshot();
    change(present);
    change(saved_);
    history_.rewrite(change);
    restore(present);
}

void Work::rewriteLooks(const std::function<void(Look&)>& change) {
    rewrite([&](Snapshot& state) {
        change(state.look);
        change(state.baseline);
    });
    change(sceneFileLook_);
}

void Confirmation::unlessWorkIsLost(const Work& work, std::function<void()> action) {
    if (work.isUnsaved()) {
        action_ = std::move(action);
    } else {
        action();
    }
}

}  // namespace inkpass::viewer
