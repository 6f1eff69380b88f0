#include "glade/glade.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

Scene build() {
    Scene scene;
    scene.look = "mystery-dungeon";
    scene.depthRange = 90;
    scene.occlusionRadius = 0.5;
    scene.sky = {.zenith = 0x4aa0f0,
                 .horizon = 0xcdeefc,
                 .light = 0xeef3ff,
                 .bounce = 0xe0dcc8,
                 .ambient = 0.6,
                 .headlight = 0.1};
    scene.sun = {.direction = {0.55, -0.8, -0.55}, .color = 0xfff2d6, .intensity = 0.52};
    scene.cameras = {
        {.name = "clearing", .eye = {0.2, 2.2, 11}, .target = {0.3, 1.75, 2}, .fov = 50},
        {.name = "camp", .eye = {2.1, 1.3, 9.3}, .target = {-0.3, 1.15, 5.2}, .fov = 44},
        {.name = "pond", .eye = {2.4, 2.3, 7.4}, .target = {5.4, 1.5, -0.6}, .fov = 50},
        {.name = "gate", .eye = {-1.2, 3.6, 1.8}, .target = {2, 4.1, -8}, .fov = 52},
    };
    for (const auto step : {addPipkins, addWildlife, buildHut, buildGate, buildCamp, buildWater, buildLand,
                            buildHorizon, modelTrees, modelFlowers, sow})
        step(scene);
    return scene;
}

}  // namespace inkpass::modeller::glade
