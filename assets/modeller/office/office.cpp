#include "office/office.hpp"

#include "office/catalogue.hpp"
#include "office/plan.hpp"

namespace inkpass::modeller::office {

Scene build() {
    Scene scene;
    scene.look = "maze-corp";
    scene.occlusionRadius = 0.6;
    scene.sky = {.zenith = 0xa9c4dc,
                 .horizon = 0xe9ecea,
                 .light = 0xf8faff,
                 .bounce = 0xdedcd8,
                 .ambient = 0.62,
                 .headlight = 0.1};
    // The ceiling casts no shadow, so a steep sun stands in for its rows of lamps.
    scene.sun = {.direction = {0.2, -1, -0.4}, .color = 0xfff6e6, .intensity = 0.42};
    scene.cameras = {
        {.name = "cubicles", .eye = {3.1, 1.62, 2.9}, .target = {1.1, 1.05, -1.1}, .fov = 52},
        {.name = "meeting-room", .eye = {-5.2, 1.55, -4.6}, .target = {-7.2, 1.15, -7.6}, .fov = 50},
        {.name = "kitchen", .eye = {5.9, 1.6, 1.9}, .target = {8.65, 1.15, -1.4}, .fov = 52},
        {.name = "reception", .eye = {5.9, 1.6, 7.9}, .target = {8.5, 1.2, 4.3}, .fov = 50},
    };
    for (const auto step :
         {drawTextures, modelFurniture, modelSeating, modelMachines, modelClutter, modelPlants, modelKitchen,
          modelFittings, modelWallHangings, modelStaff, buildShell, furnishCubicles, furnishRooms, paintHints}) {
        step(scene);
    }
    return scene;
}

}  // namespace inkpass::modeller::office
