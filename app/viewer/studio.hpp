#pragma once

#include "viewer/captures.hpp"
#include "viewer/looks/look_editor.hpp"
#include "viewer/looks/shelf.hpp"
#include "viewer/looks/thumbnails.hpp"
#include "viewer/pose_cache.hpp"
#include "viewer/settings.hpp"
#include "viewer/tools/toolbox.hpp"
#include "viewer/work/file_watcher.hpp"
#include "viewer/work/motion_actions.hpp"
#include "viewer/work/other_views.hpp"
#include "viewer/work/recovery.hpp"

namespace inkpass::viewer {

/// Owns the parts of the viewer and connects them. Only the frame loop, the interface's layout, and what opens, saves
/// and reloads files see the whole; a panel or a tool is handed the parts that it uses.
struct Studio {
    Studio(const DataFolders& data, Inputs inputs, const Path& stateFolder)
        : library(data, inputs),
          seenShaders(stateFolder / "seen-shaders"),
          recovery(stateFolder / "recovery", data),
          pipeline(data) {}
    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;

    Work work;
    ViewState view;
    Toolbox toolbox;
    OtherViews otherViews;

    // What is on disk.
    Library library;
    Shelf shelf;
    SeenShaders seenShaders;
    Recovery recovery;
    Settings settings;
    FileWatcher watcher;

    // What draws.
    Pipeline pipeline;
    Viewport viewport{pipeline};
    Thumbnails thumbnails{pipeline};

    // What is going on. A job may hold renderers, so it ends before the pipeline does.
    Clock clock;
    Messages messages{clock};
    Jobs jobs{clock};
    Confirmation confirmation;
    std::optional<MotionQuestion> motionQuestion;
    bool quitting = false;

    PoseCache poseCache{work.document, pipeline, messages};
    LookEditor lookEditor{work, view, library, pipeline.passes, messages};
    Captures captures{work, view, settings, library.data(), pipeline, viewport, jobs, messages};

    /// Whether the look has a shader that the user must first be asked about. Nothing is drawn until then.
    [[nodiscard]] bool awaitsConsent() const { return !seenShaders.unseenIn(work.document.look).empty(); }
    /// Ends the frame loop, once the user has saved or given up the unsaved work.
    void quit() {
        confirmation.unlessWorkIsLost(work, [this] { quitting = true; });
    }
    /// After undo or a reload, drops what the view and the tools pointed at in the work as it was.
    void followWork() {
        view.showWholeChain();
        followScene(toolbox.selection, work.document.scene);
    }
};

}  // namespace inkpass::viewer
