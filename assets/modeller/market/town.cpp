#include <array>

#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "market/house.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

// clang-format off
constexpr std::array<House, 8> kHouses{{
    {"inn",        6.2, 1, false, 3.0, Bracing::Diamond, 0xf6e6c6, kOak,     0xc85c3c, kGreen, "THE CAT"},
    {"bakery",     4.4, 1, true,  3.0, Bracing::Slant,   0xf4cc7c, kOak,     0xb8543c, kTeal,  "BAKERY"},
    {"wool-shop",  4.6, 2, true,  2.8, Bracing::Cross,   0xf7ecd4, 0x9a4030, 0x64789c, kBlue,  "WOOL"},
    {"rose-house", 4.4, 1, true,  3.3, Bracing::Diamond, 0xf0b49c, 0x74402e, 0xd88448, kBlue},
    {"sage-house", 5.0, 1, false, 2.7, Bracing::Slant,   0xc8d4a4, kOak,     0xd87848, kRed},
    {"blue-house", 4.6, 2, true,  3.1, Bracing::Slant,   0xb8d4d8, 0x5c4034, 0xc86444, kYellow},
    {"tall-house", 5.0, 2, false, 2.6, Bracing::Cross,   0xf6dca8, kOak,     0x9c5848, kPlum},
    {"gold-house", 4.4, 1, true,  2.7, Bracing::Cross,   0xf2d494, 0x8a4430, 0x7484a4, kGreen},
}};
// clang-format on

constexpr double kGateWidth = 4.6;
constexpr double kPavement = 0.08;

/// Builds `houses`, indices into kHouses, wall to wall from `start`, left to right as seen from the street that they
/// face.
void buildRow(Scene& scene, Vec3 start, double yaw, const std::vector<int>& houses) {
    double along = 0;
    bool setBack = false;
    for (const int index : houses) {
        const House& house = kHouses[index];
        const Vec3 site(along + house.width / 2, 0, setBack ? -0.25 : 0);
        scene.place(std::string(house.name), start + rotate(site, {0, 1, 0}, yaw), yaw);
        along += house.width;
        setBack = !setBack;
    }
}

Mesh tree() {
    Mesh mesh = tube({{0, 0, 0, 0.36}, {0.03, 0.5, 0, 0.22}, {0.12, 1.8, 0, 0.18}, {0, 3.2, 0, 0.14}}, kOak) +
                tube({{0.1, 1.7, 0, 0.12}, {0.7, 2.5, 0.1, 0.09}, {0.9, 3.2, 0.1, 0.07}}, kOak, 6) +
                ellipsoid({1.45, 1.25, 1.45}, 0x8cb448).at(0, 4.3, 0);
    Random random(5);
    for (int i = 0; i < 6; ++i) {
        const double radius = random.between(0.8, 1.1);
        const double height = random.between(3.2, 3.8);
        mesh += ellipsoid(Vec3(1, 0.8, 1) * radius, i % 2 == 0 ? 0x6ea044 : 0x80ac44, 10)
                    .at(1.15, height, 0)
                    .turnedY(60 * i);
    }
    return mesh;
}

void pave(Scene& scene) {
    const Mesh cobbles = panel({64, 64}, textured("market-cobbles")).turnedX(-90).tiled(3.3).turnedY(24);
    scene.add("cobbles", cobbles).shadow = false;

    Random random(8);
    const std::array<Hex, 3> tones{0xd8c6a8, 0xcfbb9e, 0xdccdb2};
    Mesh flags;
    const auto isBuried = [](const Face& face) { return face.normal().y < -0.5; };
    const auto layPavement = [&](Vec3 start, double yaw, int count) {
        for (int i = 0; i < count; ++i) {
            const Mesh slab = block({i * 1.2, 0, -0.3}, {i * 1.2 + 1.16, kPavement, 1.05}, random.pick(tones));
            flags += slab.without(isBuried).turnedY(yaw).at(start);
        }
    };
    layPavement({-10.9, 0, -10}, 0, 8);
    layPavement({2.5, 0, -10}, 0, 7);
    layPavement({12, 0, -10}, -90, 18);
    layPavement({10.8, 0, 12}, 180, 18);
    layPavement({-12, 0, 11.6}, 90, 18);
    scene.add("flagstones", flags).shadow = false;
}

/// What shows over the roofs: more streets, trees, hills and clouds. None of it shades the square.
void buildOutskirts(Scene& scene) {
    const std::array<std::string, 3> names{"far-house-cream", "far-house-ochre", "far-house-tall"};
    for (int i = 0; i < 3; ++i) scene.models[names[i]] = modelDistantHouse(kHouses[i]);
    Random random(21);
    for (int i = 0; i < 26; ++i) {
        const double angle = 360.0 * (i + 1) / 28 + (i < 13 ? 0 : 12.9);
        const double radius = 23 / std::pow(std::max(std::abs(sinDeg(angle)), std::abs(cosDeg(angle))), 0.55);
        const Vec3 site = Vec3(sinDeg(angle), 0, cosDeg(angle)) * radius + Vec3(0, 0, 1);
        const double yaw = random.chance(0.6) ? angle : angle + 90;
        (i % 4 == 2 ? scene.place("tree", site, yaw, 1.9) : scene.place(random.pick(names), site, yaw)).shadow = false;
    }

    const Mesh hills =
        lathe({{120, 0}, {100, 9}, {80, 10}, {58, 3}, {40, -0.1}, {0, -0.1}}, 0x94b468, 32, 180).warped([](Vec3 p) {
            return Vec3(p.x, p.y * (1 + 0.7 * noise(p / 35.0)), p.z);
        });
    scene.add("hills", hills).shadow = false;

    Material vapour = glowing(0xfff4e8, 0.62);
    vapour.color = 0x9a9898;
    scene.models["cloud"] = ellipsoid({5, 3.2, 4}, vapour).at(0, 1, 0) +
                            ellipsoid({4.5, 2, 3}, vapour, 10).at(-5, 0, 0) +
                            ellipsoid({5.5, 2.2, 3}, vapour, 10).at(5, 0, 0);
    for (int i = 0; i < 7; ++i) {
        const double angle = 51.4 * i + 4;
        const Vec3 site(85 * sinDeg(angle), random.between(30, 36), 85 * cosDeg(angle));
        scene.place("cloud", site, angle).shadow = false;
    }
}

}  // namespace

void buildTown(Scene& scene) {
    for (const House& house : kHouses) scene.models[std::string(house.name)] = modelHouse(house);
    const double gate = 0.6;
    scene.add("gatehouse", modelGatehouse(kGateWidth), {gate, 0, -10});
    buildRow(scene, {gate - kGateWidth / 2 - 15.2, 0, -10}, 0, {2, 0, 3});
    buildRow(scene, {gate + kGateWidth / 2, 0, -10}, 0, {1, 4, 5});
    buildRow(scene, {12, 0, -9.6}, -90, {2, 3, 4, 7, 3});
    buildRow(scene, {14.5, 0, 12}, 180, {6, 3, 0, 7, 4, 2});
    buildRow(scene, {-12, 0, 13}, 90, {5, 4, 3, 6, 7});
    buildRow(scene, {-9.4, 0, -21}, 0, {3, 4, 7});

    scene.add("tree", tree(), {-8.8, 0, -6.6});
    scene.place("tree", {9, 0, -6.4}, 140, 1.1);
    scene.place("tree", {-8.4, 0, 8.6}, 250, 0.95);
    pave(scene);
    buildOutskirts(scene);
}

}  // namespace inkpass::modeller::market
