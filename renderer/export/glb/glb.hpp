#pragma once

#include "core/progress.hpp"
#include "document/document.hpp"
#include "scene/posed_scene.hpp"

namespace inkpass::exporting {

enum class Maps {
    Exact,
    Small,  ///< those that are opaque and like photographs become JPEGs
};

/// What shows of the scene, with its lights, the document's camera, and its clips. The one that plays starts at the
/// document's time. `posed` is posed at that time. Each object is a node that stays at the origin, over its meshes and
/// joints.
std::string encodeGlb(const Document& document, const PosedScene& posed, float aspect, Maps maps = Maps::Exact,
                      const Progress& progress = {});

}  // namespace inkpass::exporting
