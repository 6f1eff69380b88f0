#include <array>

#include "kit/lettering.hpp"
#include "kit/person.hpp"
#include "kit/shapes.hpp"
#include "market/palette.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

// A stall's counter is centred on the origin, and its keeper stands on a step behind it.
constexpr double kHalfWidth = 1.35;
constexpr double kCounter = 0.8;
constexpr double kEaves = 2.25;

Mesh awning(Hex color) {
    constexpr int kStripes = 11;
    constexpr double kStripe = 2 * (kHalfWidth + 0.15) / kStripes;
    Outline scallop{{kStripe / 2, 0}, {-kStripe / 2, 0}};
    for (int i = 0; i <= 6; ++i) scallop.emplace_back(-kStripe / 2 * cosDeg(30 * i), -0.1 - 0.11 * sinDeg(30 * i));
    const auto point = [](double u, double v) {
        return Vec3((u - 0.5) * kStripe, v * (0.45 + 0.35 * v), 1.15 * (1 - v));
    };
    Mesh slope;
    for (int i = 0; i < kStripes; ++i) {
        const Hex stripe = i % 2 == 0 ? color : kLinen;
        slope += (sheet(1, 3, point, stripe) + polygon(scallop, stripe).twoSided().at(0, 0, 1.15))
                     .at((i - (kStripes - 1) / 2.0) * kStripe, 0, 0);
    }
    return slope.radial(2);
}

Mesh booth(Hex color, std::string_view sign) {
    const Mesh end = box({0.09, kEaves + 0.06, 0.09}, kOak).at(0, kEaves / 2 + 0.03, 0.95).radial(2) +
                     box({0.07, 0.08, 1.9}, kOak).at(0, kEaves - 0.05, 0) +
                     block({-0.035, kEaves - 0.05, -0.035}, {0.035, kEaves + 0.95, 0.035}, kOak) +
                     ellipsoid(Vec3(0.075), kGold, 8).at(0, kEaves + 1, 0);
    Mesh mesh = (end.at(kHalfWidth, 0, 0).paired() + awning(color).at(0, kEaves, 0)).at(0, 0, -0.45);
    mesh += box({2 * kHalfWidth + 0.1, 0.07, 0.98}, kWood, 0.015).at(0, kCounter - 0.035, 0);
    for (int i = 0; i < 3; ++i) {
        mesh += box({2 * kHalfWidth - 0.1, 0.22, 0.84}, i == 1 ? kWood : darker(kWood, 0.1)).at(0, 0.13 + 0.24 * i, 0);
    }
    mesh += box({2.2, 0.12, 0.7}, kWood).at(0, 0.06, -0.8);
    const Mesh cloth = polygon({{-0.62, 0}, {-0.62, -0.44}, {0, -0.58}, {0.62, -0.44}, {0.62, 0}}, color) +
                       lettering(sign, 0.19, kLinen).at(0, -0.25, 0.005);
    return mesh + cloth.at(0, kCounter, 0.495) + lantern().at(kHalfWidth - 0.2, kEaves + 0.02, 0.55);
}

/// Props the trays up towards the customers, side by side on the counter.
Mesh display(const std::array<Mesh, 4>& trays) {
    Mesh mesh = block({-1.24, 0, -0.33}, {1.24, 0.2, -0.25}, kOak);
    for (int i = 0; i < 4; ++i) mesh += trays[i].turnedX(19).at((i - 1.5) * 0.63, 0.11, 0.06);
    return mesh.at(0, kCounter, 0);
}

Mesh hangingRail(const Mesh& goods, int count) {
    const Mesh hung = (goods + box({0.015, 0.16, 0.015}, kStraw).at(0, 0.06, 0)).at(-1.1, -0.16, 0);
    return (box({2 * kHalfWidth, 0.05, 0.05}, kOak) + hung.repeated(count, {0.33, 0, 0})).at(0, kEaves - 0.12, 0.5);
}

Mesh fruitStall() {
    return booth(kRed, "FRUIT") +
           display({fruitTray(kLime, {0.08, 0.095, 0.08}), fruitTray(0xd8382c, Vec3(0.085)),
                    fruitTray(kOrange, Vec3(0.088)), fruitTray(kPlum, {0.078, 0.078, 0.09})}) +
           basketOf(0xf6d640).at(-1.0, 0, 0.8) + basketOf(kRed).at(1.02, 0, 0.78);
}

Mesh fishStall() {
    return booth(kBlue, "FISH") +
           display({fishTray(0x6c9cbc), fishTray(0xee8468), fishTray(0x5ca8a4), fishTray(0x6c9cbc)}) +
           hangingRail(fish(0x7ca4c0).at(0, -0.28, 0), 3);
}

