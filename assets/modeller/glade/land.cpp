#include <algorithm>

#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

Vec2 outwardAt(const Outline& rim, std::size_t i) {
    const Vec2 along = glm::normalize(rim[(i + 1) % rim.size()] - rim[(i + rim.size() - 1) % rim.size()]);
    return {-along.y, along.x};
}

/// Banded earth under a scalloped lip of turf.
Mesh terrace(const Outline& rim, double foot, double top) {
    const auto stratum = [&](double reach, double share, double rough) {
        Points points;
        for (std::size_t i = 0; i < rim.size(); i += 3) {
            const double height = glm::mix(foot - 0.05, top - 0.1, share);
            const double lump = rough * noise(onMap(rim[i] * 0.8, height * 2));
            points.push_back(onMap(rim[i] + outwardAt(rim, i) * (reach + lump * 0.5), height + lump));
        }
        return points;
    };
    const auto lip = [&](double reach, double drop, double scallop) {
        Points points;
        for (std::size_t i = 0; i < rim.size(); ++i) {
            const double drip = scallop * std::abs(sinDeg(45.0 * static_cast<double>(i)));
            points.push_back(onMap(rim[i] + outwardAt(rim, i) * reach, top - drop - drip));
        }
        return points;
    };
    const Points low = stratum(0.12, 0.28, 0.2);
    const Points high = stratum(0.05, 0.54, 0.2);
    Mesh mesh = loft({stratum(0.25, 0, 0), low}, 0xb57c4e) + loft({low, high}, 0xd6a169) +
                loft({high, stratum(-0.05, 1, 0)}, kEarth);
    mesh += loft({lip(-0.08, 0.24, 0.2), lip(0.19, 0.19, 0.2), lip(0.16, 0.05, 0), lip(0, 0, 0)}, kTurf);
    mesh += polygon(rim, kGrass).turnedX(90).flipped().at(0, top, 0);

    Random random(3);
    for (std::size_t i = 0; i < rim.size(); i += 3) {
        if (rim[i].y < -14 || std::abs(rim[i].x) > 13 || random.chance(0.45)) continue;
        const double size = random.between(0.13, 0.27);
        const double height = random.between(foot + 0.1, top - 0.65);
        mesh += pebble({size * 1.3, size * 0.8, size * 1.3}, 0xd2c0a8, i).at(onMap(rim[i], height));
    }
    return mesh;
}

Mesh lawn() {
    Mesh mesh = oval(Vec2(30), kGrass, 24).turnedX(-90);
    Random random(12);
    std::vector<Vec2> taken;
    for (std::uint64_t i = 0; i < 150; ++i) {
        const Vec2 at{random.around(15), random.between(-5, 16)};
        if (std::ranges::any_of(taken, [&](Vec2 other) { return glm::distance(at, other) < 3; })) continue;
        taken.push_back(at);
        const Vec2 radii{random.between(0.8, 1.35), random.between(0.6, 1.1)};
        mesh += puddle(radii, i % 2 == 0 ? 0x9ed350 : 0x7ac24a, i).at(onMap(at, 0.006));
    }
    return mesh;
}

Mesh paths() {
    Mesh mesh = puddle({1.3, 1.2}, kSand, 5).at(kFire).at(0, 0.016, 0);
    Random random(8);
    for (const Points& line : footpaths()) {
        mesh += trail(line, 1.45, 0.3, kSand).at(0, 0.016, 0);
        for (std::size_t i = 1; i < line.size(); i += 2) {
            const Vec3 at = line[i] + random.within({0.4, 0, 0.1});
            const double size = random.between(0.13, 0.27);
            if (at.z < kPipkin.z - 2) mesh += aboveGround(pebble({size * 1.2, 0.055, size}, 0xd8d0c2, i, 9)).at(at);
        }
    }
    return mesh;
}

Mesh stairs() {
    constexpr int kSteps = 6;
    Mesh mesh;
    for (int step = 0; step < kSteps; ++step) {
        const double top = kLowerHeight * (kSteps - step) / kSteps + 0.03;
        const double front = 0.5 + 0.34 * step;
        const double joint = step % 2 == 0 ? 0.3 : -0.35;
        mesh += block({-0.9, -0.1, front - 0.7}, {joint, top, front}, 0xd8d0c2, 0.05);
        mesh += block({joint, -0.1, front - 0.7}, {0.9, top, front}, 0xcbc3ba, 0.05);
    }
    const Vec3 upper(1.02, kLowerHeight + 0.7, 0.1);
    const Vec3 lower(1.02, 0.85, 2.1);
    Mesh rail = rod(spline<Vec3>({upper, (upper + lower) / 2.0 - Vec3(0, 0.16, 0), lower}, 3), 0.035, kCream);
    for (const Vec3& head : {upper, lower})
        rail += rod({{head.x, 0, head.z}, head}, 0.075, kBark, 8) + ball(0.11, kPlank).at(head);
    return mesh + rail.paired();
}

}  // namespace

void buildLand(Scene& scene) {
    shadowless(scene.add("lawn", lawn()));
    shadowless(scene.add("paths", paths()));
    shadowless(scene.add("lower-terrace", terrace(lowerTerrace(), 0, kLowerHeight)));
    shadowless(scene.add("upper-terrace", terrace(upperTerrace(), kLowerHeight, kUpperHeight)));
    scene.add("stairs", stairs(), kStairs);
}

}  // namespace inkpass::modeller::glade
