#include <algorithm>

#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

// The pipkin: a round woodland creature with an acorn cap, petal ears and a curled tail. It is 1.3 m tall.

namespace {

constexpr Vec3 kSkull{0.43, 0.345, 0.37};
constexpr Vec3 kTummy{0.29, 0.3, 0.26};
constexpr Vec3 kEarRadii{0.135, 0.25, 0.06};

/// Lays a flat mesh on the front of an ellipsoid. Each `layer` lies a little above the last.
Mesh marking(Mesh flat, Vec3 radii, int layer) {
    for (Face& face : flat.faces) {
        for (Corner& corner : face.corners) {
            const Vec2 share = Vec2(corner.position) / Vec2(radii);
            const Vec3 unit(share, std::sqrt(std::max(1 - glm::dot(share, share), 0.0)));
            corner.normal = glm::normalize(unit / radii);
            corner.position = unit * radii + corner.normal * (0.003 * layer);
        }
    }
    return flat;
}

Mesh pipkinFace() {
    const auto patch = [](Vec2 at, Vec2 radii, const Material& material, int layer) {
        return marking(oval(radii, material, radii.x > 0.05 ? 18 : 10, radii.x > 0.1 ? 4 : 2).at(at.x, at.y, 0), kSkull,
                       layer);
    };
    const Mesh cheek =
        patch({0.155, -0.075}, {0.195, 0.19}, kCream, 1) + patch({0.275, -0.115}, {0.058, 0.038}, 0xff9c9c, 2);
    Mesh mesh = cheek.paired() + patch({0, -0.16}, {0.2, 0.14}, kCream, 1);
    for (const double x : {-0.17, 0.17}) {
        mesh += patch({x, -0.015}, {0.068, 0.086}, kInk, 2) + patch({x, -0.058}, {0.042, 0.032}, 0x8a5234, 3);
        mesh += patch({x - 0.02, 0.02}, {0.028, 0.031}, glowing(0xffffff), 4) +
                patch({x + 0.027, -0.045}, Vec2(0.013), glowing(0xffffff), 4);
    }
    const Mesh grin =
        oval({0.058, 0.075}, 0x8c2f38, 16, 2).without([](const Face& face) { return face.centre().y > 0; });
    mesh += marking(grin.at(0, -0.125, 0), kSkull, 2) + patch({0, -0.175}, {0.034, 0.021}, 0xff8c94, 3);
    return mesh + ellipsoid({0.032, 0.022, 0.022}, 0x6a3a30, 10).at(0, -0.072, 0.367);
}

Mesh acornCap() {
    Mesh mesh = frill({{0.16, 0}, {0.235, 0.015}, {0.22, 0.08}, {0.12, 0.15}, {0, 0.17}}, 10, 0.02, 0xc08048);
    mesh += tube({{0, 0.15, 0, 0.032}, {0.01, 0.22, 0, 0.022}, {0.04, 0.27, 0, 0.024}}, kBark, 6);
    return mesh + leaf(0.27, 0.14, 0xa4e04c, 6).turnedY(180).turnedZ(50).at(0.01, 0.21, 0);
}

Mesh pipkinEar(Hex fur) {
    const Mesh ear =
        ellipsoid(kEarRadii, fur, 16) + marking(oval({0.085, 0.17}, 0xffb4b0, 14, 3).at(0, 0.02, 0), kEarRadii, 1);
    return ear.warped([](Vec3 p) { return Vec3(p.x * (1 + 0.9 * p.y), p.y + 0.2, p.z + 0.7 * p.y * p.y); });
}

Mesh pipkinTail(Hex fur) {
    const std::vector<Vec4> curl{{0, 0, 0, 0.05},          {0.22, 0, -0.12, 0.11},   {0.42, 0.14, -0.16, 0.16},
                                 {0.5, 0.35, -0.14, 0.15}, {0.62, 0.48, -0.1, 0.08}, {0.72, 0.47, -0.08, 0.005}};
    constexpr int kSides = 12;
    Mesh mesh = tube(spline(curl, 3), fur, kSides);
    for (std::size_t i = 0; i < mesh.faces.size(); ++i) {
        const std::size_t band = i / kSides;
        if (band == 6 || band >= 9) mesh.faces[i].material = kCream;
    }
    return mesh;
}

Mesh pipkinBody(Hex fur, Hex scarf) {
    Mesh mesh = (ellipsoid(kTummy, fur, 20) + marking(oval({0.19, 0.2}, kCream, 18, 4).at(0, -0.03, 0), kTummy, 1))
                    .at(0, 0.32, 0);
    mesh += ellipsoid({0.1, 0.065, 0.14}, kCream, 12).at(0, 0, 0.08).turnedY(22).at(0.15, 0.055, 0.04).paired();
    mesh += ellipsoid({0.072, 0.15, 0.072}, fur, 10).turnedZ(34).turnedX(-22).at(0.29, 0.39, 0.08);
    mesh += hoop(0.21, 0.062, scarf).at(0, 0.54, 0.01) + ball(0.062, scarf).at(0.1, 0.5, 0.245);
    for (const double angle : {-8.0, 42.0})
        mesh += ellipsoid({0.05, 0.1, 0.022}, scarf, 10).at(0, -0.1, 0).turnedZ(angle).at(0.1, 0.5, 0.268);
    return mesh;
}

/// The parts are named after `kind`. The right paw waves; `beat` staggers the movements, in cycles.
Object& addPipkin(Scene& scene, const std::string& kind, Hex fur, Hex scarf, double beat) {
    Object& body = scene.add(kind, pipkinBody(fur, scarf));
    body.bob = Bob{.height = 0.02, .period = 0.9, .phase = beat};

    const Mesh skull = ellipsoid(kSkull, fur, 28) + pipkinFace() + acornCap().at(0, 0.285, 0).turnedZ(-10).turnedX(6);
    Object& head = attach(scene, body, kind + "-head", skull.at(0, 0.29, 0), {0, 0.56, 0.02});
    head.rotation = {-9, 0, -6};
    head.swing = Swing{.axis = {0, 0, 1}, .angle = 6, .period = 3.6, .phase = beat};
    for (const int side : {-1, 1}) {
        Object& ear = attach(scene, head, kind + "-ear", pipkinEar(fur), {0.31 * side, 0.46, -0.02});
        ear.rotation.z = side < 0 ? 42 : -62;
        ear.swing = Swing{.axis = {0, 0, 1.0 * side}, .angle = 9, .period = 0.9, .phase = beat + 0.1 * side};
    }

    const Mesh paw = ellipsoid({0.072, 0.17, 0.072}, fur, 10).at(0, 0.12, 0) + ball(0.078, kCream, 12).at(0, 0.25, 0) +
                     ellipsoid({0.036, 0.036, 0.015}, 0xff9c9c, 8).at(0, 0.25, 0.07);
    Object& arm = attach(scene, body, kind + "-arm", paw, {-0.24, 0.45, 0.11});
    arm.rotation = {30, 0, 54};
    arm.swing = Swing{.axis = {0, 0, 1}, .angle = 16, .period = 0.6, .phase = beat};
    attach(scene, body, kind + "-tail", pipkinTail(fur), {0.05, 0.17, -0.2}).swing =
        Swing{.axis = {0, 1, 0}, .angle = 16, .period = 1.2, .phase = beat};
    return body;
}

}  // namespace

void addPipkins(Scene& scene) {
    Object& host = addPipkin(scene, "pipkin", 0xf9a75c, kTeal, 0);
    host.position = kPipkin;
    host.scale = Vec3(1.15);
    host.imprint = true;

    Object& cub = addPipkin(scene, "pipkin-cub", 0xb7a6f5, kGold, 0.3);
    cub.scale = Vec3(0.62);
    cub.position.y = 0.06;
    cub.bob = Bob{.height = 0.06, .period = 0.45};
    cub.path =
        Path{.points = {{-1.3, 0, 3.9}, {-0.6, 0, 4.8}, {0.7, 0, 4.2}, {1.1, 0, 2.2}, {0.2, 0, 1}, {-1.1, 0, 2.1}},
             .speed = 0.6};
    cub.imprint = true;
}

}  // namespace inkpass::modeller::glade
