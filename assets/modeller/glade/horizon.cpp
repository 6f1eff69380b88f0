#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

Mesh hills() {
    return surface(
        56, 12,
        [](double u, double v) {
            const Vec2 at = bearing(360 * u) * glm::mix(74.0, 20.0, v);
            return onMap(at, hillHeight(at));
        },
        0x8ccb62);
}

Mesh mountain() {
    const Mesh rock = lathe({{28, -2}, {16, 10}, {8, 19}, {3.6, 25.5}}, 0x9dbbe6, 14, 180);
    const Mesh snow = frill({{5, 22.6}, {6, 23.2}, {3.4, 27}, {1.2, 29.4}, {0, 30}}, 6, 2.2, 0xeef3fc);
    return (rock + snow).warped([](Vec3 p) { return p + Vec3(2.5 * noise(p / 12.0, 1), 0, 2.5 * noise(p / 12.0, 2)); });
}

Mesh cloud() {
    // Mostly self-lit, so that the underside stays pale.
    Material vapour(0x8c8a80);
    vapour.glow = 0xd8e2f2;
    return cluster({{0, 1.2, 0, 3.6},
                    {-3.9, 0.3, 0.4, 2.7},
                    {3.7, 0.7, 0.3, 2.9},
                    {-6.7, -0.3, 0, 1.7},
                    {6.8, -0.1, 0, 1.9}},
                   vapour, 12)
        .warped([](Vec3 p) { return Vec3(p.x, p.y < -0.4 ? -0.4 + (p.y + 0.4) * 0.35 : p.y, p.z); });
}

void addWindmill(Scene& scene, Vec2 at) {
    Mesh tower =
        lathe({{1.7, -1}, {1.1, 4.6}}, kCream, 12) + lathe({{0, 4.5}, {1.45, 4.5}, {1.0, 5.6}, {0, 6.6}}, kRed, 12);
    tower += extrude(archway(0.7, 1.2), 0.5, kTeal).at(0, 1.4, 1.25);
    const Mesh sail =
        block({-0.09, 0, 0}, {0.09, 3.5, 0.14}, kBark) + block({0.09, 0.8, 0.02}, {0.95, 3.4, 0.08}, 0xfffaf0);
    const Object& mill = shadowless(scene.add("windmill", tower, onMap(at, groundHeight(at)), 20));
    attach(scene, mill, "windmill-sails", sail.turnedX(-90).radial(4).turnedY(30).turnedX(90) + ball(0.3, kBark, 8),
           {0, 4.8, 1.7})
        .spin = Spin{.axis = {0, 0, 1}, .period = 14};
}

}  // namespace

void buildHorizon(Scene& scene) {
    shadowless(scene.add("hills", hills()));
    addWindmill(scene, kWindmill);
    scene.models["mountain"] = mountain();
    scene.models["cloud"] = cloud();
    Random random(21);
    for (int angle = 6; angle < 360; angle += 24) {
        const double size = random.between(0.85, 1.15);
        shadowless(scene.place("mountain", onMap(bearing(angle) * 98.0, 0), angle * 3, size));
    }
    for (int angle = 0; angle < 360; angle += 20) {
        const double height = angle % 40 == 0 ? random.between(35, 40) : random.between(29, 33);
        const double size = random.between(0.85, 1.5);
        Object& puff = shadowless(scene.place("cloud", onMap(bearing(angle + 15) * 108.0, height),
                                              angle % 60 == 0 ? angle : angle + 180, size));
        puff.solid = false;
        puff.path = Path{
            .points = {Vec3(0), onMap(bearing(angle + 90) * 14.0, 0)}, .speed = 0.25, .closed = false, .turn = false};
    }
}

}  // namespace inkpass::modeller::glade
