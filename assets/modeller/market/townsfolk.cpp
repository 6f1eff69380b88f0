#include "kit/person.hpp"
#include "kit/shapes.hpp"
#include "market/palette.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

// The rounds never cross, and all who share one keep the same pace, so nobody walks through anybody.

Path roundTheWell(double offset) {
    return {.points = {{-0.9, 0, 0.05},
                       {1, 0, 0.75},
                       {2.8, 0, 0.4},
                       {3.45, 0, -1.2},
                       {2.7, 0, -3.3},
                       {0.9, 0, -4.1},
                       {-0.9, 0, -3.3},
                       {-1.5, 0, -1.5}},
            .speed = 0.95,
            .offset = offset};
}

Path roundTheStalls(double offset) {
    return {.points = {{1.1, 0, 1.9},
                       {-0.9, 0, 1.4},
                       {-2, 0, -0.2},
                       {-2.8, 0, -2.3},
                       {-5, 0, -3.2},
                       {-6.1, 0, -5.4},
                       {-4.7, 0, -7.5},
                       {-2, 0, -7.7},
                       {0.1, 0, -6.8},
                       {1, 0, -5.15},
                       {3.2, 0, -4.2},
                       {4.25, 0, -2.4},
                       {4.35, 0, -0.6},
                       {3.4, 0, 1.3}},
            .speed = 1.1,
            .offset = offset};
}

Mesh strawHat() {
    return lathe({{0, 0.065}, {0.26, 0.045}, {0.26, 0.055}, {0.13, 0.09}}, kStraw, 14) +
           lathe({{0.132, 0.085}, {0.126, 0.12}}, kRed, 14) +
           lathe({{0.126, 0.12}, {0.1, 0.18}, {0, 0.195}}, kStraw, 14, 70);
}

Mesh featheredCap(Hex felt) {
    return lathe({{0, 0.06}, {0.15, 0.06}, {0.125, 0.12}, {0.07, 0.2}, {0, 0.24}}, felt, 12, 60).scaled(0.95, 1, 1.15) +
           ellipsoid({0.012, 0.13, 0.035}, kYellow, 8).turnedX(-38).at(0.115, 0.21, -0.07);
}

Mesh belt(double girth) {
    return lathe({{0.172, 1.03}, {0.168, 1.085}}, 0x4c3020).scaled(girth, 1, 0.74 * girth).at(0, 0, 0.006) +
           box({0.06, 0.06, 0.02}, kGold).at(0, 1.057, 0.13 * girth);
}

/// A belted skirt or tunic, flared enough for the legs to swing inside it, which a Person's own hem is not.
Mesh skirt(const Person& person, double length) {
    const auto hoop = [&](double y, Vec2 radii) { return ring({0, y, 0}, radii, 14); };
    const Vec2 hips = Vec2(0.205, 0.15) * person.girth;
    const auto below = [&](double drop) { return hoop(0.915 - drop, hips + Vec2(0.17, 0.27) * drop); };
    const Mesh cloth =
        loft({below(length - 0.05), below(0), hoop(1.05, Vec2(0.168, 0.122) * person.girth)}, *person.skirt);
    return cloth + loft({below(length), below(length - 0.05)}, kStraw).twoSided() + belt(person.girth);
}

Mesh backpack() {
    return ellipsoid({0.17, 0.21, 0.11}, kWood, 10, 0.45).at(0, 1.22, -0.19) +
           rod({{-0.23, 1.48, -0.19}, {0.23, 1.48, -0.19}}, 0.07, kTeal, 10);
}

}  // namespace

void addTownsfolk(Scene& scene) {
    const Person traveller{.head = {.hairColor = 0x8c4c24, .beard = true, .hat = featheredCap(kGreen)},
                           .top = kRed,
                           .trousers = 0x5c4c48,
                           .shoes = kOak,
                           .sleeves = kLinen,
                           .skirt = kRed,
                           .hem = 0.01};
    const Person gardener{.head = {.skin = 0xf2c8a4, .hair = Hair::Ponytail, .hairColor = 0xc05c28, .hat = strawHat()},
                          .top = kTeal,
                          .trousers = 0x8c6c54,
                          .shoes = kOak,
                          .girth = 0.92,
                          .sleeves = kLinen,
                          .skirt = kTeal,
                          .hem = 0.01};
    const Person porter{.head = {.skin = 0x9c6844, .hair = Hair::Curly, .hairColor = 0x2c2220},
                        .top = kYellow,
                        .trousers = kBlue,
                        .shoes = kOak,
                        .girth = 1.08,
                        .shortSleeves = true};
    const Person merchant{.head = {.hairColor = 0xc8c4bc, .beard = true, .hat = featheredCap(kPlum)},
                          .top = kPlum,
                          .girth = 1.22,
                          .shirt = kLinen,
                          .skirt = kPlum,
                          .hem = 0.01};
    const Person weaver{.head = {.skin = 0xd8a078, .hair = Hair::Bob, .hairColor = 0x30242c},
                        .top = kBlue,
                        .trousers = 0x6c5048,
                        .girth = 0.9,
                        .sleeves = kLinen,
                        .skirt = kOrange,
                        .hem = 0.01};

    addWalker(scene, "traveller", traveller, roundTheWell(0.2), skirt(traveller, 0.24) + backpack()).imprint = true;
    addWalker(scene, "gardener", gardener, roundTheStalls(0.25), skirt(gardener, 0.56)).imprint = true;
    addWalker(scene, "porter", porter, roundTheStalls(25.25),
              belt(1.08) + basketOf(kOrange).scaled(0.8, 1.3, 0.7).at(0, 1.05, -0.29));
    addWalker(scene, "merchant", merchant, roundTheStalls(17.75), skirt(merchant, 0.4)).imprint = true;
    addWalker(scene, "weaver", weaver, roundTheWell(10.25), skirt(weaver, 0.56));
}

}  // namespace inkpass::modeller::market
