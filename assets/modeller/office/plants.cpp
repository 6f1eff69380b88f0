#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

/// Its soil is at nine tenths of its height.
Mesh flowerpot(double radius, double height, Hex color) {
    const Mesh pot = lathe({{0.7, 0}, {0.93, 0.8}, {1, 0.8}, {1, 1}, {0.87, 1}, {0.85, 0.9}}, color) +
                     lathe({{0.85, 0.9}, {0, 0.9}}, 0x3d2b20);
    return pot.scaled(radius, height, radius);
}

struct Leaf {
    double length = 0.3;
    double width = 0.12;
    double rise = 45;   ///< The angle at which it leaves the stem.
    double droop = 40;  ///< How far it has bent down by its tip.
};

/// Grows from the origin towards +Z, folded a little along its midrib.
Mesh leaf(Leaf shape, Hex color, int rows = 4) {
    const auto point = [&](double u, double v) {
        const double angle = shape.rise - shape.droop * v / 2;
        const double tilt = shape.rise - shape.droop * v;
        const double aside = (0.5 - u) * shape.width * sinDeg(180 * std::pow(glm::mix(0.02, 1.0, v), 0.85));
        return Vec3(aside, 0, 0) + Vec3(0, sinDeg(angle), cosDeg(angle)) * (shape.length * v) +
               Vec3(0, cosDeg(tilt), -sinDeg(tilt)) * (0.3 * std::abs(aside));
    };
    return sheet(2, rows, point, color);
}

/// Successive leaves turn by this angle, which keeps any from standing over another.
constexpr double kGoldenAngle = 137.5;

Mesh rubberPlant() {
    Random random(5);
    Mesh mesh = flowerpot(0.22, 0.42, kCoral);
    mesh += tube({{0, 0.36, 0, 0.022}, {0.01, 1, 0, 0.016}, {0, 1.6, 0, 0.008}}, kWalnut, 5);
    for (int i = 0; i < 17; ++i) {
        const double up = i / 16.0;
        const Leaf shape{.length = random.between(0.38, 0.48) - 0.1 * up,
                         .width = 0.23 - 0.05 * up,
                         .rise = 28 + 42 * up,
                         .droop = 65};
        mesh += leaf(shape, blend(kLeaf, kLightLeaf, i % 3 == 0 ? 0.7 : 0), 5)
                    .turnedY(kGoldenAngle * i)
                    .at(0, 0.68 + 0.92 * up, 0);
    }
    return mesh;
}

Mesh snakePlant() {
    Random random(2);
    Mesh mesh = flowerpot(0.18, 0.4, kWhite);
    for (int i = 0; i < 11; ++i) {
        const Leaf shape{
            .length = random.between(0.85, 0.95) - 0.04 * i, .width = 0.11, .rise = 90.0 - i, .droop = 2.2 * i};
        mesh += leaf(shape, i % 3 == 0 ? kLightLeaf : kLeaf).at(0, 0.34, 0.02 + 0.007 * i).turnedY(kGoldenAngle * i);
    }
    return mesh;
}

Mesh spiderPlant() {
    Mesh mesh = flowerpot(0.085, 0.14, kWhite);
    for (int i = 0; i < 11; ++i) {
        const Leaf shape{.length = 0.36 - 0.008 * i, .width = 0.055, .rise = 88.0 - 2.5 * i, .droop = 25.0 + 10 * i};
        mesh += leaf(shape, i % 2 == 0 ? kLightLeaf : kLeaf).at(0, 0.12, 0.012).turnedY(kGoldenAngle * i);
    }
    return mesh;
}

Mesh cactus() {
    const Mesh arm =
        tube({{0, 0.12, 0, 0.015}, {0.055, 0.13, 0, 0.017}, {0.062, 0.19, 0, 0.017}, {0.062, 0.205, 0, 0}}, kLeaf, 6);
    return flowerpot(0.055, 0.08, kCoral) + arm + arm.turnedY(170).at(0, -0.025, 0) +
           tube({{0, 0.07, 0, 0.024}, {0, 0.2, 0, 0.029}, {0, 0.235, 0, 0.02}, {0, 0.245, 0, 0}}, kLeaf, 7);
}

}  // namespace

void modelPlants(Scene& scene) {
    scene.models["rubber-plant"] = rubberPlant();
    scene.models["snake-plant"] = snakePlant();
    scene.models["spider-plant"] = spiderPlant();
    scene.models["cactus"] = cactus();
}

}  // namespace inkpass::modeller::office
