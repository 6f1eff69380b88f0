#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

/// A padded slab in the XY plane, rounded at the corners and soft at the edges.
Mesh pad(Vec2 size, double thickness, double rounding, Hex color) {
    const auto layer = [&](double inset, double z) {
        Points points;
        for (const Vec2& point : roundedRectangle(size - 2 * inset, rounding - inset, 3)) points.emplace_back(point, z);
        return points;
    };
    const double soft = glm::min(thickness * 0.3, rounding * 0.6);
    const double half = thickness / 2;
    const std::vector<Points> layers{layer(0, -half), layer(0, half - soft), layer(soft, half)};
    Mesh mesh = loft(layers, color);
    mesh.addFace(layers.back(), color);
    mesh.addFace(Points(layers.front().rbegin(), layers.front().rend()), color);
    return mesh.smoothed(60);
}

Mesh swivelChair(Hex fabric) {
    const Mesh castor = cylinder(0.03, 0.04, kInk, 7).turnedZ(90).at(0.02, 0.03, 0.3);
    Mesh mesh = (beam({0, 0.125, 0.02}, {0, 0.075, 0.32}, {0.045, 0.032}, kSteel) + castor).radial(5).turnedY(20);
    mesh += cylinder(0.04, 0.17, kInk, 8).at(0, 0.08, 0) + cylinder(0.022, 0.14, kSteel, 6).at(0, 0.25, 0);
    mesh += box({0.22, 0.04, 0.26}, kInk).at(0, 0.38, 0);
    mesh += pad({0.49, 0.47}, 0.085, 0.1, fabric).turnedX(-90).at(0, kSeatTop - 0.04, 0.05);

    const Mesh back =
        pad({0.44, 0.38}, 0.06, 0.1, fabric) + pad({0.2, 0.14}, 0.02, 0.04, kInk).turnedY(180).at(0, -0.05, -0.04);
    mesh += back.turnedX(-8).at(0, 0.78, -0.19);
    mesh += extrude({{0.1, 0.37},
                     {0.22, 0.37},
                     {0.255, 0.42},
                     {0.265, 0.74},
                     {0.24, 0.74},
                     {0.23, 0.43},
                     {0.21, 0.4},
                     {0.1, 0.4}},
                    0.07, kInk)
                .turnedY(90);
    const Mesh armrest = rod({{0.1, 0.385, 0}, {0.265, 0.4, 0}, {0.275, 0.64, 0}}, 0.016, kInk, 5) +
                         box({0.06, 0.028, 0.25}, kInk).at(0.275, 0.65, 0.02);
    return mesh + armrest.paired();
}

/// On a frame of bent tube.
Mesh meetingChair() {
    const Mesh side = rod({{0.25, 0.014, -0.22},
                           {0.25, 0.014, 0.22},
                           {0.25, 0.06, 0.26},
                           {0.25, 0.6, 0.24},
                           {0.25, 0.645, 0.2},
                           {0.24, 0.655, -0.2}},
                          0.014, kSteel, 5);
    return side.paired() + pad({0.48, 0.46}, 0.07, 0.07, kBrick).turnedX(-90).at(0, kSeatTop - 0.035, 0.04) +
           pad({0.47, 0.34}, 0.05, 0.08, kBrick).turnedX(-8).at(0, 0.74, -0.19);
}

Mesh cafeChair(Hex color) {
    const Mesh legs = tube({{0.19, 0, 0.2, 0.012}, {0.14, 0.45, 0.14, 0.019}}, kOak, 5) +
                      tube({{0.19, 0, -0.22, 0.012}, {0.15, 0.45, -0.15, 0.019}, {0.15, 0.8, -0.21, 0.013}}, kOak, 5);
    return legs.paired() + pad({0.4, 0.4}, 0.035, 0.11, color).turnedX(-90).at(0, kSeatTop - 0.018, 0) +
           pad({0.4, 0.17}, 0.025, 0.06, color).turnedX(-10).at(0, 0.76, -0.18);
}

Mesh sofa(int seats, Hex fabric) {
    const double half = 0.32 * seats;
    Mesh mesh = block({-half, 0.14, 0.04}, {half, 0.3, 0.82}, darker(fabric, 0.15)) +
                block({-half, 0.14, 0.02}, {half, 0.78, 0.16}, darker(fabric, 0.15), 0.02);
    mesh +=
        (block({half, 0.13, 0.02}, {half + 0.15, 0.62, 0.86}, fabric, 0.035) +
         tube({{half + 0.07, 0, 0.1, 0.015}, {half + 0.07, 0.14, 0.1, 0.028}}, kWalnut, 6).repeated(2, {0, 0, 0.68}))
            .paired();
    const Mesh cushions = pad({0.63, 0.66}, 0.16, 0.07, fabric).turnedX(-90).at(0, 0.38, 0.53) +
                          pad({0.62, 0.44}, 0.16, 0.08, fabric).turnedX(-12).at(0, 0.67, 0.24);
    mesh += cushions.at(0.32 - half, 0, 0).repeated(seats, {0.64, 0, 0});
    if (seats == 1) return mesh;
    return mesh + ellipsoid({0.19, 0.19, 0.07}, kMustard, 12, 0.5).turnedX(-20).turnedY(-30).at(half - 0.2, 0.63, 0.44);
}

}  // namespace

void modelSeating(Scene& scene) {
    scene.models["swivel-chair"] = swivelChair(0x445a7e);
    scene.models["meeting-chair"] = meetingChair();
    scene.models["cafe-chair-teal"] = cafeChair(kTeal);
    scene.models["cafe-chair-coral"] = cafeChair(kCoral);
    scene.models["sofa"] = sofa(3, kTeal);
    scene.models["armchair"] = sofa(1, kMustard);
}

}  // namespace inkpass::modeller::office
