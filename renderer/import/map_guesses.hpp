#pragma once

// What the older formats cannot say about a map, and its image shows. docs/textures.md lists the rules.

#include <string_view>

#include "import/formats.hpp"

namespace inkpass {

/// For a finished model: lays out UDIM tiles, and makes the guesses below if the format with that extension needs them.
void finishMaps(Model& model, std::string_view extension, const ImportJob& job);

/// Makes a cut-out of each opaque material whose colour map has clear holes where its triangles lie.
void guessCutOuts(Model& model, const ImportJob& job);

/// Sets Material::solidAlpha and Material::glass.
void classifyBlends(Model& model, const Progress& progress);

/// Turns off the filtering of colour maps that are pixel art.
void guessPixelArt(Model& model, const ImportJob& job);

}  // namespace inkpass
