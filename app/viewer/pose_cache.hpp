#pragma once

#include "frame/pipeline.hpp"
#include "scene/particles.hpp"
#include "viewer/messages.hpp"

namespace inkpass::viewer {

/// The document's scene as it stands at the document's time, and rays into it. It shares the renderer's copy, which it
/// brings up to date when asked.
class PoseCache {
public:
    PoseCache(const Document& document, Pipeline& pipeline, Messages& messages)
        : document_(document), pipeline_(pipeline), messages_(messages) {}

    [[nodiscard]] const PosedScene& current() const { return upToDate().posed(); }
    [[nodiscard]] Raycaster& raycaster() const { return upToDate().raycaster(); }
    /// Goes by the scene as it was last posed or drawn.
    [[nodiscard]] bool isAnimated() const {
        return pipeline_.world.posed().animated() || hasLiveEmitters(document_.scene) ||
               !document_.scene.tracks.empty();
    }

private:
    [[nodiscard]] World& upToDate() const {
        try {
            pipeline_.pose(document_);
        } catch (const gl::OutOfMemory& error) {
            messages_.sayError(error.what());  // the scene is posed before anything is uploaded
        }
        return pipeline_.world;
    }

    const Document& document_;
    Pipeline& pipeline_;
    Messages& messages_;
};

}  // namespace inkpass::viewer
