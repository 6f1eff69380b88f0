#pragma once

// A mask is the strokes that bear its name. The scene has the strokes, and the look says which passes heed them.

#include "document/document.hpp"

namespace inkpass {

/// Those that have strokes, in the order that they were begun.
std::vector<std::string> maskNames(const Scene& scene);
/// And after them, those that only the look names.
std::vector<std::string> maskNames(const Document& document);

/// What to say of a name that no stroke of the scene bears.
std::string unknownMask(const Scene& scene, const std::string& name);
/// A look may serve many scenes, so a mask that one of them lacks is empty there, and no error.
void warnOfEmptyMasks(const Scene& scene, const Look& look, const Location& where, Warnings& warnings);

/// With an empty `to`, these remove the mask.
void renameMask(Scene& scene, const std::string& from, const std::string& to);
void renameMask(Look& look, const std::string& from, const std::string& to);

}  // namespace inkpass
