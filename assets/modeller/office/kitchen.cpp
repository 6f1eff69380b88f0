#include "kit/lettering.hpp"
#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

constexpr double kUnit = 0.6;
constexpr int kUnits = 5;

Mesh sink() {
    const Mesh tap =
        rod(spline<Vec3>({{0, 0, -0.2}, {0, 0.24, -0.2}, {0, 0.32, -0.11}, {0, 0.23, -0.02}}, 3), 0.013, kSteel);
    return (frame({0.5, 0.34}, 0.025, 0.012, kSteel) + panel({0.5, 0.34}, kGrey).at(0, 0, kDecal)).turnedX(-90) + tap +
           cylinder(0.02, 0.06, kSteel, 6).at(0.1, 0, -0.2).paired();
}

/// Runs along +X from the origin.
Mesh counter() {
    constexpr double kLength = kUnit * kUnits;
    Mesh mesh = block({0, 0.1, 0}, {kLength, 0.88, 0.58}, kTeal) + block({0, 0, 0}, {kLength, 0.1, 0.52}, kInk);
    mesh += block({-0.02, 0.88, 0}, {kLength, kCounterTop, 0.63}, kOak);
    for (int i = 0; i < kUnits; ++i) {
        const double x = kUnit * i;
        const Mesh drawer = front({x, 0.7}, {x + kUnit, 0.87}, kTeal, {x + 0.3, 0.79}, {0.18, 0.02});
        const Mesh door =
            front({x, 0.11}, {x + kUnit, 0.7}, kTeal, {x + (i % 2 == 0 ? 0.53 : 0.07), 0.56}, {0.02, 0.16});
        mesh += (drawer + door).at(0, 0, 0.58);
    }
    mesh += panel({kLength, 0.6}, kGrey).at(kLength / 2, kCounterTop + 0.3, kDecal);
    mesh += panel({0.19, 0.14}, kWhite)
                .at(0.1, kCounterTop + 0.075, 2 * kDecal)
                .repeated(15, {0.2, 0, 0})
                .repeated(4, {0, 0.15, 0});
    return mesh + sink().at(1.5, kCounterTop, 0.33);
}

/// Two pairs of doors with open shelves between them.
Mesh wallCupboards() {
    const Mesh pair =
        block({0, 0, 0}, {1.1, 0.7, 0.32}, kWhite) + (front({0, 0}, {0.55, 0.7}, kWhite, {0.49, 0.13}, {0.02, 0.14}) +
                                                      front({0.55, 0}, {1.1, 0.7}, kWhite, {0.61, 0.13}, {0.02, 0.14}))
                                                         .at(0, 0, 0.32);
    Mesh mesh = pair.repeated(2, {1.9, 0, 0}) + block({1.1, 0, 0}, {1.9, 0.03, 0.28}, kOak).repeated(2, {0, 0.34, 0});
    for (int i = 0; i < 4; ++i) mesh += mug(kAccents[i]).turnedY(-20 * i).at(1.24 + 0.17 * i, 0.03, 0.18);
    const Mesh jar = cylinder(0.06, 0.17, kMustard, 10) + cylinder(0.064, 0.03, kWalnut, 10).at(0, 0.17, 0);
    return mesh + jar.at(1.3, 0.37, 0.16) + jar.scaled(0.8).at(1.48, 0.37, 0.17) +
           jar.scaled(0.65).at(1.64, 0.37, 0.18);
}

