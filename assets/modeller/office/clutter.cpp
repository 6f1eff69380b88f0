#include "kit/lettering.hpp"
#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

Mesh loosePapers() {
    const Mesh flat = page(kWhite).turnedX(-90);
    return box({0.21, 0.02, 0.297}, kWhite).at(0, 0.01, 0) + flat.turnedY(-9).at(0, 0.022, 0) +
           flat.turnedY(24).at(0.15, kDecal, 0.03) + rod({{-0.05, 0.028, 0.08}, {0.06, 0.028, -0.01}}, 0.005, kNavy, 4);
}

Mesh droppedPages() {
    const Mesh flat = page(kWhite).turnedX(-90);
    return flat.turnedY(25).at(0, kDecal, 0) + flat.turnedY(-40).at(0.16, 2.5 * kDecal, -0.17) +
           flat.turnedY(70).at(-0.15, kDecal, -0.8);
}

Mesh letterTrays() {
    const Mesh tray = box({0.25, 0.008, 0.32}, kSlate).at(0, 0.004, 0) +
                      box({0.25, 0.05, 0.008}, kSlate).at(0, 0.025, -0.16) +
                      box({0.008, 0.05, 0.32}, kSlate).at(0.125, 0.025, 0).paired() +
                      box({0.21, 0.024, 0.3}, kWhite).turnedY(2).at(0, 0.02, 0.025);
    return tray.repeated(2, {0, 0.085, 0}) + box({0.01, 0.05, 0.04}, kInk).at(0.125, 0.07, -0.03).paired();
}

Mesh penCup() {
    Mesh mesh = lathe({{0.036, 0}, {0.04, 0.1}, {0.034, 0.1}, {0, 0.05}}, kNavy, 8, 60);
    for (int i = 0; i < 3; ++i) {
        mesh += rod({{0, 0.05, 0.005}, {0, 0.16 + 0.012 * i, 0.045}}, 0.005, kAccents[i + 2], 4).turnedY(115 * i);
    }
    return mesh;
}

Mesh photoFrame() {
    const Mesh photo =
        box({0.13, 0.16, 0.012}, kWalnut) + panel({0.1, 0.13}, textured("office-hills")).at(0, 0, 0.006 + kDecal);
    return photo.turnedX(-14).at(0, 0.078, 0) + beam({0, 0.1, -0.012}, {0, 0, -0.07}, {0.03, 0.005}, kInk);
}

/// Sticky notes and a page, for the strip of partition above a desk.
Mesh pinnedNotes(int seed) {
    Random random(seed);
    Mesh mesh = page(kWhite).scaled(0.8).turnedZ(random.around(6)).at(-0.14, 0, kDecal);
    for (int i = 0; i < 4; ++i) {
        const Mesh note = panel({0.07, 0.07}, random.pick(std::array{kLemon, kLemon, kPink})) +
                          panel({0.045, 0.006}, kGrey).at(0, 0.012, 0.001).repeated(2, {0, -0.02, 0});
        const Vec3 spot = Vec3(0.02 + 0.095 * (i % 2), i < 2 ? 0.06 : -0.04, kDecal) + random.within({0.01, 0.015, 0});
        mesh += note.turnedZ(random.around(12)).at(spot);
    }
    return mesh;
}

Mesh paperBall() {
    return ellipsoid(Vec3(0.042), kWhite, 6).warped([](Vec3 p) { return p * (1 + 0.4 * noise(p * 70.0)); }, 0);
}

Mesh wasteBin() {
    return lathe({{0.105, 0}, {0.135, 0.3}, {0.145, 0.3}, {0.145, 0.32}, {0.13, 0.32}, {0.12, 0.2}, {0, 0.2}}, kGrey) +
           paperBall().at(0.04, 0.29, 0.03) + paperBall().turnedX(70).at(-0.04, 0.31, -0.03);
}

Mesh recyclingBin(Hex color) {
    const Mesh body = lathe({{0.2, 0}, {0.24, 0.62}}, color, 4).turnedY(45).smoothed(0);
    return body + block({-0.185, 0.62, -0.185}, {0.185, 0.69, 0.185}, kSlate, 0.008) +
           panel({0.22, 0.08}, kInk).turnedX(-90).at(0, 0.69 + kDecal, 0) +
           ribbon({{-0.06, 0}, {0.06, 0}, {0, 0.1}, {-0.06, 0}}, 0.02, kWhite).turnedX(2.6).at(0, 0.36, 0.162);
}

Mesh briefcase() {
    return block({-0.2, 0, -0.05}, {0.2, 0.3, 0.05}, kWalnut, 0.012) +
           box({0.03, 0.04, 0.108}, kMustard).at(0.11, 0.24, 0).paired() +
           rod({{-0.06, 0.29, 0}, {-0.05, 0.35, 0}, {0.05, 0.35, 0}, {0.06, 0.29, 0}}, 0.009, kInk, 5);
}

