#pragma once

// The keys and tables of a scene file that name parts and materials.

#include "io/fields.hpp"
#include "scene/file/scene_file.hpp"
#include "scene/parts.hpp"

namespace inkpass {

/// Reads an object's `part`, which is a name or a number, and its table `parts`. Either may be null.
void readParts(const TomlValue* part, const TomlValue* parts, Object& object, PartNames& names);
/// The value of the `part` key; empty for an object that places a whole model.
std::string writePart(const Object& object, PartNames& names);
/// The table [object.parts], if it would have anything in it.
std::string writePartsTable(const Object& object);

/// A table of true and false by the names of parts.
HiddenParts readHiddenParts(const TomlValue& table);
std::string writeHiddenParts(const HiddenParts& parts);

/// Reads a [[material]] into a scene that has its objects.
void readMaterialTable(const TomlValue& source, const ModelLoader& loadModel, Scene& scene);
std::string writeMaterialTables(const Scene& scene, const ModelNamer& nameModel);

}  // namespace inkpass
