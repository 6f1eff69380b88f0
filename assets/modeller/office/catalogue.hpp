#pragma once

// The models that the rooms are furnished from. Each function adds one file's worth to Scene::models.
// A model stands on its origin; one that hangs on a wall or backs onto one has that wall at z = 0.

#include "kit/scene.hpp"

namespace inkpass::modeller::office {

void drawTextures(Scene& scene);
void modelFurniture(Scene& scene);
void modelSeating(Scene& scene);
void modelMachines(Scene& scene);
void modelClutter(Scene& scene);
void modelPlants(Scene& scene);
void modelKitchen(Scene& scene);
void modelFittings(Scene& scene);
void modelWallHangings(Scene& scene);
void modelStaff(Scene& scene);

/// Parts that several models share.
Mesh mug(Hex color);
Mesh binderRow(double length, int seed);
Mesh bookPile(int count, int seed);
Mesh cardboardBox(Vec3 size);
/// A sheet of typed paper, centred and facing +Z.
Mesh page(Hex color);
/// A drawer front or a cupboard door from `from` to `to` on the plane z = 0, with a handle at `handle`.
Mesh front(Vec2 from, Vec2 to, Hex color, Vec2 handle, Vec2 handleSize = {0.12, 0.02});
/// Four bars round an opening, centred, from z = 0 to `depth`.
Mesh frame(Vec2 opening, double bar, double depth, Hex color);

}  // namespace inkpass::modeller::office