Mesh wetFloorSign() {
    const Mesh board =
        extrude({{-0.16, -0.62}, {0.16, -0.62}, {0.13, -0.03}, {0.1, 0}, {-0.1, 0}, {-0.13, -0.03}}, 0.015, kMustard) +
        (ribbon({{-0.09, -0.32}, {0.09, -0.32}, {0, -0.14}, {-0.09, -0.32}}, 0.016, kInk) +
         lettering("!", 0.07, kInk).at(0, -0.255, 0) + lettering("WET", 0.07, kInk).at(0, -0.44, 0))
            .at(0, 0, 0.01);
    return board.turnedX(-14).at(0, 0.6, 0.006).radial(2);
}

}  // namespace

Mesh page(Hex color) {
    return panel({0.21, 0.297}, color) + panel({0.09, 0.018}, kSlate).at(-0.035, 0.11, 0.001) +
           panel({0.16, 0.008}, kGrey).at(0, 0.06, 0.001).repeated(5, {0, -0.035, 0});
}

Mesh mug(Hex color) {
    return lathe({{0, 0}, {0.038, 0}, {0.042, 0.095}, {0.036, 0.095}, {0.035, 0.075}}, color, 10) +
           lathe({{0.035, 0.075}, {0, 0.075}}, 0x3a2416, 10) +
           rod({{0.038, 0.078, 0}, {0.066, 0.072, 0}, {0.066, 0.036, 0}, {0.037, 0.022, 0}}, 0.007, color, 4);
}

Mesh binderRow(double length, int seed) {
    constexpr double kPitch = 0.074;
    Random random(seed);
    Mesh mesh;
    Hex color = random.pick(kAccents);
    const int count = static_cast<int>(length / kPitch);
    for (int i = 0; i < count; ++i) {
        if (random.chance(0.45)) color = random.pick(kAccents);
        const Mesh binder =
            block({0, 0, 0}, {0.066, 0.31, 0.26}, color).without([](const Face& face) { return face.normal().y < 0; }) +
            panel({0.04, 0.11}, kWhite).at(0.033, 0.21, 0.26 + kDecal) +
            panel({0.02, 0.02}, kInk).turnedZ(45).at(0.033, 0.06, 0.26 + kDecal);
        const bool leans = i == count - 1 && length < 0.8;
        mesh += binder.turnedZ(leans ? 13 : 0).at(kPitch * i + (leans ? 0.065 : 0), 0, random.between(0, 0.025));
    }
    return mesh;
}

Mesh bookPile(int count, int seed) {
    Random random(seed);
    Mesh mesh;
    for (int i = 0; i < count; ++i) {
        const Mesh book =
            box({0.23, 0.036, 0.17}, random.pick(kAccents)) + box({0.234, 0.022, 0.164}, kWhite).at(0, 0, -0.005);
        mesh += book.turnedY(random.around(14)).at(0, 0.018 + 0.036 * i, 0);
    }
    return mesh;
}

Mesh cardboardBox(Vec3 size) {
    return box(size, kCardboard).at(0, size.y / 2, 0) +
           box({size.x + 0.016, 0.05, size.z + 0.016}, kCardboard).at(0, size.y - 0.02, 0) +
           (panel({0.09, 0.025}, kInk).at(0, size.y * 0.66, 0) + panel({0.14, 0.07}, kWhite).at(0, size.y * 0.3, 0))
               .at(0, 0, size.z / 2 + kDecal);
}

void modelClutter(Scene& scene) {
    scene.models["mug-white"] = mug(kWhite);
    scene.models["mug-coral"] = mug(kCoral);
    scene.models["papers"] = loosePapers();
    scene.models["dropped-pages"] = droppedPages();
    scene.models["letter-trays"] = letterTrays();
    scene.models["pen-cup"] = penCup();
    scene.models["photo"] = photoFrame();
    scene.models["notes-a"] = pinnedNotes(1);
    scene.models["notes-b"] = pinnedNotes(2).scaled(-1, 1, 1);
    scene.models["binders"] = binderRow(0.32, 4).at(-0.16, 0, -0.14);
    scene.models["books"] = bookPile(3, 6);
    scene.models["paper-ball"] = paperBall().at(0, 0.035, 0);
    scene.models["waste-bin"] = wasteBin();
    scene.models["recycling-teal"] = recyclingBin(kTeal);
    scene.models["recycling-mustard"] = recyclingBin(kMustard);
    scene.models["archive-box"] = cardboardBox({0.42, 0.3, 0.36});
    scene.models["briefcase"] = briefcase();
    scene.models["wet-floor-sign"] = wetFloorSign();
}

}  // namespace inkpass::modeller::office
