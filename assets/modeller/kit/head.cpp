#include "kit/head.hpp"

#include "kit/shapes.hpp"

namespace inkpass::modeller {
namespace {

constexpr Hex kPupil = 0x1c1614;

/// A point `lift` metres off the skull. Bearing 0 is the nose and 90 the left ear; latitude 90 is the crown.
Vec3 onSkull(double bearing, double latitude, double lift = 0) {
    const Vec3 unit(sinDeg(bearing) * cosDeg(latitude), sinDeg(latitude), cosDeg(bearing) * cosDeg(latitude));
    const double jaw = glm::max(-unit.y, 0.0);
    return unit * (Vec3(0.101, 0.124, 0.11) + lift) + Vec3(0, 0, 0.032 * jaw * jaw);
}

Mesh skull(Hex skin) {
    const auto point = [](double u, double v) { return onSkull(360 * u, 180 * v - 90); };
    return surface(14, 8, point, skin);
}

/// The latitudes at which hair ends.
struct Hairline {
    double brow;
    double ear;
    double nape;
};

/// A shell over the skull whose rim turns in, so that the hair has a thickness and an outline of its own.
/// `bulk` gives that thickness by bearing and latitude.
Mesh hairShell(Hairline line, Hex color, const std::function<double(double, double)>& bulk) {
    constexpr int kRows = 6;
    const auto point = [&](double u, double v) {
        const double bearing = 360 * u - 180;
        const double aside = std::abs(bearing);
        const double parting = 7 * sinDeg(bearing * 2) * (1 - glm::smoothstep(45.0, 90.0, aside));
        const double rim = glm::mix(glm::mix(line.brow, line.ear, glm::smoothstep(40.0, 85.0, aside)), line.nape,
                                    glm::smoothstep(95.0, 150.0, aside)) +
                           parting;
        if (v == 0) return onSkull(bearing, rim, -0.008);
        if (v == 1) return onSkull(0, 90, bulk(90, 90));
        const double latitude = glm::mix(rim, 90.0, (v * kRows - 1) / (kRows - 1));
        return onSkull(bearing, latitude, bulk(bearing, latitude));
    };
    return surface(18, kRows, point, color).smoothed(65);
}

/// Three locks swept up from the brow.
Mesh forelocks(Hex color) {
    Mesh mesh;
    for (const double bearing : {-28.0, 0.0, 28.0}) {
        mesh += tube({{onSkull(bearing * 2, 74, -0.004), 0.026},
                      {onSkull(bearing, 50, 0.016), 0.031},
                      {onSkull(bearing + 8, 40, 0.04), 0.018},
                      {onSkull(bearing + 16, 42, 0.064), 0}},
                     color, 6);
    }
    return mesh;
}

Mesh hair(Hair style, Hex color) {
    const auto close = [](double, double latitude) { return 0.012 + 0.006 * sinDeg(latitude); };
    const auto curls = [](double bearing, double latitude) {
        return 0.028 + 0.018 * sinDeg(latitude) + 0.006 * cosDeg(bearing * 9) * sinDeg(latitude * 7) * cosDeg(latitude);
    };
    const auto flared = [](double, double latitude) { return 0.016 + 0.034 * glm::smoothstep(-5.0, 50.0, -latitude); };
    switch (style) {
        case Hair::Bald: return {};
        case Hair::Short: return hairShell({32, 4, -36}, color, close);
        case Hair::Quiff: return hairShell({34, 4, -30}, color, close) + forelocks(color);
        case Hair::Curly: return hairShell({32, 2, -34}, color, curls);
        case Hair::Bob: return hairShell({25, -44, -46}, color, flared);
        case Hair::Bun:
            return hairShell({30, -2, -36}, color, close) + ellipsoid(Vec3(0.055), color, 8).at(0, 0.115, -0.1);
        case Hair::Ponytail:
            return hairShell({28, -2, -36}, color, close) + tube({{0, 0.05, -0.1, 0.016},
                                                                  {0, 0.062, -0.15, 0.028},
                                                                  {0, 0.02, -0.185, 0.04},
                                                                  {0, -0.06, -0.18, 0.034},
                                                                  {0.01, -0.17, -0.16, 0}},
                                                                 color, 7);
    }
    return {};
}

/// A thin band lying on the face, through points of (bearing, latitude). Being flat, it gets no outline of its own.
Mesh faceLine(const Outline& path, double degreesWide, double lift, Hex color) {
    const int pieces = static_cast<int>(path.size()) - 1;
    const auto point = [&](double u, double v) {
        const Vec2 along = path[std::lround(u * pieces)];
        return onSkull(along.x, along.y + (v - 0.5) * degreesWide, lift);
    };
    return surface(pieces, 1, point, color);
}

/// Shaded almost as the face around it is: with true normals, edge passes turn a distant nose into a black blot.
Mesh nose(Hex color) {
    Mesh mesh = ellipsoid({0.014, 0.021, 0.018}, color, 8).turnedX(-20).at(onSkull(0, -11));
    for (Face& face : mesh.faces) {
        for (Corner& corner : face.corners) corner.normal = glm::normalize(corner.normal * 0.25 + Vec3(0, -0.1, 1));
    }
    return mesh;
}

Mesh beard(Hex color) {
    const auto point = [](double u, double v) {
        const double bearing = 176 * u - 88;
        const double top = glm::mix(-37.0, -4.0, glm::smoothstep(15.0, 88.0, std::abs(bearing)));
        return onSkull(bearing, glm::mix(-85.0, top, v), 0.002 + 0.014 * sinDeg(180 * v) * sinDeg(180 * u));
    };
    return surface(8, 4, point, color) + faceLine({{-19, -28}, {-9, -23}, {9, -23}, {19, -28}}, 6, 0.003, color);
}

Mesh glasses() {
    const Mesh rim = lathe({{0.031, 0}, {0.026, 0}}, kPupil, 10).twoSided().turnedX(90).scaled(1.1, 0.9, 1);
    return (rim.turnedY(10).at(0.042, 0.002, 0.114) +
            rod({{0.074, 0.01, 0.108}, {0.1, 0.012, 0.05}, {0.104, 0.01, 0}}, 0.003, kPupil, 3))
               .paired() +
           panel({0.02, 0.005}, kPupil).at(0, 0.008, 0.12);
}

}  // namespace

Mesh modelHead(const Head& head) {
    Mesh side = lathe({{0.009, 0}, {0, 0}}, kPupil, 8).turnedX(90).scaled(1, 1.4, 1).turnedY(22).at(onSkull(23, 0));
    side += faceLine({{12, 14}, {24, 16}, {36, 13}}, 3.4, 0.0015, darker(head.hairColor, 0.25));
    side += ellipsoid({0.012, 0.026, 0.018}, head.skin, 6).turnedY(-20).at(onSkull(92, -8, 0.002));

    Mesh mesh = skull(head.skin) + side.paired() + hair(head.hair, head.hairColor) + head.hat;
    mesh += nose(blend(head.skin, 0xc8604a, 0.14));
    mesh += faceLine({{-16, -27}, {-7, -30.5}, {7, -30.5}, {16, -27}}, 2.6, 0.001, blend(head.skin, 0x50140f, 0.7));
    if (head.beard) mesh += beard(head.hairColor);
    if (head.glasses) mesh += glasses();
    return mesh;
}

}  // namespace inkpass::modeller
