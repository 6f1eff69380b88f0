#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

Mesh tuft() {
    Mesh mesh;
    for (int i = 0; i < 5; ++i)
        mesh += leaf(0.17 + 0.05 * (i % 3), 0.095, 0x66b644, 3).turnedX(8 + 9 * (i % 2)).at(0, 0, 0.04).turnedY(72 * i);
    // Shaded like the lawn, so that blades turned from the sun do not go dark.
    for (Face& face : mesh.faces) {
        for (Corner& corner : face.corners) corner.normal = glm::normalize(corner.normal + Vec3(0, 1.6, 0));
    }
    return mesh;
}

Mesh daisyHead(Hex petals, Hex heart) {
    Mesh mesh = lathe({{0.042, 0}, {0.028, 0.025}, {0, 0.033}}, heart, 7, 180);
    mesh += oval({0.042, 0.052}, petals, 8).at(0, 0.068, 0).turnedX(-80).twoSided().radial(5);
    return mesh.turnedX(42);
}

Mesh tulipHead(Hex petals) {
    return lathe({{0, -0.02}, {0.058, 0.015}, {0.066, 0.07}, {0.045, 0.14}, {0, 0.06}}, petals, 8, 70)
        .warped([](Vec3 p) { return p.y > 0.1 ? p + Vec3(0, 0.02 * std::cos(4 * std::atan2(p.x, p.z)), 0) : p; }, 80);
}

/// Three stems of one kind of flower.
Mesh posy(const Mesh& head) {
    Mesh mesh;
    for (const Vec3& top : Points{{0, 0.38, -0.06}, {0.2, 0.27, 0.08}, {-0.18, 0.22, 0.1}}) {
        const Vec3 root(top.x * 0.5, 0, top.z * 0.5);
        mesh += rod({root, top}, 0.016, kTurf, 4) + head.turnedY(top.x * 130).at(top);
        mesh += leaf(0.2, 0.085, kLeaf, 3).turnedX(25).turnedY(top.x * 500 + 20).at(root);
    }
    return mesh;
}

Mesh toadstool() {
    Mesh mesh =
        lathe({{0.085, 0}, {0.095, 0.07}, {0.06, 0.26}}, kCream, 10) + lathe({{0, 0.26}, {0.24, 0.24}}, kCream, 14);
    const Vec3 radii(0.25, 0.19, 0.25);
    mesh += ellipsoid(radii, kRed, 16).without([](const Face& face) { return face.centre().y < 0; }).at(0, 0.24, 0);
    for (int i = 0; i < 8; ++i) {
        const Vec3 out =
            rotate(rotate({0, 1, 0}, {1, 0, 0}, i < 3 ? 28 : 64), {0, 1, 0}, i < 3 ? 120 * i : 72 * i + 20);
        mesh += oval(Vec2(0.042), kCream, 8).turnedX(-90).aimed(out / radii).at(out * radii * 1.012).at(0, 0.24, 0);
    }
    return mesh;
}

Mesh bulrushes() {
    Mesh mesh;
    for (int i = 0; i < 3; ++i) {
        const double height = 0.75 + 0.16 * i;
        mesh +=
            (cylinder(0.015, height + 0.22, kLeaf, 4) + ellipsoid({0.05, 0.15, 0.05}, kBark, 8, 0.4).at(0, height, 0))
                .turnedX(9)
                .at(0, 0, 0.06)
                .turnedY(120 * i);
    }
    return mesh + leaf(0.72, 0.11, kTurf).at(0, 0, 0.08).radial(5);
}

Mesh sunflower() {
    const Mesh head = oval({0.06, 0.11}, kGold, 8).at(0, 0.2, 0).turnedX(-80).twoSided().radial(10) +
                      ellipsoid({0.13, 0.05, 0.13}, kBark, 10).at(0, 0.02, 0);
    return rod({{0, 0, 0}, {0, 1, -0.04}, {0, 1.4, 0.04}}, 0.028, kLeaf, 5) + head.turnedX(68).at(0, 1.4, 0.07) +
           leaf(0.4, 0.24, kLeaf).turnedX(35).turnedY(55).at(0, 0.65, 0).paired();
}

}  // namespace

void modelFlowers(Scene& scene) {
    scene.models["tuft"] = tuft();
    scene.models["daisies"] = posy(daisyHead(0xffffff, kGold));
    scene.models["buttercups"] = posy(daisyHead(kGold, 0xf08a30));
    scene.models["violets"] = posy(daisyHead(kViolet, kCream));
    scene.models["red-tulips"] = posy(tulipHead(kRed));
    scene.models["pink-tulips"] = posy(tulipHead(kPink));
    scene.models["toadstools"] = toadstool() + toadstool().scaled(0.58).turnedZ(-16).at(0.28, 0, 0.14);
    scene.models["bulrushes"] = bulrushes();
    scene.models["sunflower"] = sunflower();
}

}  // namespace inkpass::modeller::glade