Mesh breadStall() {
    Mesh mesh = booth(kTeal, "BREAD") + hangingRail(pretzel().at(0, -0.12, 0), 3) + baguetteBasket().at(-1.05, 0, 0.78);
    const Mesh board = box({1.5, 0.04, 0.72}, kLinen) +
                       loaf({0.14, 0.1, 0.15}, 0xb86c30).at(-0.55, 0.02, -0.18).repeated(4, {0.36, 0, 0}) +
                       loaf({0.09, 0.075, 0.19}, 0xdc9a48).turnedY(25).at(-0.56, 0.02, 0.17).repeated(5, {0.28, 0, 0});
    mesh += (board.turnedX(19).at(0, 0.13, 0.05) + box({1.4, 0.2, 0.06}, kOak).at(0, 0.1, -0.25)).at(-0.5, kCounter, 0);
    return mesh + cheese(0.24).at(0.62, kCounter, 0.1).repeated(2, {0.02, 0.13, -0.02}) +
           cheese(0.18).at(1.08, kCounter, -0.05).repeated(3, {-0.01, 0.13, 0.02}) + sack(kLinen).at(1.05, 0, 0.8);
}

Mesh potStall() {
    Mesh mesh =
        booth(kOrange, "POTS") + jug(kClay).scaled(2).at(-1.05, 0, 0.82) + jug(kBlue).scaled(1.5).at(1.05, 0, 0.78);
    const std::array glazes{kClay, kBlue, kYellow, kTeal, kRed, kClay};
    for (int i = 0; i < 6; ++i) {
        mesh += jug(glazes[i])
                    .scaled(i % 2 == 0 ? 1.25 : 0.95)
                    .turnedY(35 * i)
                    .at(0.43 * i - 1.08, kCounter, 0.25 - 0.2 * (i % 2));
    }
    return mesh;
}

Mesh spiceStall() {
    Mesh mesh = booth(kPlum, "SPICE") + sack(kRed).at(-1, 0, 0.8) + sack(kYellow).at(1, 0, 0.8);
    const std::array spices{kRed, kYellow, kGreen, kOrange, kOak};
    for (int i = 0; i < 5; ++i) {
        mesh += (lathe({{0.12, 0}, {0.22, 0.12}, {0.19, 0.12}}, kClay) +
                 lathe({{0.2, 0.11}, {0.06, 0.28}, {0, 0.31}}, spices[i]))
                    .at(0.5 * i - 1, kCounter, 0.15);
    }
    return mesh;
}

Mesh flowerStall() {
    Mesh mesh = booth(kGreen, "BLOOMS");
    const std::array blossoms{kRose, kYellow, kRed, kBlue};
    for (int i = 0; i < 4; ++i) {
        const Mesh pot =
            lathe({{0.12, 0}, {0.18, 0.24}}, kClay) + flowers({0.27, 0.2, 0.22}, blossoms[i], 5).at(0, 0.34, 0);
        mesh += pot.at(0.62 * i - 0.93, kCounter, 0.15);
    }
    return mesh;
}

/// Puts a keeper behind the stall that was added last.
void staff(Scene& scene, const std::string& name, const Person& person, const Pose& pose) {
    const Object& stall = scene.objects.back();
    const double yaw = stall.rotation.y;
    scene.add(name, modelPerson(person, pose), stall.position + rotate({0.25, 0.12, -0.8}, {0, 1, 0}, yaw), yaw).swing =
        Swing{.axis = {0, 1, 0}, .angle = 9, .period = 5, .phase = glm::fract(stall.position.x)};
}

}  // namespace

void pitchStalls(Scene& scene) {
    const Pose waving{.headTurn = 12, .wrists = {Vec3(0.42, 1.62, 0.2), Vec3(-0.22, 1.0, 0.06)}, .palms = {90, 0}};
    const Pose offering{.lean = 5, .wrists = {Vec3(0.3, 1.15, 0.36), Vec3(-0.3, 1.15, 0.36)}, .palms = {-70, -70}};
    const Mesh toque = lathe({{0.125, 0.06}, {0.125, 0.16}, {0.17, 0.21}, {0.15, 0.28}, {0, 0.3}}, 0xfbf6ea, 12, 70);

    scene.add("fruit-stall", fruitStall(), {-4.02, 0, 0.34}, 48);
    staff(scene, "fruit-seller",
          {.head = {.skin = 0xc88c60, .hair = Hair::Bun},
           .top = kYellow,
           .shortSleeves = true,
           .apron = kLinen,
           .skirt = kOak},
          waving);
    scene.add("fish-stall", fishStall(), {-3, 0, -5}, 24);
    staff(scene, "fishmonger",
          {.head = {.hair = Hair::Bald, .hairColor = 0xd8d4cc, .beard = true},
           .top = kYellow,
           .girth = 1.15,
           .apron = kBlue},
          offering);
    scene.add("bread-stall", breadStall(), {6.48, 0, -1.3}, -52);
    staff(scene, "baker", {.head = {.hat = toque}, .top = kLinen, .girth = 1.25, .shortSleeves = true, .apron = kClay},
          waving);
    scene.add("pot-stall", potStall(), {4.5, 0, -6.1}, -22);
    scene.add("spice-stall", spiceStall(), {-7.2, 0, 4.6}, 84);
    scene.add("flower-stall", flowerStall(), {8.4, 0, 8.2}, -118);
}

}  // namespace inkpass::modeller::market
