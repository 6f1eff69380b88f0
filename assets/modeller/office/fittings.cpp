#include "kit/lettering.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

/// The bars of frame() without the bottom one, standing on the floor.
Mesh doorCase(double width, double depth, Hex color) {
    return block({width / 2, 0, 0}, {width / 2 + 0.07, kDoorHeight, depth}, color).paired() +
           block({-width / 2 - 0.07, kDoorHeight, 0}, {width / 2 + 0.07, kDoorHeight + 0.07, depth}, color);
}

Mesh closedDoor(std::string_view label, Hex color) {
    Mesh mesh = doorCase(0.92, 0.05, kGrey) + block({-0.46, 0.01, 0}, {0.46, kDoorHeight, 0.025}, color);
    const Mesh lever =
        box({0.045, 0.16, 0.008}, kSteel) + rod({{0, 0.03, 0}, {0, 0.03, 0.05}, {-0.13, 0.03, 0.055}}, 0.011, kInk, 5);
    return mesh + (lever.at(0.37, 1, 0.004) + box({0.86, 0.2, 0.006}, kSteel).at(0, 0.13, 0) +
                   box({0.5, 0.15, 0.012}, kWhite).at(0, 1.62, 0) + lettering(label, 0.07, kInk).at(0, 1.62, 0.008))
                      .at(0, 0, 0.025);
}

Mesh lift() {
    Mesh mesh = doorCase(1.2, 0.07, kSlate) + panel({1.2, kDoorHeight}, kInk).at(0, kDoorHeight / 2, 0.018);
    mesh += block({0.008, 0.01, 0}, {0.6, kDoorHeight, 0.035}, kSteel).paired();
    mesh += box({0.4, 0.14, 0.04}, kInk).at(0, 2.36, 0.02) + box({0.1, 0.22, 0.02}, kSteel).at(0.85, 1.15, 0.01);
    const Mesh arrow = polygon({{-0.03, 0.01}, {0.03, 0.01}, {0, 0.06}}, glowing(kMustard, 2));
    return mesh + arrow.scaled(1.5).at(0, 2.31, 0.042) + (arrow + arrow.turnedZ(180)).at(0.85, 1.15, 0.022);
}

/// A lit picture of the city in a deep frame, over a radiator. Its twin outside is plain glass.
Mesh window(double blindDrop, bool mirrored) {
    const Vec2 size(2.1, 1.5);
    const Mesh bars = frame(size, 0.05, 0.06, kSlate) + box({0.04, size.y, 0.05}, kSlate).at(0.35, 0, 0.025).paired();
    Mesh mesh =
        bars + panel(size, glowing(0xffffff, 1.2, "office-skyline")).scaled(mirrored ? -1 : 1, 1, 1).at(0, 0, 0.01);
    mesh += (bars + panel(size, kSky).at(0, 0, 0.01)).turnedY(180).at(0, 0, -kWallThickness);
    mesh += box({2.34, 0.04, 0.16}, kWhite).at(0, -0.81, 0.08) + box({2.2, 0.07, 0.07}, kGrey).at(0, 0.78, 0.095);
    const int slats = static_cast<int>(blindDrop / 0.085);
    mesh += panel({2.14, 0.065}, kPutty).twoSided().turnedX(-25).at(0, 0.7, 0.095).repeated(slats, {0, -0.085, 0});
    mesh += box({2.14, 0.025, 0.04}, kGrey).at(0, 0.72 - 0.085 * slats, 0.095);
    const Mesh radiator = block({-0.7, 0.2, 0.02}, {0.7, 0.68, 0.1}, kWhite) +
                          panel({0.025, 0.4}, kSteel).at(-0.63, 0.44, 0.1 + kDecal).repeated(15, {0.09, 0, 0});
    return mesh.at(0, 1.72, 0) + radiator;
}

/// One bay, a metre wide and centred on the origin; a bay without glass is a doorway.
Mesh glassBay(bool glazed) {
    Mesh mesh = block({0.475, 0, -0.04}, {0.5, kCeiling, 0.04}, kSlate).paired();
    mesh += box({0.95, 0.05, 0.07}, kSlate).at(0, kDoorHeight + 0.025, 0) +
            box({0.95, 0.07, 0.07}, kSlate).at(0, kCeiling - 0.035, 0);
    const double sill = glazed ? 0.1 : kDoorHeight;
    mesh += panel({0.95, kCeiling - sill}, seeThrough(0xd5e8ec, 0.14)).twoSided().at(0, (kCeiling + sill) / 2, 0);
    if (!glazed) return mesh;
    const Mesh frosting = panel({0.95, 0.025}, kWhite).at(0, 1, kDecal).repeated(3, {0, 0.06, 0});
    return mesh + box({0.95, 0.1, 0.07}, kSlate).at(0, 0.05, 0) + frosting.radial(2);
}

