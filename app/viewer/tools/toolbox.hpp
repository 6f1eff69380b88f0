#pragma once

#include "viewer/tools/handles.hpp"
#include "viewer/tools/selection.hpp"

namespace inkpass::viewer {

enum class Tool { Move, Paint, Mark, Sun, Subject, Fire, Smoke, Place, Path };

struct Brush {
    Stroke stroke;  ///< without points
    float reach = 7;
    float scale = 1;        ///< what counts as a metre in this scene
    bool tintsMask = true;  ///< the picture shows the mask that is being painted
};

/// What the interface shows over the picture. Only what is shown can be taken hold of.
struct Overlay {
    bool shown = false;    ///< the selection, with its handles
    bool markers = false;  ///< of all lamps, emitters and cameras, and not only a selected one's
    float scale = 1;
};

/// Posing the selected object by hand.
struct Posing {
    bool shown = false;  ///< its joints, in place of its handles
    Bone joint = bone::None;
};

/// What the mouse works with, and on.
struct Toolbox {
    Tool tool = Tool::Move;
    Brush brush;
    Selection selection;
    Isolation isolation;
    Posing posing;
    HandleMode handleMode = HandleMode::Move;
    bool snapping = false;
    Overlay overlay;
};

/// Whether the object has bones to pose, or at least a map of them to correct.
inline bool canPose(const Scene& scene, int object) {
    return object >= 0 && object < std::ssize(*scene.objects) && !(*scene.objects)[object].rig.bones().empty();
}

}  // namespace inkpass::viewer
