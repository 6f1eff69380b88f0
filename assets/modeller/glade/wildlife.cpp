#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

/// Flies in a loop round `centre`.
void addButterfly(Scene& scene, const std::string& name, Hex color, Vec3 centre, double beat) {
    Object& body = shadowless(scene.add(name, ellipsoid({0.02, 0.02, 0.08}, kInk, 6).turnedX(-35), centre));
    body.solid = false;
    body.path = Path{.points = {{0, 0, 0.6}, {0.8, 0.2, 0.2}, {0.6, -0.1, -0.6}, {-0.3, 0.3, -0.7}, {-0.8, 0.05, 0}},
                     .speed = 0.6,
                     .offset = beat * 4};
    body.bob = Bob{.height = 0.04, .period = 0.7, .phase = beat};
    const Mesh spot = oval(Vec2(0.03), kCream, 8).at(0.12, 0.065, 0);
    const Mesh wing = (oval({0.095, 0.075}, color, 10).turnedZ(25).at(0.1, 0.055, 0) +
                       oval({0.062, 0.055}, color, 10).at(0.065, -0.06, 0))
                          .twoSided() +
                      spot.at(0, 0, 0.003) + spot.flipped().at(0, 0, -0.003);
    for (const int side : {-1, 1}) {
        const Mesh raised = wing.turnedX(90).turnedZ(50).scaled(side, 1, 1).turnedX(-35);
        attach(scene, body, name + (side < 0 ? "-right-wing" : "-left-wing"), raised, Vec3(0)).swing =
            Swing{.axis = {0, sinDeg(35) * side, cosDeg(35) * side}, .angle = 32, .period = 0.32, .phase = beat};
    }
}

Mesh duck(Hex down) {
    Mesh mesh = ellipsoid({0.19, 0.15, 0.26}, down, 12).warped([](Vec3 p) {
        return p + Vec3(0, 0.08 + (p.z < 0 ? 2 * p.z * p.z : 0), 0);
    });
    mesh += ball(0.125, down, 12).at(0, 0.3, 0.16) + ellipsoid({0.06, 0.025, 0.07}, 0xf58a2e, 8).at(0, 0.28, 0.3);
    return mesh +
           (ball(0.02, kInk, 6).at(0.085, 0.335, 0.24) + ellipsoid({0.04, 0.08, 0.14}, down, 8).at(0.17, 0.13, -0.02))
               .paired();
}

}  // namespace

void addWildlife(Scene& scene) {
    addButterfly(scene, "blue-butterfly", 0x58a6ff, {-1.3, 1.45, 5.4}, 0.05);
    addButterfly(scene, "yellow-butterfly", kGold, {3.6, 0.6, 6.2}, 0.5);
    addButterfly(scene, "pink-butterfly", 0xff7fae, {-4.6, 1.3, 3.6}, 0.95);

    scene.models["duck"] = duck(0xfffaf0);
    scene.models["duckling"] = duck(0xffdc52).scaled(0.65);
    for (int i = 0; i < 4; ++i) {
        Object& swimmer = scene.place(i == 0 ? "duck" : "duckling", kPond + Vec3(-0.4, 0.03, 0));
        swimmer.path =
            Path{.points = ring(Vec3(0), {1.45, 1.0}, 8), .speed = 0.25, .offset = i == 0 ? 8.0 : 7.85 - 0.5 * i};
        swimmer.bob = Bob{.height = 0.012, .period = 1.3, .phase = 0.3 * i};
    }
}

}  // namespace inkpass::modeller::glade
