#pragma once

// The keys and tables of a scene file that name parts and materials.

#include "io/fields.hpp"
#include "scene/file/scene_file.hpp"
#include "scene/parts.hpp"

namespace inkpass {

/// Reads the key `part` and the table `parts` of an object that has its model.
void readParts(TomlTable& table, Object& object, PartNames& names);
/// Those two, where the object needs them. It must follow the object's other keys.
std::string writeParts(Object object, PartNames& names);

/// A table of true and false by the names of parts.
HiddenParts readHiddenParts(const TomlValue& table);
std::string writeHiddenParts(const HiddenParts& parts);

/// Reads a [[material]] into a scene that has its objects.
void readMaterialTable(const TomlValue& source, const ModelLoader& loadModel, Scene& scene);
std::string writeMaterialTables(const Scene& scene, const ModelNamer& nameModel);

}  // namespace inkpass
