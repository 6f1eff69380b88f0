#pragma once

#include <map>

#include "document/document_file.hpp"
#include "viewer/file_watcher.hpp"
#include "viewer/history.hpp"
#include "viewer/job.hpp"
#include "viewer/seen_shaders.hpp"
#include "viewer/settings.hpp"
#include "viewer/thumbnails.hpp"
#include "viewer/viewport.hpp"

namespace inkpass::viewer {

enum class Tool { Move, Paint, Mark, Sun, Fire, Smoke, Place };

struct Brush {
    Stroke stroke;  ///< without points
    float reach = 7;
    float scale = 1;  ///< what counts as a metre in this scene
};

struct Notice {
    std::string text;
    bool isError = false;
    double at = 0;
};

struct ShelvedLook {
    std::string name;
    Look look;
};

struct Capture {
    Path file;
    Look look;
    gl::Texture thumbnail;
};

/// The state of the viewer. Panels and tools edit it directly; undo, saving and drawing notice by comparison.
struct Studio {
    Studio(const DataFolders& data, Inputs inputs, const Path& seenFolder)
        : library(data, inputs), pipeline(data), seenShaders(seenFolder) {}

    Library library;
    Pipeline pipeline;
    Viewport viewport{pipeline};
    Thumbnails thumbnails{pipeline};
    SeenShaders seenShaders;
    Settings settings;
    double now = 0;  ///< seconds on the wall clock

    // The work.
    Document document;
    Look baseline;  ///< the look as it was chosen, which sliders are reset to
    std::string lookSource;
    History history;
    Work saved;
    std::string title;
    Path openedFile;
    Path sceneFile;      ///< where Save writes; empty until the user has named a place
    Path recoveredFrom;  ///< removed once this viewer has a copy of its own
    Look sceneFileLook;
    std::vector<ShelvedLook> shelf;
    FileWatcher watcher;

    // How it is being looked at and worked on.
    Tool tool = Tool::Move;
    Navigation navigation = Navigation::Orbit;
    Brush brush;
    int selected = -1;
    Shot shot;
    bool playing = false;
    bool bypassed = false;  ///< a key is held to see the scene without passes
    int solo = -1;          ///< the only pass shown
    int lastShown = -1;     ///< the chain is shown up to this pass
    std::optional<Comparison> comparison;
    Area picture;
    bool unframed = false;  ///< a model has just been opened, and is to be framed once the panels have their places

    std::vector<Capture> captures;
    std::optional<Job> job;
    /// What waits for the user to say whether unsaved work may go.
    std::function<void()> afterConfirming;
    bool quitting = false;

    Notice notice;
    std::vector<std::string> warnings;
    /// By file, why its latest version is not the one in use.
    std::map<std::string, std::string> problems;
    /// Passes that came broken, and so have no good version to go on drawing.
    std::vector<std::shared_ptr<const Pass>> brokenPasses;

    [[nodiscard]] bool hasScene() const { return !document.scene.objects->empty(); }
    [[nodiscard]] Work work() const { return {document.scene, document.look, baseline, lookSource}; }
    void restore(const Work& work);
    /// Trying the looks on the shelf is not work that could be lost.
    [[nodiscard]] bool hasUnsavedWork() const;
    [[nodiscard]] bool isAnimated() const;
    /// Whether the look has a shader that the user must first be asked about. Nothing is drawn until then.
    [[nodiscard]] bool awaitsConsent() const { return !seenShaders.unseenIn(document.look).empty(); }
    /// The look less what is soloed away, bypassed or broken.
    [[nodiscard]] Look shownLook() const;

    /// The scene as it is now posed, and rays into it.
    const Stage& stage();
    Raycaster& raycaster();

    void say(std::string text) { notice = {std::move(text), false, now}; }
    /// Runs `action`. If it throws, the message is shown and the work stays as the action left it.
    /// Only gl::ContextReset passes through.
    bool attempt(const std::function<void()>& action);
    void start(Job next);
};

/// The look with the passes after `last` switched off.
Look lookUpTo(Look look, int last);

}  // namespace inkpass::viewer
