#pragma once

#include "staging/ray_image.hpp"

namespace inkpass::staging {

/// All that staging knows of a model, as it stands at time 0.
struct Analysis {
    explicit Analysis(const Shared<std::vector<Object>>& objects)
        : posed(objects, 0), pieces(posed), subject(findSubject(pieces)), proxy(posed, pieces, subject) {}

    PosedScene posed;
    Pieces pieces;
    Subject subject;
    Proxy proxy;
};

/// What a view must fit.
struct Lens {
    float aspect = 16.0F / 9;
    std::optional<float> fov;  ///< by default, one that suits the view
    bool ortho = false;
};

/// A view that a photographer might take.
struct Viewpoint {
    Camera camera;
    std::optional<Focus> focus;  ///< where it shows only part of the model
    /// Of a view from inside: the heights of the floor and the ceiling where it stands.
    std::optional<vec2> storey;
};

}  // namespace inkpass::staging
