#include "glade/glade.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

Scene build() {
    Scene scene;
    scene.look = "mystery-dungeon";
    scene.depthRange = 120;
    scene.occlusionRadius = 0.5;
    scene.sky = {.zenith = 0x4aa0f0,
                 .horizon = 0xcdeefc,
                 .light = 0xeef3ff,
                 .bounce = 0xe0dcc8,
                 .ambient = 0.66,
                 .headlight = 0.14};
    scene.sun = {.direction = {0.42, -0.75, -0.62}, .color = 0xfff2d6, .intensity = 0.52};
    scene.cameras = {
        {.name = "clearing", .eye = {0.1, 2.35, 11.4}, .target = {0.1, 1.85, 2}, .fov = 50},
        {.name = "camp", .eye = {1.6, 1.15, 9.9}, .target = {0.05, 1.2, 6}, .fov = 48},
        {.name = "pond", .eye = {4.6, 2.3, 8}, .target = {5.5, 1.65, -0.6}, .fov = 54},
        {.name = "gate", .eye = {-1.5, 3.5, -0.4}, .target = {1.9, 4.0, -8}, .fov = 56},
    };
    for (const auto step : {addPipkins, addWildlife, buildHut, buildGate, buildCamp, buildWater, buildLand,
                            buildHorizon, modelTrees, modelFlowers, sow})
        step(scene);
    return scene;
}

}  // namespace inkpass::modeller::glade
