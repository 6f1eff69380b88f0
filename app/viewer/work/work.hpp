#pragma once

#include "document/document_file.hpp"
#include "viewer/work/history.hpp"
#include "viewer/work/keying.hpp"

namespace inkpass::viewer {

/// Where and when the work is looked at. Undo leaves it alone, but a scene file holds it.
struct Framing {
    Camera camera;
    Output output;
    std::optional<double> pausedAt;  ///< nothing while time plays

    bool operator==(const Framing&) const = default;
};

/// The user's work: the document, its history, and what of it is saved where. It holds no OpenGL object.
class Work {
public:
    /// Panels and tools edit it directly; undo, saving and drawing notice by comparison.
    Document document;

    [[nodiscard]] bool hasScene() const { return !document.scene.objects->empty(); }
    [[nodiscard]] const std::string& title() const { return title_; }
    [[nodiscard]] const Path& openedFile() const { return openedFile_; }
    /// Replaces the work with what was opened and its `looks`, the first of which becomes the current one. Opening a
    /// bare model keeps the present looks instead.
    void open(Opened opened, std::vector<HeldLook> looks, Path sceneFile);

    /// Makes a look the current one, with any edits that it had before. The previous one becomes a spare if it is
    /// edited.
    void takeLook(Look original, std::string source);
    /// Call once the current look is saved to `source`: it then counts as unedited.
    void keepLookAs(Look look, std::string source);
    /// Discards the edits of the current or a spare look. A spare that has none is removed.
    void revertLook(const std::string& source);
    /// The current look, then the spares.
    [[nodiscard]] std::vector<HeldLook> looks() const;
    [[nodiscard]] const std::vector<HeldLook>& spares() const { return *spares_; }
    [[nodiscard]] std::vector<Look> spareLooks() const;
    [[nodiscard]] bool isLookEdited() const { return document.look != baseline_; }
    /// The name or the file that the look came from.
    [[nodiscard]] const std::string& lookSource() const { return lookSource_; }
    /// The entry as it was when the look was chosen; null for a pass that was added since.
    [[nodiscard]] const Entry* baselineOf(const Entry& entry) const { return counterpartIn(baseline_, entry); }
    /// In the scene and in every look, spares included. With an empty `to`, removes the mask.
    void renameMask(const std::string& from, const std::string& to);

    [[nodiscard]] Snapshot snapshot() const;
    /// Call after time has moved or anything was edited. Returns whether an edit has set a key.
    bool followKeys() { return keying_.follow(document); }

    [[nodiscard]] Framing framing() const {
        return {document.camera, document.output, playing_ ? std::nullopt : std::optional(document.time)};
    }
    /// Call after open(), once it is known whether time plays: that is how the file has it.
    void notePlayingAtFirst(bool playing);
    void notePlaying(bool playing) { playing_ = playing; }

    /// Makes whatever changed since the last call one step of undo.
    void commit() {
        followKeys();
        history_.record(snapshot());
    }
    void undo();
    void redo();
    [[nodiscard]] bool canUndo() const { return history_.canUndo(); }
    [[nodiscard]] bool canRedo() const { return history_.canRedo(); }

    /// Trying the looks on the shelf is not work that could be lost, but editing any of them is.
    [[nodiscard]] bool isUnsaved() const;
    [[nodiscard]] bool isSceneUnsaved() const { return isSceneEdited() || isReframed(); }
    [[nodiscard]] bool isSceneEdited() const { return hasScene() && snapshot().scene != saved_.scene; }
    /// Whether a scene that has a file is seen from elsewhere, or is paused at another time.
    [[nodiscard]] bool isReframed() const;
    /// Where Save writes; empty until the user has named a place.
    [[nodiscard]] const Path& sceneFile() const { return sceneFile_; }
    /// With `paused`, the file opens so. Throws Error, and then nothing has changed.
    void save(const Path& file, const DataFolders& data, bool paused = false);
    /// Applies a change of staging, such as another view. On a bare model with no other edits it does not count as
    /// unsaved work, since one click repeats it.
    void restage(const std::function<void()>& change);

    /// Call after opening the recovery copy of a crashed viewer: all the work counts as unsaved.
    void markRecovered(Path copy, std::string title, Path sceneFile);
    /// Call when the work has moved to this window from an earlier one. `copy` is the recovery copy of that, if any.
    void markResumed(Path copy);
    /// The copy that the work came from, if any, to be deleted once this window keeps its own.
    [[nodiscard]] Path takeRecoveredCopy() { return std::exchange(recoveredFrom_, {}); }

    /// Takes a new version of the scene file. The camera and the time stay, and so do unsaved edits to looks. The scene
    /// that was open before is one undo away.
    void reload(const Scene& scene, HeldLook look);
    /// Call when the scene file has a new version that is not taken, so that the work stays unsaved even if undone.
    void noteFileChanged() { saved_.scene = {}; }

    // These change the document, every step of undo and the saved state together, so they do not count as edits.
    void rewriteScenes(const std::function<void(Scene&)>& change);
    void rewriteEntries(const std::function<void(Entry&)>& change);
    /// If the scene file has any of them, Save will ask for a place, so that the file does not lose them unnoticed.
    void erasePasses(const std::vector<std::shared_ptr<const Pass>>& passes);

private:
    void setLookAside();
    std::optional<HeldLook> takeSpare(const std::string& source);
    void putOn(HeldLook held);
    void restore(const Snapshot& state);
    void rewrite(const std::function<void(Snapshot&)>& change);
    void rewriteLooks(const std::function<void(Look&)>& change);

    Look baseline_;  // the look as it was chosen
    std::string lookSource_;
    Shared<std::vector<HeldLook>> spares_;
    Keying keying_;
    History history_;
    Snapshot saved_;
    Framing savedFraming_;
    bool playing_ = false;
    std::string title_;
    Path openedFile_;
    Path sceneFile_;
    Look sceneFileLook_;
    Path recoveredFrom_;
};

/// Holds back what would lose unsaved work, until the user has said whether it may go.
class Confirmation {
public:
    enum class Loss {
        All,
        Scene,       ///< to a model, which keeps the looks
        SceneEdits,  ///< to a new version of the scene file, which keeps the framing too
    };

    /// Runs `action` now if nothing that it loses is unsaved.
    void unlessWorkIsLost(const Work& work, std::function<void()> action, Loss loss = Loss::All);
    [[nodiscard]] Loss loss() const { return loss_; }
    [[nodiscard]] bool pending() const { return action_ != nullptr; }
    /// Ends the question, and returns what waited on it.
    [[nodiscard]] std::function<void()> take() { return std::exchange(action_, {}); }
    void cancel() { action_ = {}; }

private:
    std::function<void()> action_;
    Loss loss_ = Loss::All;
};

}  // namespace inkpass::viewer
