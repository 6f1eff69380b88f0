#include "viewer/work/work.hpp"

#include <algorithm>

#include "document/masks.hpp"

namespace inkpass::viewer {
namespace {

/// Whether the look could not be read again from its source, because it is edited or came inside a scene.
bool isIrreplaceable(const std::string& source, const Look& original, const Look& look) {
    return isOwnLook(source) || look != original;
}

}  // namespace

void Work::open(Opened opened, std::vector<HeldLook> looks, Path sceneFile) {
    const bool bringsLooks = opened.kind != Opened::Kind::Model || !hasScene();
    opened.document.look = document.look;
    document = std::move(opened.document);
    if (bringsLooks) {
        putOn(std::move(looks.front()));
        spares_ = std::vector(looks.begin() + 1, looks.end());
    }
    keying_.restart(document);
    if (bringsLooks) saved_ = snapshot();
    saved_.scene = snapshot().scene;
    history_ = History(snapshot());
    title_ = (opened.kind == Opened::Kind::BuiltIn ? opened.file.stem() : opened.file.filename()).string();
    openedFile_ = opened.file;
    sceneFile_ = std::move(sceneFile);
    sceneFileLook_ = document.look;
}

Snapshot Work::snapshot() const {
    Document still = keying_.atStart(document);
    return {std::move(still.scene), {lookSource_, baseline_, std::move(still.look)}, spares_};
}

void Work::notePlayingAtFirst(bool playing) {
    playing_ = playing;
    savedFraming_ = framing();
}

void Work::setLookAside() {
    if (const HeldLook on = snapshot().on; isIrreplaceable(on.source, on.original, on.look))
        spares_.edit().push_back(on);
}

std::optional<HeldLook> Work::takeSpare(const std::string& source) {
    const auto found = std::ranges::find(*spares_, source, &HeldLook::source);
    if (found == spares_->end()) return std::nullopt;
    HeldLook spare = *found;
    std::erase_if(spares_.edit(), [&](const HeldLook& held) { return held.source == spare.source; });
    return spare;
}

void Work::putOn(HeldLook held) {
    document.look = std::move(held.look);
    baseline_ = std::move(held.original);
    lookSource_ = std::move(held.source);
    keying_.restart(document);
}

void Work::takeLook(Look original, std::string source) {
    setLookAside();
    const std::optional<HeldLook> before = takeSpare(source);
    Look look = before ? carryOver(before->original, before->look, original) : original;
    putOn({std::move(source), std::move(original), std::move(look)});
}

void Work::keepLookAs(Look look, std::string source) {
    takeSpare(source);
    putOn({std::move(source), look, std::move(look)});
}

void Work::revertLook(const std::string& source) {
    if (source == lookSource_) putOn({lookSource_, baseline_, baseline_});
    const std::optional<HeldLook> spare = takeSpare(source);
    if (spare && spare->edited() && isOwnLook(spare->source))
        spares_.edit().push_back({spare->source, spare->original, spare->original});
}

std::vector<HeldLook> Work::looks() const {
    std::vector<HeldLook> all{{lookSource_, baseline_, document.look}};
    all.insert(all.end(), spares_->begin(), spares_->end());
    return all;
}

std::vector<Look> Work::spareLooks() const {
    std::vector<Look> all(spares_->size());
    std::ranges::transform(*spares_, all.begin(), &HeldLook::look);
    return all;
}

void Work::renameMask(const std::string& from, const std::string& to) {
    inkpass::renameMask(document.scene, from, to);
    inkpass::renameMask(document.look, from, to);
    for (HeldLook& spare : spares_.edit()) inkpass::renameMask(spare.look, from, to);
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
    const auto wouldBeLost = [&](const std::string& source, const Look& original, const Look& look) {
        return isIrreplaceable(source, original, look) && look != saved_.on.look &&
               std::ranges::find(*saved_.spares, look, &HeldLook::look) == saved_.spares->end();
    };
    return isSceneUnsaved() || wouldBeLost(lookSource_, baseline_, snapshot().on.look) ||
           std::ranges::any_of(
               *spares_, [&](const HeldLook& spare) { return wouldBeLost(spare.source, spare.original, spare.look); });
}

bool Work::isReframed() const {
    const Framing now = framing();
    // While time plays, a camera track moves the view.
    const bool steered = !now.pausedAt && std::ranges::count(document.scene.tracks, kCameraTrack, &Track::target) > 0;
    return !sceneFile_.empty() &&
           ((now.camera != savedFraming_.camera && !steered) || now.output != savedFraming_.output ||
            (now.pausedAt && now.pausedAt != savedFraming_.pausedAt));
}

void Work::save(const Path& file, const DataFolders& data, bool paused) {
    saveDocument(document, file, data, spareLooks(), paused);
    saved_ = snapshot();
    savedFraming_ = framing();
    sceneFile_ = file;
    sceneFileLook_ = document.look;
    title_ = file.filename().string();
}

void Work::restage(const std::function<void()>& change) {
    const bool unsaved = isSceneUnsaved();
    change();
    if (!unsaved && sceneFile_.empty()) saved_.scene = snapshot().scene;
}

void Work::markRecovered(Path copy, std::string title, Path sceneFile) {
    title_ = std::move(title);
    sceneFile_ = std::move(sceneFile);
    saved_ = {};
    recoveredFrom_ = std::move(copy);
}

void Work::markResumed(Path copy) {
    commit();
    recoveredFrom_ = std::move(copy);
}

void Work::reload(const Scene& scene, HeldLook look) {
    document.scene = scene;
    keying_.restart(document);
    saved_.scene = snapshot().scene;
    if (std::exchange(sceneFileLook_, look.look) == look.look) return;
    // A look that came inside a scene is known only by its place there, which another may have had.
    if (isOwnLook(look.source) && isOwnLook(saved_.on.source)) {
        look.source = saved_.on.source;
    } else if (isOwnLook(look.source)) {
        while (std::ranges::count(looks(), look.source, &HeldLook::source) > 0) look.source += '+';
    }
    const HeldLook before = std::exchange(saved_.on, look);
    setLookAside();
    if (const std::optional<HeldLook> held = takeSpare(look.source))
        look.look = carryOver(before.source == look.source ? before.look : held->original, held->look, look.look);
    putOn(std::move(look));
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
    putOn(state.on);
    spares_ = state.spares;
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
        change(state.on.look);
        change(state.on.original);
        for (HeldLook& spare : state.spares.edit()) {
            change(spare.look);
            change(spare.original);
        }
    });
    change(sceneFileLook_);
}

void Confirmation::unlessWorkIsLost(const Work& work, std::function<void()> action, Loss loss) {
    loss_ = loss;
    if (loss == Loss::All ? work.isUnsaved() : loss == Loss::Scene ? work.isSceneUnsaved() : work.isSceneEdited()) {
        action_ = std::move(action);
    } else {
        action();
    }
}

}  // namespace inkpass::viewer
