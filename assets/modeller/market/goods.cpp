#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "market/palette.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

Mesh tray(Hex lining) {
    return box({0.035, 0.11, 0.72}, kPine).at(0.285, 0.055, 0).paired() +
           box({0.54, 0.11, 0.035}, kPine).at(0, 0.055, 0.342).radial(2) +
           panel({0.54, 0.68}, lining).turnedX(-90).at(0, 0.06, 0);
}

/// For heaps, where the underside is never seen.
Mesh heapedFruit(Vec3 radii, Hex color) {
    return ellipsoid(radii, color, 8).without([](const Face& face) { return face.normal().y < -0.8; });
}

}  // namespace

Mesh fruitTray(Hex color, Vec3 radii) {
    Mesh mesh = tray(darker(color, 0.4));
    Random random(color);
    for (int layer = 0; layer < 2; ++layer) {
        for (int x = 0; x < 3 - layer; ++x) {
            for (int z = 0; z < 4 - 2 * layer; ++z) {
                const Hex ripe = random.chance(0.35) ? blend(color, kYellow, 0.25) : color;
                const Vec3 site((x - 1 + layer * 0.5) * 0.175, 0.125 + layer * 0.1, (z - 1.5 + layer) * 0.165);
                mesh += heapedFruit(radii, ripe).turnedY(random.around(40)).at(site);
            }
        }
    }
    return mesh;
}

Mesh fish(Hex back) {
    const Mesh body = lathe({{0, -0.27}, {0.055, -0.21}, {0.085, -0.09}, {0.07, 0.06}, {0.02, 0.2}}, back, 8, 180)
                          .painted([&](const Face& face) { return face.centre().x > 0.03 ? 0xeef0ec : back; });
    const Hex fin = darker(back, 0.2);
    const Mesh fins = polygon({{0, 0.16}, {0.09, 0.31}, {0, 0.27}, {-0.09, 0.31}}, fin) +
                      polygon({{-0.07, -0.1}, {-0.06, 0.08}, {-0.12, 0.03}}, fin);
    const Mesh eye = lathe({{0.016, 0}, {0, 0.006}}, 0x2a2630, 6).turnedX(90).at(0, -0.19, 0.032).radial(2);
    return body.scaled(1, 1, 0.55) + fins.twoSided() + eye;
}

Mesh fishTray(Hex back) {
    return tray(0xd8ecf0) + fish(back).turnedX(-90).turnedZ(-14).at(-0.17, 0.12, 0).repeated(3, {0.17, 0, 0});
}

Mesh loaf(Vec3 radii, Hex crust) {
    Mesh mesh = ellipsoid(radii, crust, 10);
    for (const double along : {-0.42, 0.0, 0.42}) {
        const double girth = std::sqrt(1 - along * along);
        const Vec3 cut(radii.x * 0.72 * girth, radii.y * 0.36, 0.02);
        mesh += heapedFruit(cut, 0xf6dca4).at(0, radii.y * (girth - 0.32), along * radii.z);
    }
    return mesh.at(0, radii.y * 0.8, 0);
}

Mesh pretzel() {
    const Points half{{0, 0.12, 0},     {0.11, 0.07, 0},  {0.15, -0.05, 0},
                      {0.07, -0.11, 0}, {0, -0.03, 0.02}, {-0.08, 0.1, 0.02}};
    return rod(spline(half, 2), 0.024, 0xb8682c, 5).radial(2);
}

Mesh cheese(double radius) {
    return lathe({{radius - 0.03, 0}, {radius, 0.035}, {radius, 0.095}, {radius - 0.03, 0.13}, {0, 0.13}}, kYellow, 12,
                 60);
}

