#include <array>

#include "kit/shapes.hpp"
#include "market/house.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

Mesh bucket() {
    return lathe({{0, 0}, {0.12, 0}, {0.16, 0.26}, {0.135, 0.26}, {0.13, 0.2}, {0, 0.2}}, kWood, 10) +
           rod({{-0.15, 0.25, 0}, {-0.1, 0.38, 0}, {0, 0.42, 0}, {0.1, 0.38, 0}, {0.15, 0.25, 0}}, 0.013, kIron, 4);
}

Mesh well() {
    const std::array<Hex, 3> tones{0xcbbca8, 0xb9ab9c, 0xd8c8ac};
    Mesh mesh =
        lathe({{1.25, 0}, {1.25, 0.09}, {0, 0.09}}, kStone, 20) + lathe({{0.8, 0}, {0.8, 0.6}, {0, 0.6}}, 0x3c7c94);
    for (int course = 0; course < 3; ++course) {
        for (int i = 0; i < 11; ++i) {
            const Vec3 size(0.5, 0.25, course == 2 ? 0.32 : 0.24);
            mesh += box(size, tones[(i + course * i) % 3], 0.045)
                        .at(0, 0.21 + 0.24 * course, 0.76)
                        .turnedY(360.0 / 11 * (i + course * 0.5));
        }
    }
    const Mesh post = block({0.7, 0.7, -0.07}, {0.84, 2.7, 0.07}, kOak) + box({0.1, 0.1, 1.4}, kOak).at(0.77, 2.12, 0) +
                      beam({0.77, 1.65, 0}, {0.77, 2.1, 0.45}, {0.08, 0.08}, kOak) +
                      beam({0.77, 1.65, 0}, {0.77, 2.1, -0.45}, {0.08, 0.08}, kOak);
    const Mesh windlass = rod({{-0.9, 0, 0}, {0.9, 0, 0}}, 0.065, kWood, 8) +
                          rod({{-0.2, 0, 0}, {0.2, 0, 0}}, 0.1, kStraw, 10) +
                          rod({{0.9, 0, 0}, {1, 0, 0}, {1.01, -0.24, 0.08}, {1.2, -0.25, 0.08}}, 0.022, kIron, 5) +
                          (rod({{0, 0, 0}, {0, -0.25, 0}}, 0.016, kStraw, 4) + bucket().at(0, -0.66, 0)).at(0, 0, 0.09);
    return mesh + post.paired() + windlass.at(0, 1.62, 0) +
           roof({1.4, 0.65, 2.1}, 0xc85c3c, kOak, 3).turnedY(90).at(0, 2.12, 0);
}

Mesh wheel() {
    return (lathe({{0.44, -0.04}, {0.53, -0.04}, {0.53, 0.04}, {0.44, 0.04}, {0.44, -0.04}}, kOak, 18) +
            box({0.05, 0.04, 0.9}, kPine).radial(5) + cylinder(0.1, 0.18, kIron, 8).at(0, -0.09, 0))
        .turnedZ(90);
}

Mesh cart() {
    const Mesh side = box({0.05, 0.15, 1.9}, kTeal).at(0.56, 0.76, 0).repeated(2, {0.02, 0.19, 0}) +
                      box({0.06, 0.5, 0.07}, kOak).at(0.61, 0.84, -0.85).repeated(3, {0, 0, 0.85}) +
                      beam({0.45, 0.58, -0.9}, {0.4, 0.62, 2}, {0.07, 0.08}, kWood) +
                      box({0.07, 0.6, 0.07}, kOak).at(0.43, 0.3, 0.85) + wheel().at(0.72, 0.53, -0.2);
    Mesh mesh = side.paired() + box({1.14, 0.07, 1.9}, kWood).at(0, 0.65, 0) +
                box({1.1, 0.32, 0.05}, kTeal).at(0, 0.85, 0.9).radial(2) +
                ellipsoid({0.54, 0.2, 0.88}, kStraw, 12, 0.5).at(0, 0.87, 0);
    for (int i = 0; i < 5; ++i) {
        const Hex rind = i == 2 ? 0xf0c860 : kOrange;
        mesh += pumpkin(rind)
                    .scaled(1.15 - 0.1 * (i % 3))
                    .turnedZ(12 - 6 * i)
                    .at(i % 2 == 0 ? 0.22 : -0.24, 0.99, 0.31 * i - 0.62);
    }
    return mesh;
}

