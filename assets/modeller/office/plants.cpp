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

Mesh leafyStem(double height, int leaves) {
    Random random(leaves);
    Mesh mesh = tube({{0, 0, 0, 0.017}, {0, height, 0, 0.008}}, kWalnut, 5);
    for (int i = 0; i < leaves; ++i) {
        const double up = i / (leaves - 1.0);
        const Leaf shape{.length = random.between(0.3, 0.38), .width = 0.22, .rise = 10 + 55 * up, .droop = 75};
        mesh += leaf(shape, i % 3 == 0 ? kLeaf : kLightLeaf, 5)
                    .turnedY(kGoldenAngle * i)
                    .at(0, height * (0.45 + 0.55 * up), 0);
    }
    return mesh;
}

Mesh rubberPlant() {
    const Mesh stems = leafyStem(1.25, 10).turnedX(3) + leafyStem(0.9, 7).turnedX(15).turnedY(120) +
                       leafyStem(0.66, 6).turnedX(20).turnedY(270);
    return flowerpot(0.22, 0.42, kCoral) + stems.at(0, 0.36, 0);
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
