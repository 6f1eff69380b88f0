#pragma once

#include <map>

#include "core/progress.hpp"
#include "export/glb/file.hpp"
#include "scene/model.hpp"

namespace inkpass::exporting {

/// Writes materials, equal ones once. What glTF has no word for goes under `extras.inkpass`.
class GlbMaterials {
public:
    explicit GlbMaterials(GlbFile& file) : file_(file) {}

    size_t add(const Model& model, const Primitive& primitive, const MaterialSettings& settings, bool doubleSided,
               const std::optional<mat4>& toHead);
    /// Encodes the images that they use.
    void finish(bool small, const Progress& progress);

private:
    size_t addOnce(const char* list, Json item);
    size_t textureOf(const Map& map);

    GlbFile& file_;
    std::map<std::string, size_t> written_;  // by their text
    std::vector<Map> images_;
};

}  // namespace inkpass::exporting
