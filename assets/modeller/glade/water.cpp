#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

constexpr double kWaterLevel = 0.04;

Mesh ripple(double radius, double from, double to) {
    return surface(
        8, 1,
        [&](double u, double v) {
            return onMap(bearing(glm::mix(from, to, u)) * (radius - 0.12 * v * sinDeg(180 * u)), 0);
        },
        0xbdeef8);
}

Mesh pond() {
    const auto shore = [](double angle) {
        return bearing(angle) * kPondRadii * (0.97 + 0.07 * sinDeg(3 * angle + 40));
    };
    const auto contour = [&](double share, double height) {
        Points points;
        for (int angle = 0; angle < 360; angle += 9) points.push_back(onMap(shore(angle) * share, height));
        return points;
    };
    Mesh mesh = loft({contour(1.1, 0), contour(1.04, 0.1), contour(0.98, kWaterLevel)}, kSand);
    mesh += loft({contour(0.98, kWaterLevel), contour(0.82, kWaterLevel)}, kWater);
    mesh += loft({contour(0.82, kWaterLevel), contour(0, kWaterLevel)}, 0x2b94d8);
    Random random(5);
    for (const int angle : {8, 17, 52, 62, 70, 100, 112, 140, 152, 196, 208, 218, 250, 292, 301, 338}) {
        const double size = random.between(0.15, 0.3);
        mesh += pebble({size * 1.2, size * 0.8, size}, angle % 4 == 0 ? kStone : 0xa9aab8, angle, 10)
                    .at(onMap(shore(angle) * 1.04, 0.08));
    }
    for (const double radius : {1.1, 1.5, 2.0})
        mesh += (ripple(radius, -70, -15) + ripple(radius + 0.1, 0, 55)).at(0.45, kWaterLevel + 0.008, -2.2);
    return aboveGround(mesh);
}

Mesh lilies() {
    Outline notched{{0, 0}};
    for (int angle = 20; angle <= 340; angle += 32) notched.push_back(bearing(angle) * 0.28);
    const Mesh pad = polygon(notched, kGrass).turnedX(-90).at(0, 0.015, 0);
    const Mesh petal = ellipsoid({0.05, 0.11, 0.03}, kPink, 6).at(0, 0.1, 0);
    const Mesh bloom = petal.turnedX(58).radial(6) + ball(0.055, kGold, 6).at(0, 0.08, 0);
    return pad + bloom.at(0, 0.02, 0) + pad.scaled(0.75).turnedY(130).at(0.52, 0, 0.2) +
           pad.scaled(0.6).turnedY(250).at(-0.2, 0, 0.5);
}

/// Ropes of water that pour from the origin towards +Z and land `drop` below.
void addWaterfall(Scene& scene, const std::string& name, Vec3 lip, double drop, double yaw) {
    constexpr double kThrow = 0.6;
    Mesh ropes;
    for (int i = -2; i <= 2; ++i) {
        const double x = 0.23 * i;
        const std::vector<Vec4> fall{{x, -0.12, -0.6, 0.15},
                                     {x, -0.07, 0.15, 0.16},
                                     {x * 1.05, -drop * 0.35, kThrow * 0.8, 0.16},
                                     {x * 1.15, -drop, kThrow, 0.18}};
        ropes += tube(spline(fall, 3), i % 2 == 0 ? 0x6fd0ec : 0xb4ebf8, 8);
    }
    ropes += pebble({0.3, 0.24, 0.4}, kStone, 2, 10).at(0.86, 0.02, -0.2).paired();
    const Object& waterfall = scene.add(name, ropes, lip, yaw);
    const Mesh foam = cluster({{-0.6, 0, 0, 0.2}, {-0.12, 0, 0.15, 0.25}, {0.42, 0, 0.12, 0.2}}, kFoam, 10);
    for (const int side : {0, 1}) {
        Object& churn = attach(scene, waterfall, "foam", foam, {0, -drop + 0.02, kThrow + 0.2 * side});
        churn.rotation.y = 180 * side;
        churn.bob = Bob{.height = 0.05, .period = 0.7, .phase = 0.5 * side};
    }
    const Mesh streak = ellipsoid({0.035, 0.17, 0.04}, kFoam, 6);
    for (int i = 0; i < 4; ++i) {
        // Each streak slides down the front of the fall and climbs back hidden inside it.
        const double x = 0.25 * (i - 1.5);
        attach(scene, waterfall, "streak", streak, {x, 0, 0}).path =
            Path{.points = {{0, -drop * 0.35, kThrow * 0.8 + 0.12},
                            {0, -drop * 0.7, kThrow + 0.1},
                            {0, -drop, kThrow + 0.1},
                            {0, -drop * 0.7, kThrow - 0.15}},
                 .speed = 1.8,
                 .offset = 0.77 * i * drop,
                 .turn = false};
    }
}

/// Spans the X axis.
Mesh footbridge() {
    const auto deck = [](double t) { return Vec3(1.25 * t, 0.42 - 0.36 * t * t, 0); };
    Mesh mesh;
    Points rail;
    for (int i = -4; i <= 4; ++i) {
        const double t = i / 4.0;
        mesh += box({0.3, 0.08, 1.1}, i % 2 == 0 ? kPlank : 0xdba869).turnedZ(-28 * t).at(deck(t));
        rail.push_back(deck(t) + Vec3(0, 0.55, 0));
    }
    Mesh side = rod(rail, 0.05, kRed);
    for (const double t : {-1.0, -0.35, 0.35, 1.0})
        side += (cylinder(0.05, 0.62, kRed, 6) + ball(0.075, kGold, 6).at(0, 0.66, 0)).at(deck(t));
    return mesh + side.at(0, 0, 0.5) + side.at(0, 0, -0.5);
}

}  // namespace

void buildWater(Scene& scene) {
    shadowless(scene.add("pond", pond(), kPond));
    const Points spring = spline<Vec3>(
        {{9, kUpperHeight, -22}, {10, kUpperHeight, -15}, {7.8, kUpperHeight, -10.5}, {7.7, kUpperHeight, -7.35}}, 5);
    Mesh stream;
    for (const Points& line : {streamBed(), spring})
        stream += trail(line, 1.6, 0.1, kSand).at(0, 0.015, 0) + trail(line, 1.2, 0.1, kWater).at(0, 0.03, 0);
    shadowless(scene.add("stream", stream));
    addWaterfall(scene, "lower-falls", streamBed().back(), kLowerHeight, -18);
    addWaterfall(scene, "upper-falls", spring.back(), kUpperHeight - kLowerHeight, -18);
    scene.add("footbridge", footbridge(), {6.3, kLowerHeight, -3.9}, -24);
    scene.models["lilies"] = lilies();
    for (const Vec3& at : Points{{-1.5, 0, 1.5}, {0.5, 0, 2.0}, {1.8, 0, -0.6}}) {
        shadowless(scene.place("lilies", kPond + at + Vec3(0, kWaterLevel, 0), at.x * 70));
    }
}

}  // namespace inkpass::modeller::glade
