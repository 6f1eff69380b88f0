#pragma once

// Skins and blend shapes, which files give by control point.

#include <span>
#include <vector>

#include "import/fbx/file.hpp"
#include "scene/model.hpp"

namespace inkpass::fbx {

/// The primitives that were made of one FBX mesh.
struct Deformable {
    std::span<Primitive> primitives;
    std::vector<std::vector<uint32_t>> points;  ///< by primitive, the control point of each vertex
    size_t pointCount = 0;
};

/// One joint of a skin.
struct Cluster {
    const Object* bone = nullptr;
    mat4 modelToBone{1};  ///< in the bind pose, from the space of the mesh's model
};

/// Gives the vertices joints and weights, if `source` has a skin. Its joints are added to `clusters`.
void addSkin(const Object& source, const Deformable& mesh, std::vector<Cluster>& clusters, File& file);

/// One slider of a blend shape. It passes through a morph target at each of its stops; all but the last are called
/// in-betweens.
struct ShapeChannel {
    struct Stop {
        double percent = 0;
        int target = -1;  ///< none at 0 percent
    };

    const Object* source = nullptr;
    double restPercent = 0;
    std::vector<Stop> stops;  ///< at least two, in rising order

    /// Sets the weights of its own targets. Beyond the ends, the last stretch goes on.
    void weigh(double percent, std::span<float> weights) const;
};

struct BlendShapes {
    std::vector<ShapeChannel> channels;
    size_t targets = 0;
};

/// Gives the primitives the morph targets of `source`, after those that `shapes` has already.
void addBlendShapes(const Object& source, const Deformable& mesh, BlendShapes& shapes, File& file);

}  // namespace inkpass::fbx
