#pragma once

// The floor plan. North is -Z and up the page; the numbers are the centre lines of walls.
//
//          -10       -4.4      2.2   4            11
//    -11.8  +--------------------------------------+
//           |              back corridor           |
//      -10  +---------+--  -----+    +--------  ---+
//           | meeting | archive      |  accounts   |
//           |  room   |         |                  |
//       -4  +==glass==+---------+    +--  ---------+
//           |                         |   kitchen  |
//           |   pod      pod                       |
//        2  |                             ---------+
//           |   pod      pod            reception  |
//      8.8  +--------------------------------------+

#include "kit/scene.hpp"
#include "office/palette.hpp"

namespace inkpass::modeller::office {

constexpr double kWest = -10;
constexpr double kEast = 11;
constexpr double kNorth = -11.8;
constexpr double kSouth = 8.8;
constexpr double kHallNorth = -4;
constexpr double kRoomsNorth = -10;
constexpr double kMeetingEast = -4.4;
constexpr double kCorridorWest = 2.2;
constexpr double kCorridorEast = 4;
constexpr double kKitchenWest = 5.2;
constexpr double kKitchenSouth = 2;

/// From a wall's centre line to its face.
constexpr double kFace = kWallThickness / 2;

/// A place to measure from: things are put relative to its origin, in its own axes.
struct Spot {
    Scene& scene;
    Vec3 origin{0};
    double yaw = 0;

    Vec3 toWorld(Vec3 local) const { return origin + rotate(local, {0, 1, 0}, yaw); }
    Spot moved(Vec3 local, double turn = 0) const { return {scene, toWorld(local), yaw + turn}; }
    Object& put(const std::string& model, Vec3 local = Vec3(0), double turn = 0) const {
        return scene.place(model, toWorld(local), std::remainder(yaw + turn, 360));
    }
};

/// Spots at the foot of the wall on that side of a room. Their +Z points into the room, and their +X to the right of
/// someone facing the wall.
inline Spot onNorthWall(Scene& scene, double x, double wallZ) {
    return {scene, {x, 0, wallZ + kFace}, 0};
}

inline Spot onSouthWall(Scene& scene, double x, double wallZ) {
    return {scene, {x, 0, wallZ - kFace}, 180};
}

inline Spot onWestWall(Scene& scene, double wallX, double z) {
    return {scene, {wallX + kFace, 0, z}, 90};
}

inline Spot onEastWall(Scene& scene, double wallX, double z) {
    return {scene, {wallX - kFace, 0, z}, -90};
}

/// Floors, walls, windows, the ceiling and its lamps.
void buildShell(Scene& scene);
/// The cubicles, and the fires that a drill starts in them.
void furnishCubicles(Scene& scene);
void furnishRooms(Scene& scene);
void paintHints(Scene& scene);

}  // namespace inkpass::modeller::office
