#include "glade/forms.hpp"
#include "glade/palette.hpp"
#include "glade/plan.hpp"
#include "glade/steps.hpp"

namespace inkpass::modeller::glade {

namespace {

Mesh trunk() {
    const Mesh root = tube({{0, 0.55, 0.05, 0.17}, {0, 0.14, 0.28, 0.14}, {0, -0.06, 0.62, 0.07}}, kBark, 6);
    const Mesh bough = tube({{0.05, 1.2, 0, 0.14}, {0.5, 1.7, 0, 0.11}, {0.75, 2.4, 0, 0.08}}, kBark, 6);
    return tube({{0, -0.2, 0, 0.32}, {0.02, 0.6, 0, 0.23}, {0.08, 1.3, 0, 0.2}, {-0.1, 2.4, 0, 0.17}}, kBark, 8) +
           root.radial(4) + bough + bough.turnedY(160).at(0, 0.15, 0);
}

/// The balls of a crown: a core, a low ring and a high one.
std::vector<Vec4> crownBalls() {
    std::vector<Vec4> balls{{0, 3.0, 0, 1.25}, {0.1, 3.9, 0, 0.8}};
    for (int i = 0; i < 6; ++i)
        balls.emplace_back(onMap(bearing(60 * i) * 1.1, 2.45 + 0.14 * (i % 2)), 0.76 + 0.05 * (i % 3));
    for (int i = 0; i < 4; ++i) balls.emplace_back(onMap(bearing(90 * i + 25) * 0.82, 3.35), 0.75);
    return balls;
}

Mesh roundTree(Hex foliage) {
    return trunk() + cluster(crownBalls(), foliage, 12);
}

Mesh apples() {
    Mesh mesh;
    Random random(2);
    for (const Vec4& each : crownBalls()) {
        if (glm::length(mapOf(each)) < 0.5) continue;
        const Vec3 out = glm::normalize(glm::normalize(Vec3(each.x, 0.1, each.z)) + random.within(Vec3(0.4)));
        mesh += ball(0.15, kRed, 8).at(Vec3(each) + out * each.w);
    }
    return mesh;
}

Mesh pine() {
    Mesh mesh = cylinder(0.22, 1.2, kBark, 8);
    for (int tier = 0; tier < 4; ++tier) {
        const double radius = 1.45 - 0.29 * tier;
        const Outline profile{{radius * 0.4, 0.1}, {radius, 0.1}, {radius * 0.55, 0.62}, {0, 1.5}};
        mesh += frill(profile, 8 - tier, 0.28, blend(0x2f9160, 0x55b56c, tier / 3.0))
                    .turnedY(25 * tier)
                    .at(0, 1 + 0.88 * tier, 0);
    }
    return mesh;
}

Mesh forestTree(Hex foliage) {
    return lathe({{0.3, -0.5}, {0.2, 2}}, kBark, 5) +
           cluster({{0, 3.1, 0, 1.35}, {0.85, 2.2, 0.3, 1.05}, {-0.8, 2.25, 0.4, 1}, {0, 2.2, -0.85, 1.05}}, foliage,
                   8);
}

Mesh forestPine() {
    Mesh mesh = lathe({{0.25, -0.5}, {0.2, 1.2}}, kBark, 5);
    for (int tier = 0; tier < 3; ++tier)
        mesh += lathe({{0, 0.1}, {1.5 - 0.38 * tier, 0}, {0, 2.1}}, 0x4aa87c, 9).at(0, 0.8 + 1.1 * tier, 0);
    return mesh;
}

Mesh bush(Hex foliage, Hex berry) {
    const std::vector<Vec4> balls{{0, 0.35, 0, 0.58}, {0.55, 0.2, 0.12, 0.42}, {-0.52, 0.2, 0.15, 0.44}};
    Mesh mesh = cluster(balls, foliage, 12);
    for (int i = 0; i < 7; ++i) {
        const Vec4 on = balls[i % 3];
        mesh += ball(0.075, berry, 6)
                    .at(Vec3(on) + glm::normalize(onMap(bearing(i * 43 - 130) * 0.9, 0.45 + 0.3 * (i % 2))) * on.w);
    }
    return aboveGround(mesh);
}

}  // namespace

void modelTrees(Scene& scene) {
    scene.models["oak"] = roundTree(0x6cbb45);
    scene.models["apple-tree"] = roundTree(kLeaf) + apples();
    scene.models["cherry-tree"] = roundTree(0xfbb2c8);
    scene.models["maple"] = roundTree(0xf7ac42);
    scene.models["pine"] = pine();
    scene.models["forest-oak"] = forestTree(0x5cb258);
    scene.models["forest-lime"] = forestTree(0x94c950);
    scene.models["forest-pine"] = forestPine();
    scene.models["berry-bush"] = bush(0x48a352, kRed);
    scene.models["rose-bush"] = bush(0x62b54c, kCream);
}

}  // namespace inkpass::modeller::glade
