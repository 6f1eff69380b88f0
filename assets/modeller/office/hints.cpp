#include "kit/lettering.hpp"
#include "kit/random.hpp"
#include "office/plan.hpp"

namespace inkpass::modeller::office {
namespace {

constexpr Hex kGreenPaint = 0x00ff00;
constexpr Hex kOrangePaint = 0xff8a1e;

/// Paints strokes given in metres about `centre`, a spot on a wall, with the wobble of a free hand.
void daub(const Spot& centre, const std::vector<Outline>& drawing, double radius, Hex color = kGreenPaint) {
    for (const Outline& path : drawing) {
        // Near enough to the wall to be inside the narrowest corridor, and clear of the furniture.
        Stroke stroke{.from = centre.toWorld({path.front(), 1.2}), .radius = radius, .color = color};
        for (const Vec2& point : path) {
            const Vec3 seed = centre.toWorld({point, 0}) * 2.5;
            stroke.points.push_back(centre.toWorld({point + Vec2(noise(seed, 1), noise(seed, 2)) * 0.018, 0}));
        }
        centre.scene.strokes.push_back(stroke);
    }
}

/// Curves each path through its points, then scales the drawing and tilts it anticlockwise.
std::vector<Outline> flowing(std::vector<Outline> drawing, Vec2 scale, double tilt = 0) {
    for (Outline& path : drawing) {
        if (path.size() > 2) path = spline(path, 4);
        for (Vec2& point : path) point = rotate({point * scale, 0}, {0, 0, 1}, tilt);
    }
    return drawing;
}

/// "Hello!", a unit high and starting at x = 0.
std::vector<Outline> greeting() {
    return {
        {{0.1, 1.02}, {0.06, 0.5}, {0, -0.02}},
        {{0.62, 1.05}, {0.55, 0.5}, {0.52, 0}},
        {{-0.06, 0.46}, {0.3, 0.52}, {0.64, 0.54}},
        {{0.82, 0.27}, {1.08, 0.33}, {1.2, 0.5}, {1.04, 0.62}, {0.84, 0.42}, {0.84, 0.12}, {1.03, 0.01}, {1.26, 0.12}},
        {{1.58, 1.06}, {1.5, 0.5}, {1.49, 0.12}, {1.6, 0.01}},
        {{1.92, 1.02}, {1.84, 0.5}, {1.83, 0.12}, {1.94, 0.01}},
        {{2.42, 0.6}, {2.2, 0.48}, {2.14, 0.18}, {2.32, 0}, {2.56, 0.16}, {2.59, 0.45}, {2.38, 0.61}},
        {{2.98, 1.06}, {2.93, 0.7}, {2.9, 0.36}},
        {{2.87, 0.05}, {2.86, 0.02}}};
}

/// A unit long, from the origin along +X.
std::vector<Outline> arrow() {
    return {{{0, -0.03}, {0.3, 0.03}, {0.65, -0.02}, {1, 0}}, {{0.76, 0.2}, {1, 0}}, {{1, 0}, {0.77, -0.2}}};
}

std::vector<Outline> smiley() {
    return {{{-0.3, 0.5}, {-0.32, 0.2}},
            {{0.3, 0.52}, {0.28, 0.22}},
            {{-0.7, -0.1}, {-0.4, -0.48}, {0, -0.58}, {0.4, -0.46}, {0.7, -0.05}}};
}

}  // namespace

void paintHints(Scene& scene) {
    const Spot hall = onNorthWall(scene, 0, kHallNorth);
    daub(hall.moved({-3.2, 1.62, 0}), flowing(greeting(), {1, 0.85}, 3), 0.06);
    daub(hall.moved({0.35, 2.25, 0}), flowing(arrow(), {1.4, 1.1}, -2), 0.045);

    daub(onNorthWall(scene, 3.55, kNorth).moved({0, 1.55, 0}), flowing(arrow(), {-1, 1.1}), 0.055);
    daub(onNorthWall(scene, 3.1, kNorth).moved({0, 2, 0}), penStrokes("BOSS", 0.36), 0.04);
    daub(onNorthWall(scene, 9, kNorth).moved({0, 1.5, 0}), flowing(arrow(), {-1.1, 1}, -3), 0.05);
    daub(onNorthWall(scene, -2.9, kNorth).moved({0, 1.6, 0}), flowing(arrow(), {-1.2, 1.1}, 4), 0.05);
    daub(onNorthWall(scene, -7.8, kNorth).moved({0, 1.55, 0}), penStrokes("KNOCK!", 0.38), 0.04, kOrangePaint);
    daub(onEastWall(scene, -2.2, -8).moved({0, 1.6, 0}), flowing(smiley(), {0.45, 0.45}, 8), 0.045);
}

}  // namespace inkpass::modeller::office
