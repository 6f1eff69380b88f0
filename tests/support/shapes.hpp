#pragma once

// Scenes whose true shape is known, built without files.

#include "document/document.hpp"
#include "look/library.hpp"

namespace inkpass::test {

/// From -1 to 1 in the plane z = 0, facing +z.
Primitive squareShape();
/// From -1 to 1, with flat faces.
Primitive cubeShape();
/// Of radius 1, with smooth normals.
Primitive ballShape(int rings = 32);

/// A model of one mesh. Primitive i takes material i, or the only one.
std::shared_ptr<const Model> modelOf(std::vector<Primitive> primitives, std::vector<Material> materials = {{}});
Object objectOf(Primitive shape, const Placement& placement = {}, vec3 color = vec3(0.6F));

/// The built-in passes and looks, without the user's.
Library& library();
/// The look that the text of a look file, less its line `format = 1`, describes. The defaults of that format are
/// the plainest: whole pixels and matte surfaces, for which answers are easy to work out.
Look lookOf(const std::string& text);

/// The objects under the default sun, seen from (0, 0, 5) with no passes and no ambient occlusion.
Document documentOf(std::vector<Object> objects);
/// Carries out "ADDRESS=VALUE".
void set(Document& document, const std::string& setting);

}  // namespace inkpass::test
