#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

/// A cabinet of drawers whose back is at z = 0. `heights` are the drawers', from the bottom.
Mesh drawerUnit(double width, double depth, const std::vector<double>& heights, Hex color) {
    Mesh mesh;
    double y = 0.06;
    for (const double height : heights) {
        mesh += front({-width / 2, y}, {width / 2, y + height}, color, {0, y + height - 0.07}).at(0, 0, depth);
        if (height > 0.25) mesh += panel({0.09, 0.045}, kWhite).at(0, y + height - 0.14, depth + 0.018 + kDecal);
        y += height;
    }
    return mesh + block({-width / 2, 0.05, 0}, {width / 2, y + 0.01, depth}, color) +
           block({-width / 2 + 0.02, 0, 0.02}, {width / 2 - 0.02, 0.05, depth - 0.02}, kInk);
}

/// An L whose long side backs onto z = 0 and whose return runs down the left.
Mesh cornerDesk() {
    Outline top{{-1.05, 0}, {1.05, 0}, {1.05, 0.72}};
    for (int step = 0; step <= 4; ++step) {
        top.push_back(Vec2(-0.25, 0.97) - Vec2(sinDeg(22.5 * step), cosDeg(22.5 * step)) * 0.25);
    }
    top.insert(top.end(), {{-0.5, 1.78}, {-1.05, 1.78}});
    Mesh mesh = extrude(top, 0.04, kOak).turnedX(90).at(0, kDeskTop - 0.02, 0);
    const Mesh drawers = drawerUnit(0.42, 0.48, {0.3, 0.165, 0.165}, 0xf0ede4);
    mesh += drawers.at(0.82, 0, 0.19) + drawers.turnedY(90).at(-1.03, 0, 1.54);
    return mesh + block({-1.02, 0, 0.03}, {-0.97, 0.7, 0.08}, kSlate);
}

/// A cubicle screen that runs from the origin along +Z.
Mesh partition(double length, Hex fabric) {
    Mesh mesh = block({-0.03, 0.1, 0}, {0.03, kPartitionTop - 0.04, length}, fabric);
    mesh += block({-0.04, 0, 0}, {0.04, 0.12, length}, kSkirting);
    mesh += block({-0.045, kPartitionTop - 0.04, 0.05}, {0.045, kPartitionTop, length - 0.05}, kWhite, 0.003);

    return mesh;
}

Mesh partitionPost() {
    return block({-0.05, 0, -0.05}, {0.05, kPartitionTop + 0.005, 0.05}, kWhite, 0.003) +
           box({0.116, 0.13, 0.116}, kSkirting).at(0, 0.065, 0);
}

Mesh shelving(int seed) {
    Random random(seed);
    Mesh mesh = block({0.47, 0, 0}, {0.5, 1.96, 0.34}, kOak).paired();
    mesh += block({-0.47, 0, 0}, {0.47, 1.96, 0.02}, kWalnut) + block({-0.47, 0, 0.02}, {0.47, 0.06, 0.31}, kWalnut);
    mesh += block({-0.47, 0.06, 0.02}, {0.47, 0.09, 0.33}, kOak).repeated(6, {0, 0.374, 0});
    for (int level = 0; level < 5; ++level) {
        const double side = random.chance(0.5) ? 1 : -1;
        const bool full = random.chance(0.35);
        const Vec3 shelf(0, 0.09 + 0.374 * level, 0.03);
        mesh += binderRow(full ? 0.9 : 0.52, seed * 5 + level).at(-0.46, 0, 0).scaled(side, 1, 1).at(shelf);
        if (full) continue;
        const Mesh filler = level % 2 == 0 ? cardboardBox({0.28, 0.22, 0.26}) : bookPile(4, seed + level);
        mesh += filler.at(shelf + Vec3(0.3 * side, 0, 0.15));
    }
    return mesh;
}

Mesh sideboard() {
    Mesh mesh = block({-0.9, 0.14, 0}, {0.9, 0.76, 0.42}, kWalnut) + block({-0.92, 0.76, 0}, {0.92, 0.8, 0.46}, kOak);
    mesh += (front({0, 0.15}, {0.44, 0.75}, kWhite, {0.38, 0.58}, {0.02, 0.14}) +
             front({0.44, 0.15}, {0.88, 0.75}, kWhite, {0.5, 0.58}, {0.02, 0.14}))
                .at(0, 0, 0.42)
                .paired();
    return mesh + tube({{0.8, 0, 0.06, 0.014}, {0.8, 0.14, 0.06, 0.024}}, kInk, 6).repeated(2, {0, 0, 0.3}).paired();
}

