#pragma once

#include <string_view>

#include "kit/mesh.hpp"
#include "market/palette.hpp"

namespace inkpass::modeller::market {

enum class Bracing { Slant, Cross, Diamond };

struct House {
    std::string_view name;
    double width = 4.8;
    int upperFloors = 1;
    bool gabled = true;  ///< The gable faces the street; otherwise the eaves do, with dormers.
    double rise = 3;     ///< Of the roof.
    Bracing bracing = Bracing::Slant;
    Hex plaster = kLinen;
    Hex timber = kOak;
    Hex tiles = kClay;
    Hex paint = kTeal;  ///< Of the door and shutters.
    std::string_view sign{};
};

/// Stands behind z = 0, centred on x = 0; its upper floors jut out over the street.
Mesh modelHouse(const House& house);
/// Walls, windows and a roof only, for the streets behind.
Mesh modelDistantHouse(const House& house);
/// A clock tower over an archway, placed like a house.
Mesh modelGatehouse(double width);

/// A tiled roof whose ridge runs along Z, over walls `size.x` apart that end at y = 0; `size.y` is its rise.
Mesh roof(Vec3 size, Hex tiles, Hex timber, int courses = 6);
Mesh masonry(const Mesh& mesh, Hex tint = kStone);

}  // namespace inkpass::modeller::market
