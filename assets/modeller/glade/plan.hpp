#pragma once

#include "kit/maths.hpp"

namespace inkpass::modeller::glade {

// Where things stand. Points on the map are (x, z); the opening view looks towards -Z.

constexpr double kLowerHeight = 1.4;
constexpr double kUpperHeight = 3.9;
constexpr Vec3 kHut{-5.3, 0, -1.6};
constexpr double kHutYaw = 36;
constexpr Vec3 kGate{1.3, kLowerHeight, -8.2};
constexpr Vec3 kStairs{0.9, 0, -3.9};  ///< Below the top step.
constexpr Vec3 kFire{-3.1, 0, 4.5};
constexpr Vec3 kPond{5.1, 0, 1.3};
constexpr Vec2 kPondRadii{3.0, 3.1};
constexpr Vec3 kPipkin{0.75, 0, 6.3};
constexpr Vec2 kWindmill{-10, -40};

inline Vec3 onMap(Vec2 point, double height) {
    return {point.x, height, point.y};
}
inline Vec2 mapOf(Vec3 point) {
    return {point.x, point.z};
}
/// A unit step on the map: 0 is +Z and 90 is +X.
inline Vec2 bearing(double degrees) {
    return {sinDeg(degrees), cosDeg(degrees)};
}

/// The terraces' rims, anticlockwise from above.
const Outline& lowerTerrace();
const Outline& upperTerrace();
/// The centre lines of the footpaths.
const std::vector<Points>& footpaths();
/// The stream's centre line across the lower terrace, from one waterfall to the next.
const Points& streamBed();

/// The hills that ring the clearing. Within it they sink below the lawn.
double hillHeight(Vec2 point);
/// The highest of lawn, terraces and hills.
double groundHeight(Vec2 point);
/// Whether a plant has room here, clear of paths, water, buildings and cliffs.
bool isOpenGrass(Vec2 point);

}  // namespace inkpass::modeller::glade
