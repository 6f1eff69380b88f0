#pragma once

// UDIM: a map made of one image for each unit square of texture space. Tile 1001 is at the origin, and numbers grow
// by one along u and by ten along v.

#include <optional>
#include <string>
#include <string_view>

namespace inkpass {

struct ImportJob;
struct Model;

constexpr int kFirstTile = 1001;
constexpr int kLastTile = 1999;

/// Whether the name has a token such as <UDIM> in place of a tile's number.
bool hasTileToken(std::string_view name);

/// The name of a tile's image; nothing if `name` has neither a token nor the number 1001.
std::optional<std::string> tileName(std::string_view name, int tile);

/// Splits each primitive that has tiled maps into one for each tile, with a material of that tile's images.
void splitByTile(Model& model, const ImportJob& job);

}  // namespace inkpass