Mesh meetingTable() {
    const Mesh top = extrude(roundedRectangle({3.1, 1.25}, 0.4, 8), 0.05, kOak).turnedX(90).at(0, kDeskTop - 0.025, 0);
    const Mesh leg = beam({0.95, 0.7, 0.25}, {0.95, -0.01, 0.42}, {0.06, 0.05}, kInk);
    const Mesh speaker = lathe({{0.13, 0}, {0.12, 0.02}, {0.05, 0.045}, {0, 0.045}}, kSlate, 6, 0).at(0, kDeskTop, 0);
    return top + (leg + leg.scaled(1, 1, -1) + box({0.06, 0.05, 0.8}, kInk).at(0.95, 0.665, 0)).paired() + speaker;
}

Mesh coffeeTable() {
    const Mesh top = lathe({{0, 0.37}, {0.42, 0.37}, {0.45, 0.41}, {0, 0.41}}, kOak, 20);
    return top + tube({{0, 0, 0.36, 0.013}, {0, 0.38, 0.25, 0.024}}, kWalnut, 6).radial(3);
}

Mesh rug() {
    const auto stripe = [](const Face& face) {
        return Material(std::abs(glm::length(face.centre()) - 1) < 0.05 ? kMustard : kNavy);
    };
    return lathe({{1.2, 0}, {1.2, 0.012}, {1.05, 0.012}, {0.98, 0.012}, {0, 0.012}}, kCoral, 32).painted(stripe);
}

/// The visitor's side is +Z.
Mesh receptionDesk() {
    Mesh mesh = block({-1.3, 0.08, 0.3}, {1.3, 1.04, 0.4}, kWalnut) + block({-1.26, 0, 0.25}, {1.26, 0.08, 0.36}, kInk);
    mesh += block({-1.3, 0.08, 0.4}, {-1.2, 1.04, 0.425}, kOak).repeated(17, {0.15625, 0, 0});
    mesh += block({-1.38, 1.04, 0.16}, {1.38, 1.09, 0.5}, kWhite, 0.004);
    mesh += block({-1.3, 0.7, -0.42}, {1.3, kDeskTop, 0.3}, kWhite);
    mesh += block({1.3, 0, -0.44}, {1.35, 1.04, 0.43}, kWhite).paired();
    const Mesh bell =
        lathe({{0.05, 0}, {0.045, 0.025}, {0.025, 0.045}, {0.005, 0.05}, {0.008, 0.07}, {0, 0.07}}, kMustard, 10);
    return mesh + bell.at(0.55, 1.09, 0.36);
}

Mesh coatStand() {
    Mesh mesh = lathe({{0.2, 0}, {0.19, 0.03}, {0.022, 0.06}, {0.02, 1.8}, {0, 1.83}}, kWalnut, 10);
    mesh += rod({{0, 1.55, 0}, {0, 1.62, 0.13}, {0, 1.74, 0.19}}, 0.012, kWalnut, 5).radial(4);
    const Mesh coat = loft({ring({0, 0.75, 0}, {0.21, 0.08}, 10), ring({0, 1.3, 0}, {0.18, 0.085}, 10),
                            ring({0, 1.5, 0}, {0.17, 0.06}, 10), ring({0, 1.66, -0.01}, {0.02, 0.02}, 10)},
                           kCoral) +
                      tube({{0.13, 1.53, 0, 0.03}, {0.19, 1.4, 0.02, 0.05}, {0.2, 0.95, 0.05, 0.04}}, kCoral).paired();
    const Mesh hat = lathe({{0, 0}, {0.16, 0}, {0.16, 0.01}, {0.09, 0.02}, {0.08, 0.1}, {0, 0.11}}, kSlate);
    return mesh + coat.at(0, 0, 0.14) + hat.turnedZ(35).at(-0.17, 1.7, 0);
}

}  // namespace

Mesh front(Vec2 from, Vec2 to, Hex color, Vec2 handle, Vec2 handleSize) {
    // The dark backing shows in the gaps, so that neighbouring fronts read as separate from any angle.
    return panel(to - from, kSlate).at(Vec3((from + to) * 0.5, kDecal)) +
           block({from + 0.006, 0}, {to - 0.006, 0.018}, color) + box({handleSize, 0.02}, kInk).at(Vec3(handle, 0.028));
}

void modelFurniture(Scene& scene) {
    scene.models["desk-left"] = cornerDesk();
    scene.models["desk-right"] = cornerDesk().scaled(-1, 1, 1);
    scene.models["partition-spine"] = partition(2.2, kSage);
    scene.models["partition-rib"] = partition(1.9, kSage);
    scene.models["partition-wing"] = partition(0.8, kMustard);
    scene.models["partition-post"] = partitionPost();
    scene.models["filing-cabinet"] = drawerUnit(0.47, 0.58, {0.31, 0.31, 0.31, 0.31}, kSteel);
    scene.models["shelving-a"] = shelving(3);
    scene.models["shelving-b"] = shelving(8);
    scene.models["sideboard"] = sideboard();
    scene.models["meeting-table"] = meetingTable();
    scene.models["coffee-table"] = coffeeTable();
    scene.models["reception-desk"] = receptionDesk();
    scene.models["rug"] = rug();
    scene.models["coat-stand"] = coatStand();
}

}  // namespace inkpass::modeller::office