Mesh fridge() {
    Mesh mesh =
        block({-0.35, 0.03, 0.02}, {0.35, 1.85, 0.6}, kSteel) + block({-0.33, 0, 0.05}, {0.33, 1.8, 0.62}, kInk);
    mesh += block({-0.35, 0.07, 0.61}, {0.35, 0.68, 0.68}, kWhite, 0.012) +
            block({-0.35, 0.7, 0.61}, {0.35, 1.85, 0.68}, kWhite, 0.012);
    mesh += box({0.03, 0.42, 0.04}, kSlate).at(-0.28, 1.05, 0.7) + box({0.03, 0.24, 0.04}, kSlate).at(-0.28, 0.5, 0.7);
    return mesh + (page(kLemon).turnedZ(5).at(0.12, 1.5, 0) +
                   panel({0.14, 0.18}, textured("office-hills")).turnedZ(-9).at(-0.1, 1.42, 0) +
                   panel({0.08, 0.08}, kPink).turnedZ(12).at(0.16, 1.18, 0))
                      .at(0, 0, 0.68 + kDecal);
}

Mesh microwave() {
    return block({-0.25, 0.01, -0.17}, {0.25, 0.29, 0.17}, kSteel, 0.005) +
           (polygon(roundedRectangle({0.32, 0.2}, 0.02, 2), kInk).at(-0.06, 0.15, 0) +
            panel({0.08, 0.035}, glowing(0x9dffc0, 1.3)).at(0.18, 0.235, 0) +
            cylinder(0.025, 0.015, kInk, 8).turnedX(90).at(0.18, 0.15, 0).repeated(2, {0, -0.075, 0}))
               .at(0, 0, 0.17 + kDecal);
}

Mesh coffeeMaker() {
    const Mesh jug = lathe({{0.06, 0}, {0.082, 0.04}, {0.078, 0.09}}, 0x4a2c1a) +
                     lathe({{0.078, 0.09}, {0.055, 0.15}}, kSky) + cylinder(0.058, 0.02, kInk, 10).at(0, 0.15, 0) +
                     rod({{0.05, 0.155, 0}, {0.12, 0.145, 0}, {0.12, 0.05, 0}}, 0.01, kInk, 4);
    return block({-0.12, 0, -0.15}, {0.12, 0.04, 0.15}, kInk) +
           block({-0.12, 0.04, -0.15}, {0.12, 0.26, -0.05}, kCoral) +
           block({-0.125, 0.25, -0.155}, {0.125, 0.38, 0.14}, kCoral, 0.015) + jug.turnedY(-35).at(0, 0.04, 0.05) +
           panel({0.1, 0.04}, kWhite).at(0, 0.315, 0.14 + kDecal);
}

Mesh kettle() {
    return lathe({{0.09, 0}, {0.092, 0.05}, {0.065, 0.16}, {0.015, 0.185}, {0.018, 0.205}, {0, 0.21}}, kSteel) +
           tube({{-0.07, 0.08, 0, 0.024}, {-0.135, 0.16, 0, 0.012}}, kSteel, 6) +
           rod({{0.05, 0.165, 0}, {0.12, 0.17, 0}, {0.135, 0.1, 0}, {0.085, 0.04, 0}}, 0.011, kInk, 5);
}

Mesh vendingMachine() {
    Random random(4);
    Mesh mesh =
        block({-0.46, 0.04, 0.02}, {0.46, 1.9, 0.62}, kCoral) + block({-0.42, 0, 0.05}, {0.42, 0.04, 0.68}, kInk);
    mesh += block({-0.46, 0.04, 0.62}, {0.2, 0.52, 0.74}, kCoral) +
            block({-0.46, 1.62, 0.62}, {0.2, 1.9, 0.74}, kCoral) + block({0.2, 0.04, 0.62}, {0.46, 1.9, 0.74}, kCoral) +
            block({-0.46, 0.52, 0.62}, {-0.41, 1.62, 0.74}, kCoral);
    mesh += panel({0.61, 1.1}, glowing(0xfff6dc, 1.2)).at(-0.105, 1.07, 0.62 + kDecal);
    for (int row = 0; row < 4; ++row) {
        const double y = 0.56 + 0.265 * row;
        mesh += block({-0.41, y - 0.035, 0.62}, {0.2, y, 0.72}, kInk);
        for (int column = 0; column < 5; ++column) {
            const Mesh snack =
                box({0.085, 0.15, 0.04}, random.pick(kAccents)) + panel({0.05, 0.04}, kLemon).at(0, 0, 0.022);
            if (random.chance(0.88)) mesh += snack.at(-0.34 + 0.118 * column, y + 0.075, 0.68);
        }
    }
    const Mesh fascia =
        lettering("SNACKS", 0.12, glowing(0xffffff, 1.2)).at(0, 1.76, 0) + panel({0.16, 0.5}, kInk).at(0.33, 1.2, 0) +
        panel({0.12, 0.05}, glowing(0x9dffc0, 1.3)).at(0.33, 1.39, kDecal) +
        panel({0.03, 0.03}, kWhite).at(0.29, 1.3, kDecal).repeated(3, {0.04, 0, 0}).repeated(4, {0, -0.05, 0}) +
        (frame({0.5, 0.15}, 0.02, 0.015, kSlate) + panel({0.5, 0.15}, kInk)).at(-0.1, 0.3, 0);
    return mesh + fascia.at(0, 0, 0.74 + kDecal);
}

