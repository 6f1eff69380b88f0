#include "kit/lettering.hpp"
#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

Outline arc(double radius, double from, double to) {
    const int pieces = static_cast<int>((to - from) / 15);
    Outline points;
    for (int i = 0; i <= pieces; ++i) {
        const double angle = glm::mix(from, to, static_cast<double>(i) / pieces);
        points.push_back(Vec2(cosDeg(angle), sinDeg(angle)) * radius);
    }
    return points;
}

/// The company's mark: a round maze, one metre across.
Mesh roundMaze(Hex color) {
    Mesh mesh = ribbon(arc(0.47, -75, 255), 0.06, color) + ribbon(arc(0.32, 60, 375), 0.06, color) +
                ribbon(arc(0.17, 200, 500), 0.06, color);
    mesh += ribbon({{0.33, 0}, {0.46, 0}}, 0.06, color).turnedZ(-30) +
            ribbon({{0.18, 0}, {0.31, 0}}, 0.06, color).turnedZ(225);
    return mesh + polygon(arc(0.06, 0, 345), kCoral);
}

Mesh companySign() {
    const Mesh board = extrude(roundedRectangle({2.7, 0.9}, 0.08), 0.04, kNavy).at(0, 0, 0.02);
    return board + (roundMaze(kMustard).scaled(0.66).at(-0.88, 0, 0) +
                    lettering("INKPASS", 0.27, glowing(kWhite)).at(0.38, 0.08, 0) +
                    lettering("FIND YOUR WAY", 0.085, kSky).at(0.38, -0.22, 0))
                       .at(0, 0, 0.04 + kDecal);
}

Mesh wallClock() {
    Mesh face = polygon(arc(0.19, 0, 345), kWhite);
    for (int hour = 0; hour < 12; ++hour) {
        face += panel({hour % 3 == 0 ? 0.018 : 0.009, 0.035}, kInk).at(0, 0.155, kDecal).turnedZ(30 * hour);
    }
    face +=
        (ribbon({{0, 0}, {0, 0.09}}, 0.02, kInk).turnedZ(55) + ribbon({{0, 0}, {0, 0.14}}, 0.014, kInk).turnedZ(-54))
            .at(0, 0, 0.004);
    return face.at(0, 0, 0.025) +
           lathe({{0.215, 0}, {0.215, 0.045}, {0.188, 0.045}, {0.188, 0.02}}, kInk, 24).turnedX(90);
}

Mesh poster(const Mesh& art, std::string_view caption, Hex paper, Hex ink) {
    return frame({0.66, 0.9}, 0.025, 0.03, kInk) + panel({0.66, 0.9}, paper).at(0, 0, 0.01) +
           (art.at(0, 0.09, 0) + lettering(caption, 0.075, ink).at(0, -0.33, 0)).at(0, 0, 0.01 + kDecal);
}

Mesh risingBars() {
    Mesh mesh;
    for (int i = 0; i < 4; ++i) {
        const double height = 0.12 + 0.09 * i;
        mesh += panel({0.09, height}, i == 3 ? kCoral : kNavy).at(-0.19 + 0.125 * i, height / 2 - 0.27, 0);
    }
    return mesh + ribbon({{-0.23, -0.04}, {-0.08, 0.1}, {0, 0.07}, {0.17, 0.25}}, 0.022, kInk) +
           polygon({{0.1, 0.26}, {0.19, 0.18}, {0.21, 0.29}}, kInk);
}

Mesh whiteboard() {
    const Mesh node =
        ribbon({{-0.16, -0.08}, {0.16, -0.08}, {0.16, 0.08}, {-0.16, 0.08}, {-0.16, -0.08}}, 0.012, kNavy) +
        ribbon({{-0.1, 0}, {-0.04, 0.015}, {0.02, -0.01}, {0.1, 0.01}}, 0.01, kSlate);
    Mesh notes =
        lettering("THE PLAN", 0.1, kNavy).at(-0.45, 0.42, 0) + ribbon({{-0.82, 0.32}, {-0.08, 0.33}}, 0.012, kCoral);
    notes += node.at(-0.68, 0.14, 0) + node.at(-0.2, -0.06, 0) + node.at(-0.64, -0.32, 0);
    notes += ribbon({{-0.5, 0.14}, {-0.22, 0.15}, {-0.2, 0.04}}, 0.012, kCoral) +
             ribbon({{-0.2, -0.16}, {-0.23, -0.31}, {-0.46, -0.32}}, 0.012, kCoral);
    notes += roundMaze(kTeal).scaled(0.56).at(0.52, 0.14, 0);
    notes += panel({0.1, 0.1}, kMustard).turnedZ(5).at(0.28, -0.35, 0).repeated(4, {0.16, 0.008, 0});
    return frame({1.9, 1.15}, 0.025, 0.025, kGrey) + panel({1.9, 1.15}, 0xffffff).at(0, 0, 0.01) +
           notes.at(0, 0, 0.01 + kDecal) + box({0.9, 0.02, 0.08}, kGrey).at(0, -0.6, 0.04) +
           box({0.13, 0.035, 0.05}, kInk).at(0.2, -0.572, 0.05);
}

Mesh noticeBoard() {
    Random random(11);
    Mesh mesh = frame({1.3, 0.85}, 0.035, 0.03, kWalnut) + panel({1.3, 0.85}, 0xb58a58).at(0, 0, 0.01);
    for (int i = 0; i < 8; ++i) {
        const Mesh paper = i == 5 ? panel({0.2, 0.26}, textured("office-hills"))
                                  : page(random.pick(std::array{kWhite, kWhite, kLemon, kPink}));
        const Vec3 spot =
            Vec3(-0.46 + 0.305 * (i % 4), i < 4 ? 0.2 : -0.2, 0.01 + kDecal) + random.within({0.025, 0.04, 0});
        mesh += (paper + panel({0.02, 0.02}, kCoral).at(0, 0.135, kDecal)).turnedZ(random.around(8)).at(spot);
    }
    return mesh;
}

}  // namespace

void modelWallHangings(Scene& scene) {
    scene.models["company-sign"] = companySign();
    scene.models["clock"] = wallClock();
    scene.models["poster-maze"] = poster(roundMaze(kWhite).scaled(0.52), "PERSIST", kTeal, kWhite);
    scene.models["poster-growth"] = poster(risingBars(), "GROWTH", kLemon, kInk);
    scene.models["poster-hills"] = poster(panel({0.54, 0.6}, textured("office-hills")), "OUTSIDE", kWhite, kNavy);
    scene.models["whiteboard"] = whiteboard();
    scene.models["notice-board"] = noticeBoard();
}

}  // namespace inkpass::modeller::office