/// Turns flat faces to look down. From above they are culled, so the rooms lie open.
Mesh onCeiling(const Mesh& flat) {
    return flat.turnedX(90);
}

Mesh ceilingLamp() {
    const Mesh cells =
        panel({0.26, 0.245}, glowing(0xfffaea, 1.7)).repeated(4, {0.28, 0, 0}).repeated(2, {0, 0.265, 0});
    return onCeiling(panel({1.22, 0.62}, kGrey).at(0, 0, 0.008) + panel({1.15, 0.55}, kWhite).at(0, 0, 0.012) +
                     cells.at(-0.42, -0.1325, 0.016));
}

Mesh airVent() {
    Mesh mesh = panel({0.58, 0.58}, kWhite).at(0, 0, 0.008);
    for (const double half : {0.06, 0.14, 0.22}) {
        mesh += ribbon({{-half, -half}, {half, -half}, {half, half}, {-half, half}, {-half, -half}}, 0.035, kGrey)
                    .at(0, 0, 0.011);
    }
    return onCeiling(mesh);
}

/// Hangs from its origin and reads the same from both sides.
Mesh hangingSign(std::string_view text, double width, Hex board) {
    const Mesh plate =
        box({width, 0.22, 0.04}, board) + lettering(text, 0.11, glowing(0xffffff, 1.3)).at(0, 0, 0.022).radial(2);
    return plate.at(0, -0.33, 0) + box({0.008, 0.22, 0.008}, kInk).at(width * 0.38, -0.11, 0).paired();
}

Mesh extinguisher() {
    const Mesh bottle =
        lathe({{0, 0}, {0.075, 0}, {0.075, 0.36}, {0.055, 0.42}, {0.02, 0.45}, {0.02, 0.5}}, 0xd23a2e, 10) +
        lathe({{0.077, 0.14}, {0.077, 0.28}}, kWhite, 10) +
        beam({0.02, 0.5, 0}, {-0.11, 0.55, 0}, {0.03, 0.025}, kInk) +
        rod({{0.01, 0.47, 0}, {0.09, 0.45, 0}, {0.105, 0.35, 0}, {0.1, 0.12, 0}}, 0.012, kInk, 5);
    const Mesh sign = box({0.22, 0.14, 0.01}, 0xd23a2e) + lettering("FIRE", 0.055, kWhite).at(0, 0, 0.007);
    return bottle.at(0, 0.72, 0.085) + sign.at(0, 1.48, 0.005);
}

Mesh lightSwitch() {
    return box({0.085, 0.085, 0.012}, kWhite).at(0, 0, 0.006) + panel({0.025, 0.04}, kGrey).at(0, 0, 0.012 + kDecal);
}

Mesh pillar() {
    return lathe({{0.24, 0}, {0.24, 0.12}, {0.22, 0.12}}, kSlate, 20) +
           lathe({{0.22, 0.12}, {0.22, kCeiling}}, kPlaster, 20) + lathe({{0.22, kCeiling}, {0, kCeiling}}, kSlate, 20);
}

}  // namespace

Mesh frame(Vec2 opening, double bar, double depth, Hex color) {
    const auto rim = [](Vec2 half, double z) {
        return Points{{half.x, -half.y, z}, {half.x, half.y, z}, {-half.x, half.y, z}, {-half.x, -half.y, z}};
    };
    const Vec2 inner = opening * 0.5;
    return loft({rim(inner + bar, 0), rim(inner + bar, depth), rim(inner, depth), rim(inner, 0)}, color).smoothed(0);
}

void modelFittings(Scene& scene) {
    scene.models["door-stairs"] = closedDoor("STAIRS", kTeal);
    scene.models["door-boss"] = closedDoor("BOSS", kWalnut);
    scene.models["door-store"] = closedDoor("STORE", kOak);
    scene.models["door-toilets"] = closedDoor("WC", kOak);
    scene.models["door-case"] = doorCase(1.16, kWallThickness + 0.05, kGrey).at(0, -0.01, -kWallThickness / 2 - 0.025);
    scene.models["lift"] = lift();
    scene.models["window-a"] = window(0.3, false);
    scene.models["window-b"] = window(0.55, true);
    scene.models["glass-bay"] = glassBay(true);
    scene.models["glass-doorway"] = glassBay(false);
    scene.models["ceiling-lamp"] = ceilingLamp();
    scene.models["air-vent"] = airVent();
    scene.models["sign-exit"] = hangingSign("EXIT", 0.5, 0x1f7a4a);
    scene.models["sign-sales"] = hangingSign("SALES", 0.75, kNavy);
    scene.models["sign-accounts"] = hangingSign("ACCOUNTS", 1.1, kNavy);
    scene.models["extinguisher"] = extinguisher();
    scene.models["light-switch"] = lightSwitch();
    scene.models["pillar"] = pillar();
}

}  // namespace inkpass::modeller::office