void lightBrazier(Scene& scene, Vec3 site) {
    const Mesh leg =
        rod(spline(Points{{0.4, 0, 0}, {0.29, 0.12, 0}, {0.17, 0.42, 0}, {0.36, 0.7, 0}, {0.43, 0.98, 0}}, 2), 0.026,
            kIron, 5);
    const Mesh bowl =
        lathe({{0, 0.56}, {0.24, 0.61}, {0.38, 0.8}, {0.41, 0.84}, {0.35, 0.84}, {0.3, 0.76}}, kIron, 14, 50) +
        lathe({{0.34, 0.79}, {0, 0.84}}, glowing(0xff7420), 14);
    const Mesh log = rod({{0.27, 0.82, 0.06}, {0.02, 0.97, -0.03}}, 0.045, 0x4a2c20, 6);
    scene.add("brazier", leg.radial(3) + bowl + log.radial(5), site, 20);
    scene.emitters.push_back(
        {.name = "brazier-fire", .position = site + Vec3(0, 0.84, 0), .size = 0.5, .start = -10, .seed = 1});
    scene.emitters.push_back({.name = "brazier-smoke",
                              .kind = "smoke",
                              .position = site + Vec3(0, 1.5, 0),
                              .size = 0.36,
                              .start = -20,
                              .seed = 2,
                              .color = 0xd6d0cc,
                              .wind = Vec3(0.1, 0, -0.12)});
}

void spinCoin(Scene& scene, Vec3 site) {
    Material gold = glowing(0xffb020, 0.22);
    gold.color = kGold;
    Outline star;
    for (int i = 0; i < 10; ++i) star.push_back(Vec2(sinDeg(36 * i), cosDeg(36 * i)) * (i % 2 == 0 ? 0.21 : 0.095));
    const Mesh face = lathe({{0.33, 0}, {0.33, 0.03}, {0.31, 0.045}, {0.275, 0.045}, {0.26, 0.02}}, gold, 24) +
                      lathe({{0.26, 0.02}, {0, 0.02}}, 0xe89c24, 24);
    Object& coin =
        scene.add("coin", face.turnedX(90).radial(2) + extrude(star, 0.09, gold), site + Vec3(0, 1.22, 0), 5);
    coin.scale = Vec3(1.15);
    coin.imprint = true;
    coin.solid = false;
    coin.spin = Spin{.period = 2.6};
    coin.bob = Bob{.height = 0.06, .period = 2.6};

    Outline curve;
    for (int i = 0; i <= 6; ++i) curve.emplace_back(0.24 * cosDeg(30 * i), 0.16 * sinDeg(30 * i));
    const Mesh lid = extrude(curve, 0.74, 0xa84430).turnedY(90) +
                     extrude(curve, 0.07, kGold).scaled(1.05, 1.08, 1).turnedY(90).at(0.24, -0.004, 0).paired();
    const Mesh chest = box({0.74, 0.42, 0.48}, 0xa84430, 0.02).at(0, 0.21, 0) +
                       box({0.07, 0.43, 0.5}, kGold).at(0.24, 0.21, 0).paired() +
                       box({0.11, 0.13, 0.04}, kGold).at(0, 0.33, 0.25) +
                       ellipsoid({0.32, 0.08, 0.2}, gold, 10, 0.3).at(0, 0.42, 0) +
                       lid.at(0, 0, 0.24).turnedX(-32).at(0, 0.42, -0.24) +
                       cylinder(0.06, 0.02, gold, 10).at(0.12, 0, 0.4).repeated(4, {0.008, 0.022, -0.004}) +
                       cylinder(0.06, 0.02, gold, 10).at(-0.2, 0, 0.38).repeated(2, {0.15, 0, 0.13});
    scene.add("chest", chest, site, -28);
}

Mesh lampPost() {
    const Points scroll = spline(Points{{0, 2.2, 0}, {0.12, 2.56, 0}, {0.38, 2.68, 0}, {0.55, 2.54, 0}}, 3);
    return lathe({{0.15, 0}, {0.14, 0.22}, {0.075, 0.32}, {0.06, 0.9}, {0.085, 0.95}, {0.045, 1.02}, {0.038, 2.7}},
                 kIron, 10, 60) +
           ellipsoid(Vec3(0.07), kIron, 8).at(0, 2.74, 0) + rod(scroll, 0.02, kIron, 5) +
           lantern().scaled(1.15).at(0.55, 2.55, 0);
}

}  // namespace

void placeLandmarks(Scene& scene) {
    scene.add("well", well(), kWellSite, -14);
    scene.add("cart", cart(), {5.9, 0, 2.9}, 75);
    lightBrazier(scene, {2.35, 0, -0.75});
    spinCoin(scene, {2.75, 0, 2.75});
    scene.add("lamp-post", lampPost(), {-6.4, 0, -1.2}, -20);
    scene.place("lamp-post", {-1.3, 0, -8.75}, 0);
    scene.place("lamp-post", {8.8, 0, 1.6}, 180);
}

}  // namespace inkpass::modeller::market
