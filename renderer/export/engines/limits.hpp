#pragma once

// What does not cross into another engine.

#include "export/engines/project.hpp"
#include "scene/posed_scene.hpp"

namespace inkpass::exporting {

/// A sentence for each thing in the document that the engine will not show as Inkpass does, with its effect.
std::vector<std::string> limitsOf(const Document& document, const PosedScene& posed, Engine engine);

/// Without strokes. A pass that is limited to a painted mask gets no opacity.
Document withoutPaint(Document document);

}  // namespace inkpass::exporting
