#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {
namespace {

Mesh screen(Vec2 size, const std::string& picture) {
    // Brighter than any lit surface, so that a screen's whites reach the top band of a posterized look.
    const Material face = picture.empty() ? Material(kSlate) : glowing(0xffffff, 1.32, "office-" + picture);
    return extrude(roundedRectangle(size + 0.036, 0.012, 1), 0.024, kInk, 60) +
           panel(size, face).at(0, 0, 0.012 + kDecal);
}

Mesh monitor(const std::string& picture) {
    const Mesh head = screen({0.56, 0.33}, picture) + box({0.34, 0.2, 0.03}, kSlate).at(0, -0.02, -0.025);
    return head.turnedX(-5).at(0, 0.31, 0) + beam({0, 0.01, -0.07}, {0, 0.3, -0.05}, {0.06, 0.022}, kInk) +
           extrude(roundedRectangle({0.24, 0.17}, 0.04, 2), 0.014, kInk, 60).turnedX(90).at(0, 0.007, -0.02);
}

/// A level grid of flat keys, centred on the origin.
Mesh keys(int columns, int rows, double pitch, Hex color) {
    const Mesh key = panel(Vec2(pitch * 0.76), color).turnedX(-90);
    return key.repeated(columns, {pitch, 0, 0})
        .repeated(rows, {0, 0, pitch})
        .at(Vec3(1 - columns, 0, 1 - rows) * (pitch / 2));
}

Mesh keyboardAndMouse() {
    const Mesh caps = keys(11, 3, 0.029, kSteel).at(-0.05, 0, -0.015) + keys(3, 4, 0.029, kSteel).at(0.17, 0, 0) +
                      panel({0.17, 0.022}, kSteel).turnedX(-90).at(-0.05, 0, 0.044);
    const Mesh board = (box({0.46, 0.016, 0.145}, kInk) + caps.at(0, 0.008 + kDecal, 0)).turnedX(5).at(0, 0.014, 0);
    const Mesh mat = polygon(roundedRectangle({0.19, 0.22}, 0.03, 2), kNavy).turnedX(-90).at(0, kDecal, 0);
    return board + (mat + ellipsoid({0.031, 0.024, 0.052}, kWhite, 8).at(0, 0.01, 0)).turnedY(-8).at(0.37, 0, 0);
}

Mesh laptop() {
    const Mesh lid = box({0.34, 0.23, 0.01}, kSteel) +
                     panel({0.31, 0.19}, glowing(0xffffff, 1.2, "office-mail")).at(0, 0, 0.005 + kDecal) +
                     cylinder(0.022, kDecal, kWhite, 10).turnedX(-90).at(0, 0, -0.005);
    return box({0.34, 0.014, 0.23}, kSteel).at(0, 0.007, 0) + keys(10, 4, 0.03, kInk).at(0, 0.014 + kDecal, -0.035) +
           lid.at(0, 0.115, 0).turnedX(-16).at(0, 0.012, -0.112);
}

Mesh computerCase() {
    return block({-0.09, 0, -0.2}, {0.09, 0.42, 0.2}, kSlate) +
           panel({0.14, 0.03}, kInk).at(0, 0.37, 0.2 + kDecal).repeated(2, {0, -0.045, 0}) +
           panel({0.02, 0.02}, glowing(0x7dffb0, 1.5)).at(0, 0.24, 0.2 + kDecal);
}

Mesh telephone() {
    const Mesh handset =
        tube({{0, 0.008, -0.09, 0.022}, {0, 0.03, -0.055, 0.016}, {0, 0.03, 0.055, 0.016}, {0, 0.008, 0.09, 0.022}},
             kInk, 6);
    const Mesh top = keys(3, 4, 0.024, kWhite).at(0.035, kDecal, 0.025) + handset.at(-0.06, 0, 0) +
                     panel({0.08, 0.03}, glowing(0xb5d8b0)).turnedX(-90).at(0.035, kDecal, -0.055);
    return extrude({{-0.09, 0}, {0.09, 0}, {0.09, 0.07}, {-0.09, 0.02}}, 0.19, kSlate).turnedY(90) +
           top.turnedX(15.5).at(0, 0.045, 0);
}

Mesh deskLamp() {
    const Vec3 head(0, 0.47, 0.15);
    const Mesh shade =
        lathe({{0.08, -0.11}, {0.066, -0.05}, {0.03, -0.015}, {0.026, 0.03}, {0, 0.035}}, kCoral, 10, 60) +
        lathe({{0, -0.1}, {0.076, -0.1}}, glowing(0xfff0c8, 1.6), 10);
    return lathe({{0.08, 0}, {0.075, 0.018}, {0, 0.03}}, kCoral, 10) +
           rod({{0, 0.02, 0}, {0, 0.29, -0.09}}, 0.009, kInk, 5) + rod({{0, 0.28, -0.1}, head}, 0.009, kInk, 5) +
           shade.turnedX(-25).at(head);
}

Mesh printer() {
    Mesh mesh = block({-0.3, 0, 0.06}, {0.3, 0.06, 0.56}, kInk) + block({-0.33, 0.06, 0.02}, {0.33, 0.76, 0.6}, kPutty);
    for (const double y : {0.08, 0.27, 0.46}) {
        mesh += front({-0.32, y}, {0.32, y + 0.19}, kWhite, {0, y + 0.14}, {0.2, 0.025}).at(0, 0, 0.6);
    }
    mesh +=
        block({-0.33, 0.76, 0.02}, {0.33, 0.92, 0.2}, kSlate) + block({0.17, 0.76, 0.2}, {0.33, 0.92, 0.58}, kSlate);
    mesh += block({-0.35, 0.92, 0}, {0.35, 1.02, 0.6}, kWhite, 0.006) +
            block({-0.33, 1.02, 0.03}, {0.33, 1.06, 0.5}, kSlate);
    mesh += block({-0.33, 1.06, 0.06}, {-0.12, 1.14, 0.47}, kPutty, 0.02) +
            beam({-0.14, 1.1, 0.27}, {0.2, 1.17, 0.27}, {0.3, 0.012}, kWhite);
    const Mesh console = box({0.36, 0.025, 0.15}, kSlate) + keys(3, 3, 0.034, kWhite).at(0.1, 0.015, 0) +
                         panel({0.16, 0.1}, glowing(0xbfe6ff, 1.4)).turnedX(-90).at(-0.07, 0.015, 0);
    mesh += console.turnedX(28).at(0.12, 0.99, 0.64);
    mesh += beam({-0.33, 0.6, 0.32}, {-0.6, 0.7, 0.32}, {0.34, 0.015}, kSlate) +
            beam({-0.35, 0.625, 0.32}, {-0.63, 0.73, 0.32}, {0.22, 0.018}, kWhite);
    return mesh + box({0.3, 0.025, 0.22}, kWhite).turnedY(6).at(-0.07, 0.772, 0.44);
}

Mesh waterCooler() {
    Mesh mesh = block({-0.17, 0, 0.03}, {0.17, 0.6, 0.37}, kWhite, 0.006) +
                block({-0.16, 0.6, 0.04}, {0.16, 0.84, 0.27}, kGrey);
    mesh +=
        block({-0.17, 0.84, 0.03}, {0.17, 1, 0.37}, kWhite, 0.006) + box({0.24, 0.02, 0.1}, kInk).at(0, 0.61, 0.325);
    mesh += box({0.04, 0.07, 0.05}, kCoral).at(-0.06, 0.8, 0.31) + box({0.04, 0.07, 0.05}, kNavy).at(0.06, 0.8, 0.31);
    mesh += panel({0.22, 0.012}, kGrey).at(0, 0.1, 0.37 + kDecal).repeated(4, {0, 0.035, 0});
    mesh += lathe({{0, 0}, {0.025, 0}, {0.038, 0.07}, {0.038, 0.36}, {0, 0.36}}, kPutty, 8).at(0.21, 0.58, 0.25);
    const Outline bottle{{0.05, 0},     {0.05, 0.04},   {0.135, 0.1},  {0.145, 0.17}, {0.132, 0.185}, {0.145, 0.2},
                         {0.145, 0.31}, {0.132, 0.325}, {0.145, 0.34}, {0.14, 0.43},  {0.11, 0.46},   {0, 0.46}};
    const auto level = [](const Face& face) { return Material(face.centre().y > 0.34 ? 0xcdeafa : 0x6db6e8); };
    return mesh + lathe(bottle, kSky, 14, 55).painted(level).at(0, 1, 0.2);
}

}  // namespace

void modelMachines(Scene& scene) {
    for (const std::string picture : {"chart", "sheet", "code", "mail", "maze"}) {
        scene.models["monitor-" + picture] = monitor(picture);
    }
    scene.models["monitor-off"] = monitor("");
    scene.models["wall-screen"] = screen({1.9, 1.08}, "chart").at(0, 0, 0.04);
    scene.models["keyboard"] = keyboardAndMouse();
    scene.models["laptop"] = laptop();
    scene.models["computer"] = computerCase();
    scene.models["telephone"] = telephone();
    scene.models["desk-lamp"] = deskLamp();
    scene.models["printer"] = printer();
    scene.models["water-cooler"] = waterCooler();
}

}  // namespace inkpass::modeller::office
