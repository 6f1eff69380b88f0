#pragma once

#include "scene/model.hpp"

namespace inkpass {

/// Binds a vertex to a joint, if that is one of the four that pull it hardest.
inline void addInfluence(Primitive& primitive, size_t vertex, uint16_t joint, float weight) {
    vec4& weights = primitive.weights[vertex];
    int weakest = 0;
    for (int i = 1; i < 4; ++i) {
        if (weights[i] < weights[weakest]) weakest = i;
    }
    if (weight > weights[weakest]) {
        weights[weakest] = weight;
        primitive.joints[vertex][weakest] = joint;
    }
}

}  // namespace inkpass