Mesh pumpkin(Hex color) {
    const auto ribbed = [](Vec3 p) {
        const double rib = 1 + 0.045 * std::cos(7 * std::atan2(p.x, p.z));
        return Vec3(p.x * rib, p.y, p.z * rib);
    };
    return lathe({{0.12, 0}, {0.22, 0.08}, {0.235, 0.19}, {0.18, 0.3}, {0.08, 0.33}, {0, 0.3}}, color, 21)
               .warped(ribbed) +
           tube({{0, 0.29, 0, 0.035}, {0.02, 0.4, 0, 0.02}}, 0x5c7434, 5);
}

Mesh jug(Hex glaze) {
    const Outline profile{{0.07, 0}, {0.13, 0.1}, {0.135, 0.17}, {0.11, 0.24}, {0.055, 0.32}, {0.08, 0.4}, {0, 0.34}};
    const auto banded = [&](const Face& face) { return std::abs(face.centre().y - 0.2) < 0.03 ? kLinen : glaze; };
    return lathe(profile, glaze, 10, 70).painted(banded) +
           rod({{0.06, 0.35, 0}, {0.15, 0.35, 0}, {0.18, 0.27, 0}, {0.12, 0.19, 0}}, 0.017, glaze, 5);
}

Mesh basket(double radius, double height) {
    const Outline profile{{0, 0},
                          {radius * 0.72, 0},
                          {radius * 0.86, height * 0.3},
                          {radius * 0.94, height * 0.55},
                          {radius, height - 0.04},
                          {radius + 0.025, height - 0.02},
                          {radius, height + 0.01},
                          {radius - 0.03, height - 0.06},
                          {0, height - 0.06}};
    const auto woven = [&](const Face& face) {
        return std::abs(face.centre().y / height - 0.42) < 0.1 ? kWood : kPine;
    };
    return lathe(profile, kPine, 14, 60).painted(woven);
}

Mesh basketOf(Hex fruit, int sides) {
    const Mesh one = ellipsoid(Vec3(0.085), fruit, sides);
    return basket(0.25, 0.3) + one.at(0.14, 0.31, 0).radial(5) + one.at(0, 0.39, 0);
}

Mesh baguetteBasket() {
    const Mesh stick = loaf({0.055, 0.05, 0.4}, 0xdc9a48).turnedX(100).at(0, 0.62, 0.08);
    return basket(0.22, 0.55) + stick.radial(4);
}

Mesh sack(Hex contents) {
    const Outline cloth{{0.2, 0}, {0.28, 0.1}, {0.27, 0.3}, {0.22, 0.46}, {0.27, 0.48}, {0.26, 0.55}, {0.2, 0.54}};
    return lathe(cloth, 0xdcc498, 10, 180) + lathe({{0.21, 0.53}, {0.1, 0.62}, {0, 0.65}}, contents, 10);
}

Mesh lantern() {
    const Mesh cage = lathe({{0, -0.46}, {0.1, -0.44}, {0.1, -0.41}}, kIron, 4) +
                      lathe({{0.09, -0.41}, {0.135, -0.18}}, glowing(0xffd27c), 4) +
                      lathe({{0, -0.18}, {0.19, -0.18}, {0.04, -0.07}, {0.015, 0}}, kIron, 4);
    return cage.smoothed(0).turnedY(45);
}

Mesh flowers(Vec3 radii, Hex blossom, int count) {
    Mesh mesh = ellipsoid(radii, kGreen, 8);
    for (int i = 0; i < count; ++i) {
        const double across = 1.5 * (i + 0.5) / count - 0.75;
        const double turn = 5 + 45 * (i % 2);
        const double girth = std::sqrt(1 - across * across);
        const Vec3 site(across, girth * sinDeg(turn), girth * cosDeg(turn));
        const Hex petals = i % 3 == 1 ? blend(blossom, kLinen, 0.7) : blossom;
        mesh += lathe({{0.085, 0}, {0, 0.03}}, petals, 6).twoSided().aimed(site).at(site * radii);
    }
    return mesh;
}

}  // namespace inkpass::modeller::market
