#pragma once

// The square runs from -12 to 12 in X and from -10 (north, with the gate) to 12 in Z.

#include "kit/scene.hpp"

namespace inkpass::modeller::market {

constexpr Vec3 kWellSite{0.9, 0, -2.3};

// Goods stand on the origin.
Mesh fruitTray(Hex color, Vec3 radii);
Mesh fishTray(Hex back);
Mesh fish(Hex back);
Mesh loaf(Vec3 radii, Hex crust);
Mesh pretzel();
Mesh cheese(double radius);
Mesh pumpkin(Hex color);
Mesh jug(Hex glaze);
Mesh basket(double radius, double height);
Mesh basketOf(Hex fruit, int sides = 8);
Mesh baguetteBasket();
Mesh sack(Hex contents);

/// Hangs from the origin.
Mesh lantern();
/// A low bush with a row of blossoms facing +Z.
Mesh flowers(Vec3 radii, Hex blossom, int count);

void drawTextures(Scene& scene);
void buildTown(Scene& scene);
void pitchStalls(Scene& scene);
void placeLandmarks(Scene& scene);
void placeStores(Scene& scene);
void hangBunting(Scene& scene);
void addTownsfolk(Scene& scene);

}  // namespace inkpass::modeller::market
