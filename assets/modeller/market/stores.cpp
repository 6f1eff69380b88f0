#include "kit/shapes.hpp"
#include "market/palette.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

constexpr double kBarrelHeight = 0.86;
constexpr double kCrateSide = 0.62;

Mesh barrel() {
    const auto girth = [](double y) { return 0.28 + 0.075 * sinDeg(180 * y / kBarrelHeight); };
    Outline profile;
    for (int i = 0; i <= 5; ++i) profile.emplace_back(girth(kBarrelHeight * i / 5), kBarrelHeight * i / 5);
    profile.insert(profile.end(), {{0.25, kBarrelHeight}, {0.25, kBarrelHeight - 0.03}, {0, kBarrelHeight - 0.03}});
    Mesh mesh = lathe(profile, kWood, 14).painted([](const Face& face) {
        const double stave = glm::degrees(std::atan2(face.centre().x, face.centre().z)) * 14 / 360 + 14;
        return face.normal().y < 0.9 && static_cast<int>(stave) % 2 == 0 ? darker(kWood, 0.1) : kWood;
    });
    for (const double y : {0.16, 0.64})
        mesh += lathe({{girth(y) + 0.006, y}, {girth(y + 0.06) + 0.006, y + 0.06}}, 0x5c5860, 14);
    return mesh;
}

Mesh crate() {
    const double half = kCrateSide / 2;
    const Mesh side =
        box({kCrateSide - 0.16, 0.08, 0.04}, kWood).at(0, 0.04, half - 0.02).repeated(2, {0, kCrateSide - 0.08, 0}) +
        box({0.08, kCrateSide, 0.08}, kWood).at(half - 0.04, half, half - 0.04) +
        box({0.07, 0.68, 0.03}, kWood).turnedZ(45).at(0, half, half - 0.022);
    return box(Vec3(kCrateSide - 0.06), kPine).at(0, half + 0.015, 0) + side.radial(4);
}

/// A table between two benches, laid for the inn's guests.
Mesh trestle() {
    const Mesh half = box({0.3, 0.06, 1.8}, kWood).at(0.68, 0.44, 0) +
                      beam({0.72, 0, 0}, {0.2, 0.74, 0}, {0.08, 0.1}, kOak).at(0, 0, -0.65).repeated(2, {0, 0, 1.3});
    return half.paired() + box({1.6, 0.08, 0.07}, kOak).at(0, 0.37, 0.65).radial(2) +
           box({0.8, 0.07, 1.8}, kPine, 0.015).at(0, 0.76, 0) + jug(kBlue).scaled(0.8).at(0.05, 0.795, 0.4) +
           loaf({0.09, 0.075, 0.19}, 0xdc9a48).at(-0.1, 0.795, -0.1) + cheese(0.15).at(0.1, 0.795, -0.5);
}

/// Sits upright. Its tail is a model of its own, so that it can swing.
void seatCat(Scene& scene, Vec3 site, double yaw) {
    const Hex fur = 0xe89040;
    const Mesh half = lathe({{0.04, 0}, {0, 0.075}}, fur, 6).turnedZ(-18).at(0.045, 0.385, 0.045) +
                      ellipsoid({0.011, 0.014, 0.008}, 0x2a2630, 6).at(0.036, 0.36, 0.118) +
                      tube({{0.04, 0.2, 0.06, 0.03}, {0.036, 0.03, 0.09, 0.022}}, fur, 6) +
                      ellipsoid({0.028, 0.02, 0.04}, kLinen, 8).at(0.036, 0.02, 0.105) +
                      ellipsoid({0.055, 0.075, 0.09}, fur, 10).at(0.07, 0.07, -0.01);
    const Mesh body =
        tube(spline(
                 std::vector<Vec4>{
                     {0, 0, -0.03, 0.1}, {0, 0.11, -0.02, 0.105}, {0, 0.22, 0.02, 0.075}, {0, 0.31, 0.04, 0.05}},
                 2),
             fur, 12) +
        ellipsoid({0.088, 0.072, 0.076}, fur, 14).at(0, 0.345, 0.05) +
        ellipsoid({0.036, 0.024, 0.026}, kLinen, 8).at(0, 0.325, 0.112) +
        ellipsoid({0.01, 0.007, 0.007}, kRose, 6).at(0, 0.338, 0.135);
    scene.add("cat", body + half.paired(), site, yaw);
    const std::vector<Vec4> curl{{0, 0, 0, 0.022},
                                 {0, 0.02, -0.12, 0.021},
                                 {0, 0.13, -0.18, 0.02},
                                 {0, 0.24, -0.15, 0.019},
                                 {0, 0.3, -0.2, 0.012}};
    Object& tail = scene.add("cat-tail", tube(spline(curl, 3), fur, 6).turnedY(50), {-0.04, 0.04, -0.08});
    tail.parent = "cat";
    tail.swing = Swing{.axis = {0, 0, 1}, .angle = 22, .period = 2.8};
}

}  // namespace

