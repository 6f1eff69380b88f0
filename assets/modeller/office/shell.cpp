#include "kit/random.hpp"
#include "kit/shapes.hpp"
#include "office/catalogue.hpp"
#include "office/plan.hpp"

namespace inkpass::modeller::office {
namespace {

constexpr double kDoorWidth = 1.2;

/// A straight wall. `from` and `to` are (x, z) and run east or south; `doors` are the x or z of doorways, in order.
struct Wall {
    std::string name{};
    Vec2 from{};
    Vec2 to{};
    std::vector<double> doors{};
    Hex right = kPlaster;  ///< Its south or west face.
    Hex left = kPlaster;
};

void buildWall(Scene& scene, const Wall& wall) {
    const bool runsEast = wall.from.y == wall.to.y;
    const Spot start{scene, {wall.from.x, 0, wall.from.y}, runsEast ? 0.0 : -90.0};
    const double length = glm::distance(wall.from, wall.to);
    const auto skirting = [](double from, double to) {
        return block({from - 0.015, 0, -kFace - 0.015}, {to + 0.015, 0.12, kFace + 0.015}, kSkirting);
    };
    // One outline with notches, since the seams between separate blocks would show in the edge passes.
    Outline outline{{0, 0}};
    Mesh mesh;
    for (const double door : wall.doors) {
        const double centre = door - (runsEast ? wall.from.x : wall.from.y);
        const double near = centre - kDoorWidth / 2;
        const double far = centre + kDoorWidth / 2;
        mesh += skirting(outline.back().x, near - 0.03);
        outline.insert(outline.end(), {{near, 0}, {near, kDoorHeight}, {far, kDoorHeight}, {far, 0}});
        start.put("door-case", {centre, 0, 0});
    }
    mesh += skirting(outline.back().x, length);
    outline.insert(outline.end(), {{length, 0}, {length, kCeiling}, {0, kCeiling}});
    mesh += extrude(outline, kWallThickness, kPlaster).painted([&](const Face& face) {
        const Vec3 normal = face.normal();
        if (normal.y > 0.5) return kSlate;
        if (std::abs(normal.z) < 0.5) return kPlaster;
        return normal.z > 0 ? wall.right : wall.left;
    });
    scene.add("wall-" + wall.name, mesh, start.origin, start.yaw);
}

void buildWalls(Scene& scene) {
    constexpr Hex kMint = 0xb6d3c6;
    constexpr Hex kButter = 0xf2dca6;
    const std::vector<Wall> walls{
        {"north", {kWest - kFace, kNorth}, {kEast + kFace, kNorth}},
        {"south", {kWest - kFace, kSouth}, {kEast + kFace, kSouth}},
        {"west", {kWest, kNorth + kFace}, {kWest, kSouth - kFace}},
        {"east", {kEast, kNorth + kFace}, {kEast, kSouth - kFace}},
        {"hall", {kMeetingEast - 0.52, kHallNorth}, {kCorridorWest + kFace, kHallNorth}},
        {"meeting-north", {kWest + kFace, kRoomsNorth}, {kMeetingEast, kRoomsNorth}, {}, 0x58a0a0},
        {"meeting-east", {kMeetingEast, kRoomsNorth + kFace}, {kMeetingEast, kHallNorth - kFace}},
        {"archive-north", {kMeetingEast, kRoomsNorth}, {kCorridorWest + kFace, kRoomsNorth}, {-3.3}},
        {"archive-screen", {-2.2, kRoomsNorth + kFace}, {-2.2, -6.2}},
        {"corridor-west", {kCorridorWest, kRoomsNorth + kFace}, {kCorridorWest, kHallNorth - kFace}, {-7.6}},
        {"corridor-east", {kCorridorEast, kRoomsNorth + kFace}, {kCorridorEast, kHallNorth - kFace}, {-5.4}},
        {"accounts-north", {kCorridorEast - kFace, kRoomsNorth}, {kEast - kFace, kRoomsNorth}, {9.9}, kMint},
        {"accounts-south", {kCorridorEast - kFace, kHallNorth}, {kKitchenWest, kHallNorth}},
        {"kitchen-north", {kKitchenWest, kHallNorth}, {kEast - kFace, kHallNorth}, {6.2}, kButter},
        {"kitchen-west", {kKitchenWest, kHallNorth + kFace}, {kKitchenWest, -1.2}},
        {"kitchen-south", {6.6, kKitchenSouth}, {kEast - kFace, kKitchenSouth}, {}, kMint, kButter},
    };
    for (const Wall& wall : walls) buildWall(scene, wall);
    for (int bay = 0; bay < 5; ++bay) {
        scene.place(bay == 4 ? "glass-doorway" : "glass-bay", {kWest + kFace + 0.5 + bay, 0, kHallNorth}).shadow =
            false;
    }
    int count = 0;
    const auto addWindow = [&](const Spot& spot) { spot.put(count++ % 2 == 0 ? "window-a" : "window-b"); };
    for (const double z : {-8.4, -5.7, -2.2, 0.7, 3.6, 6.5}) addWindow(onWestWall(scene, kWest, z));
    for (const double z : {-7.0, -1.5, 5.2}) addWindow(onEastWall(scene, kEast, z));
}

/// Chequered tiles about `size` wide between two corners given as (x, z).
void layFloor(Scene& scene, const std::string& name, Vec2 from, Vec2 to, double size, Hex even, Hex odd) {
    const glm::ivec2 count(glm::round((to - from) / size));
    const Vec2 tile = (to - from) / Vec2(count);
    Mesh mesh;
    for (int row = 0; row < count.y; ++row) {
        for (int column = 0; column < count.x; ++column) {
            const Vec2 centre = (Vec2(column, row) + 0.5) * tile;
            mesh += panel(tile, (row + column) % 2 == 0 ? even : odd).turnedX(-90).at(centre.x, 0, centre.y);
        }
    }
    scene.add("floor-" + name, mesh, {from.x, 0, from.y}).shadow = false;
}

/// Boards that run east to west, each in a tone of its own.
void layBoards(Scene& scene, const std::string& name, Vec2 from, Vec2 to) {
    constexpr double kBoardWidth = 0.2;
    constexpr Hex kSeam = 0x9d7d56;
    Random random(1);
    const Vec2 size = to - from;
    Mesh mesh;
    for (int row = 0; row < std::lround(size.y / kBoardWidth); ++row) {
        mesh += panel({size.x, 0.012}, kSeam).turnedX(-90).at(size.x / 2, kDecal, row * kBoardWidth);
        for (double x = 0; x < size.x;) {
            const double end = glm::min(x + random.between(0.8, 2.2), size.x);
            const Hex tone = random.pick(std::array{0xc9ab84U, 0xc3a37aU, 0xcdb28dU});
            const Mesh board =
                panel({end - x, kBoardWidth}, tone) + panel({0.012, kBoardWidth}, kSeam).at((x - end) / 2, 0, kDecal);
            mesh += board.turnedX(-90).at((x + end) / 2, 0, (row + 0.5) * kBoardWidth);
            x = end;
        }
    }
    scene.add("floor-" + name, mesh, {from.x, 0, from.y}).shadow = false;
}

void layFloors(Scene& scene) {
    // Just light enough that sunlit carpet and shaded carpet fall in different bands of the opening look.
    constexpr Hex kCarpet = 0x63788e;
    constexpr Hex kCarpetAcross = 0x5f748a;
    layFloor(scene, "hall", {kWest, kHallNorth}, {kKitchenWest, kSouth}, 0.8, kCarpet, kCarpetAcross);
    layFloor(scene, "back-rooms", {kWest, kNorth}, {kEast, kHallNorth}, 0.8, kCarpet, kCarpetAcross);
    layFloor(scene, "kitchen", {kKitchenWest, kHallNorth}, {kEast, kKitchenSouth}, 0.5, 0xd9d2c1, 0x86999c);
    layBoards(scene, "reception", {kKitchenWest, kKitchenSouth}, {kEast, kSouth});
    // The slab is a rim and an underside, so that the carpet is not drawn over a second floor.
    const Vec2 inside(kEast - kWest, kSouth - kNorth);
    const Mesh slab = frame(inside, 0.3, 0.35, kSlate) + panel(inside + 0.6, kSlate).flipped();
    scene.add("slab", slab.turnedX(-90), {(kWest + kEast) / 2, -0.35, (kNorth + kSouth) / 2}).shadow = false;
}

constexpr double kCeilingTile = 0.6;

/// Faces down only. Its grid is flat colour rather than relief, which the edge passes would turn to a black mesh.
void hangCeiling(Scene& scene) {
    const Vec2 size(kEast - kWest, kSouth - kNorth);
    const glm::ivec2 bars(size / kCeilingTile);
    const Mesh grid =
        panel({0.022, size.y}, 0xb0b0ac).at(kCeilingTile - size.x / 2, 0, 0).repeated(bars.x, {kCeilingTile, 0, 0}) +
        panel({size.x, 0.022}, 0xb0b0ac).at(0, kCeilingTile - size.y / 2, 0).repeated(bars.y, {0, kCeilingTile, 0});
    const Mesh ceiling = (panel(size, 0xf1f1ee) + grid.at(0, 0, 0.004)).turnedX(90);
    scene.add("ceiling", ceiling, {(kWest + kEast) / 2, kCeiling, (kNorth + kSouth) / 2}).shadow = false;
}

/// Fits something `tiles` in size into the ceiling's grid, as near to (x, z) as it will go.
Vec3 fitInCeiling(Scene& scene, const std::string& model, Vec2 near, Vec2 tiles) {
    const Vec2 first = Vec2(kWest, kNorth) + tiles * (kCeilingTile / 2);
    const Vec2 centre = first + glm::round((near - first) / kCeilingTile) * kCeilingTile;
    Object& object = scene.place(model, {centre.x, kCeiling, centre.y});
    object.shadow = false;
    object.paintable = false;
    return object.position;
}

void hangLamps(Scene& scene) {
    const Outline lit{{0.8, 1.1},  {3.8, -0.7}, {-1.6, -2.5}, {-6.4, -0.1}, {3.2, -5.5}, {3.2, -10.9}, {-7.0, -7.3},
                      {-0.4, 5.3}, {-6.4, 5.3}, {8.0, 4.7},   {7.4, -7.3},  {0.2, -7.3}, {-5.2, -10.9}};
    for (const Vec2& spot : lit) {
        // Each light hangs well below its lamp so that it also throws a halo on the ceiling.
        const Vec3 lamp = fitInCeiling(scene, "ceiling-lamp", spot, {2, 1});
        scene.lights.push_back(
            {.position = lamp - Vec3(0, 0.55, 0), .color = 0xfff5e6, .intensity = 0.5, .range = 3.6});
    }
    const Outline others{{-1.6, 0.5}, {2.0, -2.5}, {-5.2, -1.9}, {-8.2, -1.9}, {3.2, -8.5},  {-1.0, 2.9},  {-4.6, 2.3},
                         {-8.2, 2.3}, {3.2, 5.3},  {8.0, 7.1},   {-7.0, -5.5}, {8.6, -10.9}, {-1.0, -10.9}};
    for (const Vec2& spot : others) fitInCeiling(scene, "ceiling-lamp", spot, {2, 1});
    for (const Vec2& spot : Outline{{1.1, -0.7}, {-3.7, -1.3}, {-3.1, 4.1}, {7.1, -2.5}, {-8.5, -8.5}, {5.9, 5.9}}) {
        fitInCeiling(scene, "air-vent", spot, {1, 1});
    }
}

}  // namespace

void buildShell(Scene& scene) {
    layFloors(scene);
    buildWalls(scene);
    hangCeiling(scene);
    hangLamps(scene);
}

}  // namespace inkpass::modeller::office
