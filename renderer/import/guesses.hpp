#pragma once

// What files do not say, and is guessed from a finished model or an archive. docs/models.md and docs/textures.md list
// the rules.

#include "import/formats.hpp"

namespace inkpass {

class Archive;

/// Marks the nodes that are not meant to be seen: coarser levels of detail and collision meshes, by the names that game
/// engines ask for, and the descendants of any hidden node. A model that would be left with nothing shows everything.
void hideHelperNodes(Model& model, const ImportJob& job);

/// Settles which of two faces in one place shows, where they would z-fight. A face with a twin that faces the other way
/// becomes Primitive::frontOnly, and a decal gets a higher Primitive::layer than what it lies on. Faces that need
/// either are split off from the rest of their primitive.
void separateCoplanarFaces(Model& model, const ImportJob& job);

/// Finds inverted hulls, the inside-out shells with which artists outline a model, and has only their fronts drawn.
/// A format that cannot ask for back-face culling would otherwise show the shell and nothing of the model.
void cullOutlineShells(Model& model, const ImportJob& job);

/// Makes a cut-out of each opaque material whose colour map has clear holes where its triangles lie.
void guessCutOuts(Model& model, const ImportJob& job);

/// Drops vertex colours that are data for a game's shader, such as wind weights, and would stain the colour map.
void dropMaskColors(Model& model, const ImportJob& job);

/// Turns off the filtering of colour maps that are pixel art.
void guessPixelArt(Model& model, const ImportJob& job);

/// Sets Material::solidAlpha and Material::glass.
void classifyBlends(Model& model, const Progress& progress);

/// The model that an archive is about, or the parts of a kit. `extensions` are those that can be read, the most wanted
/// first. Says which it took if there are others; if there is none, throws an Error that says what there is.
/// A saved scene names only the archive, so a change to this choice needs a rule in kImportRules.
std::vector<Path> chooseModels(const Archive& archive, const std::vector<std::string>& extensions,
                               const ImportJob& job);

/// One unfinished model of several STL files: in place, or side by side if they were not made to fit together.
Model readKit(Archive& archive, const std::vector<Path>& parts, const ImportJob& job);

/// Model sites keep maps that were assigned on the site, which the model's own file knows nothing of. Gives the
/// materials of an unfinished model the colour maps that are named after them, and warns of the rest.
void linkMapsByName(const Archive& archive, Model& model, const ImportJob& job);

/// How far to move each of some things that stand on a Z-up floor, for them to be close together in rows.
std::vector<vec2> arrangeInRows(const std::vector<Box>& bounds);

/// Comes last, since it leaves only small copies of some maps for others to look at.
void keepLargeMapsOnce(Model& model, const ImportJob& job);

}  // namespace inkpass
