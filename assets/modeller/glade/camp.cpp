#include <array>
#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"
#include "kit/lettering.hpp"

namespace inkpass::modeller::glade {

namespace {

/// Lies along X, centred.
Mesh timber(double length, double radius) {
    const Mesh end =
        oval(Vec2(radius * 0.8), 0xefcf96, 10).at(0, 0, 0.004) + oval(Vec2(radius * 0.4), kPlank, 8).at(0, 0, 0.008);
    return rod({{-length / 2, 0, 0}, {length / 2, 0, 0}}, radius, kBark, 12) +
           end.turnedY(90).at(length / 2, 0, 0).paired();
}

Mesh hearth() {
    Mesh mesh = oval(Vec2(0.52), 0x7a5a48).turnedX(-90).at(0, 0.03, 0) +
                timber(0.6, 0.065).turnedZ(-32).at(0.2, 0.19, 0).radial(5);
    for (int i = 0; i < 10; ++i)
        mesh += pebble({0.17, 0.12, 0.13}, i % 2 == 0 ? kStone : 0xa9aab8, i, 10).at(0, 0.07, 0.56).turnedY(36 * i);
    return mesh;
}

Mesh picnic() {
    Mesh mesh = timber(0.42, 0.3).turnedZ(90).at(0, 0.21, 0);
    Mesh teapot = ellipsoid({0.15, 0.125, 0.15}, kTeal, 12) + ball(0.035, kCream, 6).at(0, 0.14, 0) +
                  hoop(0.07, 0.017, kTeal, 10).turnedX(90).at(-0.17, 0.02, 0);
    teapot += tube({{0.11, -0.03, 0, 0.045}, {0.2, 0.01, 0, 0.03}, {0.25, 0.09, 0, 0.02}}, kTeal, 6);
    return mesh + teapot.at(0, 0.54, 0);
}

Mesh appleBasket() {
    Mesh mesh = lathe({{0.18, 0}, {0.27, 0.24}, {0, 0.2}}, kPlank, 12) + hoop(0.27, 0.03, kStraw, 12).at(0, 0.24, 0);
    mesh += hoop(0.26, 0.022, kStraw, 14)
                .without([](const Face& face) { return face.centre().z > 0; })
                .turnedX(90)
                .at(0, 0.26, 0);
    return mesh + ball(0.095, kRed).at(0, 0.27, 0.13).radial(4) + ball(0.095, kRed).at(0.42, 0.09, 0.14);
}

Mesh signpost() {
    const Mesh arrow = extrude({{-0.4, -0.12}, {0.3, -0.12}, {0.48, 0}, {0.3, 0.12}, {-0.4, 0.12}}, 0.05, 0xefcf96);
    return cylinder(0.06, 1.5, kBark, 8) +
           (arrow + lettering("POND", 0.12, kInk).at(0, 0, 0.03)).turnedZ(-5).at(0.08, 0.95, 0.08) +
           (arrow.scaled(-1, 1, 1) + lettering("HOME", 0.12, kInk).at(0, 0, 0.03)).turnedZ(-6).at(-0.06, 1.27, 0.08);
}

Mesh picketFence(const Points& line) {
    const Mesh picket = extrude({{-0.08, 0}, {0.08, 0}, {0.08, 0.66}, {0, 0.78}, {-0.08, 0.66}}, 0.05, kCream);
    Mesh mesh;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const Vec3 run = line[i + 1] - line[i];
        mesh += picket.turnedZ(4 * noise(line[i] * 5.0))
                    .at(0, 0, 0.04)
                    .turnedY(glm::degrees(std::atan2(-run.z, run.x)))
                    .at(line[i]);
        if (i + 2 < line.size())
            mesh += beam(line[i], line[i + 1], {0.04, 0.08}, kCream).at(0, 0.22, 0).repeated(2, {0, 0.3, 0});
    }
    return mesh;
}

/// A lamp post on the origin, with flags strung from it to `far`.
Mesh bunting(Vec3 far) {
    const Vec3 head(0, 2.6, 0);
    const auto cord = [&](double t) { return glm::mix(head, far, t) - Vec3(0, 1.5 * t * (1 - t), 0); };
    constexpr std::array kFlags{kRed, kGold, kTeal, kCream, kPink};
    constexpr int kCount = 9;
    Points line{head};
    Mesh flags;
    for (int i = 0; i < kCount; ++i) {
        const Vec3 from = cord((i + 0.12) / kCount);
        const Vec3 to = cord((i + 0.88) / kCount);
        flags.addFace({from, to, (from + to) / 2.0 - Vec3(0, 0.3, 0)}, kFlags[i % kFlags.size()]);
        line.push_back(cord((i + 1.0) / kCount));
    }
    const Mesh lantern = lathe({{0, -0.3}, {0.1, -0.3}, {0.14, 0}}, glowing(0xffe08a), 8) +
                         lathe({{0, 0}, {0.2, 0}, {0.02, 0.15}, {0.015, 0.25}}, kIron, 8);
    return flags.twoSided() + rod(line, 0.014, kBark, 4) + cylinder(0.06, 2.7, kBark, 8) +
           ball(0.09, kPlank, 8).at(0, 2.72, 0) + rod({{0, 2.3, 0}, {0.48, 2.38, 0}}, 0.035, kBark) +
           lantern.at(0.4, 2.12, 0);
}

}  // namespace

void buildCamp(Scene& scene) {
    scene.add("hearth", hearth(), kFire);
    scene.emitters.push_back(
        {.name = "camp-fire", .position = kFire + Vec3(0, 0.15, 0), .size = 0.58, .start = -30, .seed = 2});
    scene.emitters.push_back({.name = "camp-smoke",
                              .kind = "smoke",
                              .position = kFire + Vec3(0, 0.8, 0),
                              .size = 0.16,
                              .start = -30,
                              .seed = 3,
                              .wind = Vec3(-0.12, 0, 0)});
    scene.add("log-seat", timber(1.6, 0.22), kFire + Vec3(-1.35, 0.2, -0.3), 62);
    scene.add("tea-table", picnic(), kFire + Vec3(-0.6, 0, 1.45));
    scene.add("basket", appleBasket(), kFire + Vec3(1.45, 0, 1.2), 10);
    scene.add("signpost", signpost(), {2.55, 0, -1.5}, -8);
    scene.add("fence", picketFence(spline<Vec3>({{-8.6, 0, 0.2}, {-7.9, 0, 1.7}, {-6.5, 0, 2.4}, {-4.9, 0, 2.2}}, 5)));
    const Vec3 post(-0.9, 0, -0.9);
    scene.add("bunting", bunting(kHut + Vec3(2.2, 2.6, 0) - post), post);
}

}  // namespace inkpass::modeller::glade
