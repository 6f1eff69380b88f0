#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

constexpr Hex kMasonry = 0xc4bfca;
constexpr Hex kTrim = 0xe2dace;
constexpr double kTowerOffset = 2.25;

Mesh star(double radius, const Material& material) {
    Outline points;
    for (int i = 0; i < 10; ++i) points.push_back(bearing(36 * i) * (i % 2 == 0 ? radius : radius * 0.5));
    return extrude(points, 0.05, material);
}

Mesh gateTower() {
    Mesh mesh = lathe({{0.92, 0}, {0.9, 0.35}, {0.78, 0.45}, {0.72, 3.5}, {0.9, 3.7}, {0.9, 3.95}}, kMasonry, 16, 25);
    Random random(6);
    for (int i = 0; i < 18; ++i) {
        const Hex shade = random.chance(0.5) ? kTrim : 0xa7a3b8;
        mesh += box({0.36, 0.19, 0.14}, shade).at(0, 0.65 + 0.15 * i, 0.72).turnedY(137.5 * i);
    }
    mesh += frill({{0.8, 3.95}, {1.1, 3.95}, {0.55, 4.65}, {0, 5.7}}, 10, 0.09, 0x6f7fdc) +
            cylinder(0.03, 0.8, kIron, 5).at(0, 5.5, 0) + ball(0.08, kGold, 8).at(0, 6.32, 0);
    const Mesh banner = extrude({{-0.3, 0}, {-0.3, -1.15}, {0, -0.95}, {0.3, -1.15}, {0.3, 0}}, 0.04, kRed) +
                        star(0.2, kGold).at(0, -0.45, 0.02) + rod({{-0.4, 0, 0}, {0.4, 0, 0}}, 0.04, kGold);
    return mesh + banner.at(0, 3.3, 0.85);
}

Mesh gateway() {
    constexpr double kSpring = 1.3;
    Mesh mesh = block({-2, 0, -1.6}, {2, 3.2, 0}, kMasonry) + block({-2, 3.05, -0.4}, {2, 3.25, 0.12}, kTrim, 0.04);
    mesh += box({0.45, 0.45, 0.4}, kMasonry, 0.05).at(-1.12, 3.42, -0.12).repeated(4, {0.747, 0, 0});
    // Arches of deepening dusk stand in for the tunnel.
    for (int i = 0; i < 4; ++i) {
        mesh += polygon(archway(2 - 0.36 * i, 2.3 - 0.33 * i), glowing(blend(0x655298, 0x1e1838, i / 3.0)))
                    .at(0, 0, 0.01 + 0.006 * i);
    }
    for (int i = 0; i < 9; ++i)
        mesh += box({0.42, i == 4 ? 0.62 : 0.42, 0.4}, i % 2 == 0 ? kTrim : 0xcfc6bc, 0.05)
                    .at(0, 1.18, 0.08)
                    .turnedZ(20 * (i - 4))
                    .at(0, kSpring, 0);
    mesh += box({0.44, 0.43, 0.4}, kTrim, 0.05).at(1.18, 0.21, 0.08).repeated(3, {0, 0.43, 0}).paired();
    for (int i = -2; i <= 2; ++i)
        mesh += lathe({{0, 1.4}, {0.06, 1.58}, {0.035, 1.6}, {0.035, 2.35}}, 0x9a96a8, 6).at(0.34 * i, 0, 0.1);
    mesh += box({1.8, 0.07, 0.06}, 0x9a96a8).at(0, 1.8, 0.12) + star(0.22, glowing(kGold)).at(0, kSpring + 1.2, 0.3);
    mesh += block({-1.4, -0.1, 0}, {1.4, 0.12, 0.8}, kTrim, 0.04);
    mesh +=
        cluster({{-1.5, 3.15, 0.1, 0.3}, {-1.15, 3.05, 0.1, 0.22}, {-1.5, 2.75, 0.05, 0.22}, {-1.52, 2.42, 0.03, 0.15}},
                kLeaf, 8);
    return mesh + gateTower().at(kTowerOffset, 0, -0.2).paired();
}

Mesh treasureChest() {
    const auto slice = [](double width, double grow, Hex color) {
        return extrude(archway(0.5 + grow, 0.6 + grow / 2), width, color).turnedY(90);
    };
    return slice(0.8, 0, 0xb8543c) + slice(0.09, 0.04, kGold).at(0.3, 0, 0).paired() +
           box({0.82, 0.05, 0.53}, kGold).at(0, 0.33, 0) + box({0.14, 0.18, 0.08}, kGold, 0.02).at(0, 0.3, 0.26);
}

}  // namespace

void buildGate(Scene& scene) {
    const Object& gate = scene.add("gate", gateway(), kGate);
    const Mesh pennant = sheet(
        6, 1,
        [](double u, double v) {
            return Vec3(0.9 * u, (v - 0.5) * 0.42 * (1 - u) + 0.05 * sinDeg(360 * u), 0.08 * sinDeg(400 * u));
        },
        kRed);
    scene.models["brazier"] = lathe({{0.26, 0}, {0.24, 0.14}, {0.13, 0.2}, {0.12, 0.75}}, kMasonry, 10) +
                              lathe({{0.1, 0.72}, {0.28, 0.84}, {0.33, 1.02}, {0.27, 1.02}, {0, 0.95}}, kIron, 10);
    for (const int side : {-1, 1}) {
        attach(scene, gate, "pennant", pennant, {kTowerOffset * side, 6.03, -0.2}).swing =
            Swing{.axis = {0, 1, 0}, .angle = 20, .period = 1.7, .phase = 0.2 * side};
        const Vec3 foot = kGate + Vec3(1.55 * side, 0, 1.5);
        scene.place("brazier", foot);
        scene.emitters.push_back({.name = side < 0 ? "left-brazier" : "right-brazier",
                                  .position = foot + Vec3(0, 0.98, 0),
                                  .size = 0.42,
                                  .start = -30,
                                  .seed = 5 + side});
    }
    scene.add("chest", treasureChest(), {3.0, kLowerHeight, -4.1}, -18);
}

}  // namespace inkpass::modeller::glade
