#include "market/market.hpp"

#include "market/parts.hpp"

namespace inkpass::modeller::market {

Scene build() {
    Scene scene;
    scene.look = "imprint";
    scene.depthRange = 70;
    scene.occlusionRadius = 0.6;
    scene.sky = {.zenith = 0x5fa3dc,
                 .horizon = 0xe6f0ea,
                 .light = 0xe9ecff,
                 .bounce = 0xf2d2b0,
                 .ambient = 0.56,
                 .headlight = 0.08};
    scene.sun = {.direction = {-0.56, -0.7, -0.52}, .color = 0xfff0d6, .intensity = 0.77};
    scene.cameras = {
        {.name = "square", .eye = {0, 1.6, 7.2}, .target = {0.2, 1.7, 0}, .fov = 48},
        {.name = "stalls", .eye = {-0.1, 1.6, 4.3}, .target = {-2.2, 1.35, -0.2}, .fov = 46},
        {.name = "cart", .eye = {5.3, 1.75, 8.4}, .target = {3.2, 1.55, 1}, .fov = 42},
        {.name = "rooftops", .eye = {-1.6, 5, 10.8}, .target = {0.8, 2.4, -2}, .fov = 52},
    };
    for (const auto step :
         {drawTextures, buildTown, pitchStalls, placeLandmarks, placeStores, hangBunting, addTownsfolk}) {
        step(scene);
    }
    return scene;
}

}  // namespace inkpass::modeller::market
