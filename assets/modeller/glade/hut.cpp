#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

constexpr double kWallRadius = 2;

/// Moves something that faces +Z onto the round wall.
Mesh onWall(const Mesh& mesh, double angle, double height) {
    return mesh.at(0, height, kWallRadius).turnedY(angle);
}

Mesh roundWindow() {
    Material pane(0x605030);
    pane.glow = 0xf5cf7a;
    return oval(Vec2(0.33), pane, 14).at(0, 0, 0.04) + hoop(0.35, 0.06, kBark, 14).turnedX(90).at(0, 0, 0.05) +
           box({0.66, 0.05, 0.14}, kBark) + box({0.05, 0.66, 0.15}, kBark);
}

Mesh windowBox() {
    Mesh mesh = box({0.9, 0.2, 0.3}, kTeal, 0.03) + ball(0.14, kLeaf, 8).at(-0.3, 0.13, 0).repeated(4, {0.2, 0, 0});
    for (int i = 0; i < 5; ++i)
        mesh += ball(0.065, i % 2 == 0 ? kRed : kPink, 6).at(0.17 * (i - 2), 0.19 + 0.06 * (i % 2), 0.11);
    return mesh.at(0, -0.56, 0.13);
}

Mesh frontDoor() {
    const Outline shape = archway(1.1, 1.7);
    Points frame;
    for (const Vec2& point : shape) frame.emplace_back(point, 0.07);
    Mesh mesh = extrude(shape, 0.2, kTeal) + rod(frame, 0.1, kBark, 8);
    for (const double x : {-0.26, 0.0, 0.26})
        mesh += block({x - 0.01, 0, 0}, {x + 0.01, 1.62, 0.105}, darker(kTeal, 0.25));
    mesh += roundWindow().scaled(0.48).at(0, 1.25, 0.1) + ball(0.065, kGold, 8).at(0.36, 0.78, 0.15);
    return mesh + ellipsoid({0.8, 0.12, 0.55}, 0xd8d0c2, 14, 0.35).at(0, 0, 0.25);
}

Mesh hutWalls() {
    Mesh mesh = lathe({{kWallRadius, 0}, {kWallRadius, 2.7}}, 0xf3e2c0, 28) +
                lathe({{kWallRadius, 2.02}, {kWallRadius + 0.08, 2.04}, {kWallRadius + 0.08, 2.2}}, kBark, 28);
    for (const int angle : {26, 72, 118, 180, 242, 288, 334}) mesh += onWall(box({0.15, 2.2, 0.12}, kBark), angle, 1.1);
    for (int angle = 27; angle <= 335; angle += 14) {
        mesh += onWall(pebble({0.26, angle % 3 == 0 ? 0.3 : 0.22, 0.16}, angle % 4 == 1 ? kStone : 0xa9aab8, angle),
                       angle, 0.14);
    }
    mesh += (onWall(roundWindow() + windowBox(), 49, 1.4) + onWall(roundWindow(), 149, 1.4)).paired();
    return aboveGround(mesh) + onWall(frontDoor(), 0, 0.08);
}

Mesh thatch() {
    Mesh mesh = lathe({{1.9, 2.4}, {2.45, 2.25}}, darker(kStraw, 0.2), 24);
    for (int tier = 0; tier < 3; ++tier) {
        const double radius = 2.6 - 0.64 * tier;
        const Outline profile{
            {radius - 0.25, -0.04}, {radius, 0.04}, {radius - 0.1, 0.26}, {radius - 0.58, 0.64}, {radius - 1.15, 1.08}};
        const int bundles = 28 - 6 * tier;
        const auto straw = [&](const Face& face) {
            const double turn = glm::degrees(std::atan2(face.centre().x, face.centre().z)) / 360 + 1;
            return blend(0xe9b04c, 0xf9d678, 0.25 * tier + 0.4 * (static_cast<int>(turn * bundles) % 2));
        };
        mesh += frill(profile, bundles, 0.15, kStraw).painted(straw).at(0, 2.3 + 0.78 * tier, 0);
    }
    mesh += tube(spline<Vec4>({{0, 4.6, 0, 0.5}, {0, 5.05, 0, 0.24}, {0.12, 5.4, 0, 0.15}, {0.42, 5.55, 0, 0.03}}, 3),
                 0xf7cf6c, 12) +
            hoop(0.25, 0.06, kRed, 12).at(0, 5.03, 0);
    // The eaves lift over the door like an eyebrow.
    mesh = mesh.warped(
        [](Vec3 p) { return p + Vec3(0, 0.3 * std::exp(-p.x * p.x * 1.3) * glm::smoothstep(1.5, 2.5, p.z), 0); });
    Points hood;
    for (int angle = -20; angle <= 200; angle += 22) hood.emplace_back(0.42 * cosDeg(angle), 0.42 * sinDeg(angle), 0);
    const Mesh dormer = cylinder(0.42, 1, 0xf3e2c0, 14).turnedX(-90) + roundWindow().scaled(0.72) +
                        rod(hood, 0.12, kStraw, 8).scaled(1, 1, 4).at(0, 0, -0.3);
    return mesh + dormer.at(0, 3.65, 1.85);
}

Mesh chimney() {
    Mesh mesh;
    for (int course = 0; course < 6; ++course) {
        mesh += box({0.62, 0.32, 0.62}, course % 2 == 0 ? kStone : 0xa9aab8, 0.06)
                    .turnedY(course % 2 * 14)
                    .at(0, -0.65 - 0.3 * course, 0);
    }
    return mesh + box({0.78, 0.16, 0.78}, kStone, 0.05).at(0, -0.44, 0) +
           lathe({{0.2, -0.4}, {0.16, -0.1}, {0.22, -0.08}, {0.22, 0}, {0, -0.04}}, 0xd9764a, 10);
}

Mesh barrel() {
    return lathe({{0.28, 0}, {0.36, 0.27}, {0.36, 0.53}, {0.29, 0.8}, {0.25, 0.8}, {0.25, 0.74}}, kPlank, 12) +
           oval(Vec2(0.26), kWater).turnedX(-90).at(0, 0.75, 0) +
           hoop(0.335, 0.025, kIron, 12).at(0, 0.18, 0).repeated(2, {0, 0.44, 0});
}

}  // namespace

void buildHut(Scene& scene) {
    const Vec3 flue(-1.35, 5.15, 0.2);
    scene.add("hut", hutWalls() + thatch() + chimney().at(flue), kHut, kHutYaw);
    scene.add("barrel", barrel(), kHut + onMap(bearing(kHutYaw - 76) * 2.5, 0));
    scene.emitters.push_back({.name = "chimney",
                              .kind = "smoke",
                              .position = kHut + rotate(flue, {0, 1, 0}, kHutYaw),
                              .size = 0.35,
                              .start = -30,
                              .seed = 1,
                              .wind = Vec3(0.25, 0, 0)});
}

}  // namespace inkpass::modeller::glade
