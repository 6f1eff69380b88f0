#pragma once

#include "document/document.hpp"
#include "forward/world.hpp"
#include "viewer/messages.hpp"

namespace inkpass::viewer {

/// The document's scene as it stands at the document's time, and rays into it. It shares the renderer's copy, which it
/// brings up to date when asked.
class PoseCache {
public:
    PoseCache(const Document& document, World& world, Messages& messages)
        : document_(document), world_(world), messages_(messages) {}

    [[nodiscard]] const PosedScene& current() const;
    [[nodiscard]] Raycaster& raycaster() const;
    /// Goes by the scene as it was last posed or drawn.
    [[nodiscard]] bool isAnimated() const;

private:
    void pose() const;

    const Document& document_;
    World& world_;
    Messages& messages_;
};

}  // namespace inkpass::viewer
