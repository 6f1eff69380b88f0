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
                 .bounce = 0xd8d0c6,
                 .ambient = 0.62,
                 .headlight = 0.1};
    // The ceiling casts no shadow, so a steep sun stands in for its rows of lamps.
    scene.sun = {.direction = {-0.16, -1, -0.3}, .color = 0xfff6e6, .intensity = 0.36};
    scene.cameras = {
        {.name = "cubicles", .eye = {3, 1.65, 2.7}, .target = {1, 1.1, -1.1}, .fov = 52},
        {.name = "meeting-room", .eye = {-5.1, 1.6, -4.5}, .target = {-7.2, 1.15, -7.6}, .fov = 54},
        {.name = "kitchen", .eye = {5.6, 1.6, 1.7}, .target = {8.4, 1.2, -1.4}, .fov = 52},
        {.name = "reception", .eye = {5.2, 1.6, 8}, .target = {7.6, 1.25, 4}, .fov = 54},
    };
    for (const auto step :
         {drawTextures, modelFurniture, modelSeating, modelMachines, modelClutter, modelPlants, modelKitchen,
          modelFittings, modelWallHangings, modelStaff, buildShell, furnishCubicles, furnishRooms, paintHints}) {
        step(scene);
    }
    return scene;
}

}  // namespace inkpass::modeller::office
