#pragma once

// Model files made of known shapes.

#include "scene/scene.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {

struct Shape {
    std::string name;
    Primitive primitive;
    Placement placement;
    vec3 color{0.6F};
};

/// With its winding and its normals reversed.
Primitive insideOut(Primitive primitive);

/// Writes an OBJ file with an object for each shape, all moved by `whole`, and its material library.
Path writeObj(const Scratch& folder, const Path& name, const std::vector<Shape>& shapes, const Placement& whole = {});

}  // namespace inkpass::test
