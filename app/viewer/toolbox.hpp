#pragma once

#include "scene/scene.hpp"

namespace inkpass::viewer {

enum class Tool { Move, Paint, Mark, Sun, Fire, Smoke, Place };

struct Brush {
    Stroke stroke;  ///< without points
    float reach = 7;
    float scale = 1;  ///< what counts as a metre in this scene
};

/// What the mouse works with, and on.
struct Toolbox {
    Tool tool = Tool::Move;
    Brush brush;
    int selected = -1;  ///< an object of the scene
};

}  // namespace inkpass::viewer