Mesh cafeTable() {
    return lathe({{0.27, 0}, {0.26, 0.02}, {0.035, 0.05}, {0.03, 0.7}}, kSlate, 16) +
           lathe({{0, 0.7}, {0.52, 0.7}, {0.52, kDeskTop}, {0, kDeskTop}}, 0xd6d2c8, 28);
}

Mesh fruitBowl() {
    const Mesh fruit = ellipsoid(Vec3(0.042), kCoral, 8).at(0, 0.07, 0.055).radial(3);
    return lathe({{0.06, 0}, {0.12, 0.03}, {0.15, 0.08}, {0.14, 0.08}, {0, 0.02}}, kNavy) + fruit +
           ellipsoid(Vec3(0.042), kLightLeaf, 8).at(0, 0.125, 0);
}

Mesh doughnuts() {
    const Mesh ringCake = lathe({{0.042, 0}, {0.05, 0.018}}, kOak, 8) +
                          lathe({{0.05, 0.018}, {0.034, 0.036}, {0.014, 0.018}}, kPink, 8, 120);
    const Mesh tray =
        (frame({0.33, 0.22}, 0.005, 0.03, kWhite) + panel({0.33, 0.22}, kPutty).at(0, 0, kDecal)).turnedX(-90);
    const Mesh lid = box({0.34, 0.23, 0.005}, kPink).at(0, 0.115, 0).turnedX(-25).at(0, 0.03, -0.115);
    return tray + lid + ringCake.at(-0.108, 0.008, -0.055).repeated(3, {0.108, 0, 0}) +
           ringCake.at(0.108, 0.008, 0.055);
}

/// Hangs from its origin.
Mesh pendantLamp() {
    const Outline dome{{0.24, -0.85},   {0.228, -0.785}, {0.19, -0.722}, {0.125, -0.67},
                       {0.035, -0.645}, {0.03, -0.58},   {0, -0.58}};
    return lathe(dome, kBrick, 20, 50) + lathe({{0, -0.83}, {0.24, -0.85}}, glowing(0xfff3d0, 1.7), 20) +
           rod({{0, -0.6, 0}, {0, -0.02, 0}}, 0.006, kInk, 4) + lathe({{0, -0.04}, {0.05, -0.03}, {0.06, 0}}, kInk, 8);
}

}  // namespace

void modelKitchen(Scene& scene) {
    scene.models["counter"] = counter();
    scene.models["wall-cupboards"] = wallCupboards();
    scene.models["fridge"] = fridge();
    scene.models["microwave"] = microwave();
    scene.models["coffee-maker"] = coffeeMaker();
    scene.models["kettle"] = kettle();
    scene.models["vending-machine"] = vendingMachine();
    scene.models["cafe-table"] = cafeTable();
    scene.models["fruit-bowl"] = fruitBowl();
    scene.models["doughnuts"] = doughnuts();
    scene.models["pendant-lamp"] = pendantLamp();
}

}  // namespace inkpass::modeller::office