void placeStores(Scene& scene) {
    scene.models["barrel"] = barrel();
    scene.models["crate"] = crate();
    scene.models["trestle"] = trestle();
    scene.models["pumpkin"] = pumpkin(kOrange);
    scene.models["sack"] = sack(kStraw);
    scene.models["apple-basket"] = basketOf(kLime, 14) + cylinder(0.006, 0.035, kOak, 4).at(0, 0.47, 0) +
                                   ellipsoid({0.04, 0.006, 0.02}, kGreen, 6).turnedZ(25).at(0.04, 0.51, 0);
    scene.models["flower-tub"] = basket(0.34, 0.4) + flowers({0.26, 0.2, 0.2}, kRose, 3).at(0, 0.48, 0.15).radial(3) +
                                 flowers(Vec3(0.2), kYellow, 2).turnedX(-50).at(0, 0.62, 0);

    // Each site is x, y, z and yaw.
    const auto scatter = [&](const std::string& model, const std::vector<Vec4>& sites) {
        for (const Vec4& site : sites) scene.place(model, Vec3(site), site.w);
    };
    const Vec3 perch(-0.68, 0, 4.25);
    scatter("barrel", {{perch, 0},
                       {-0.95, 0, -5.75, 0},
                       {8.1, 0, 0.35, 0},
                       {7.1, 0, -5.2, 0},
                       {-5.4, 0, 2.1, 0},
                       {-10.3, 0, -1.2, 0},
                       {-10.3, 0, -0.45, 0},
                       {3.6, 0, 10.3, 0},
                       {4.35, 0, 10.4, 0}});
    scatter("crate", {{-1.46, 0, 4.25, 20},
                      {7.2, 0, -4.3, 10},
                      {7.9, 0, -4.5, -8},
                      {7.5, kCrateSide, -4.4, 25},
                      {2.3, 0, -7.2, 15},
                      {-6.3, 0, 7, 10},
                      {-6.3, kCrateSide, 7, 35},
                      {10.3, 0, 6, 5},
                      {-6.1, 0, 1.7, 40}});
    scatter("pumpkin", {{4.75, 0, 3.6, 0}, {5.2, 0, 3.95, 50}, {2.3, kCrateSide - 0.015, -7.2, 0}});
    scatter("sack", {{-2.2, 0, 4.6, 0}, {7.6, 0, 1.7, 0}, {-5.7, 0, 7.5, 0}});
    scatter("trestle", {{2.2, 0, 9.4, 84}, {-3.4, 0, 9.2, 100}});
    scatter("apple-basket", {{-1.46, kCrateSide - 0.015, 4.25, 0}});
    scatter("flower-tub", {{-3.4, 0, -8.75, 0},
                           {2.75, 0, -8.5, 0},
                           {-6.5, 0, -8.6, 0},
                           {10.4, 0, -2, -90},
                           {-10.4, 0, 2.2, 90},
                           {-0.8, 0, 10.5, 180}});
    seatCat(scene, perch + Vec3(0, kBarrelHeight - 0.03, 0), 32);
}

}  // namespace inkpass::modeller::market
