#pragma once

// A low-polygon creature, tree or stone stands for a round thing, and an artist would draw that and not its facets.

#include "scene/scene.hpp"

namespace inkpass {

/// The model with smooth normals on each connected piece that is flat-shaded and has no few planes to be built of, as a
/// box or a house has. Only normals change. Null if there is no such piece.
std::shared_ptr<const Model> withSmoothFacets(const Model& model);

/// Does that to the models of a scene, each once, and in a scene of few triangles curves their facets.
class FacetSmoother {
public:
    Shared<std::vector<Object>> smoothed(const Shared<std::vector<Object>>& objects);

private:
    bool curves_ = false;
    Shared<std::vector<Object>> given_, smoothed_;
    std::map<std::shared_ptr<const Model>, std::shared_ptr<const Model>> models_;
};

}  // namespace inkpass
