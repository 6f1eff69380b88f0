#pragma once

// Throughout the modeller Y is up, lengths are metres, angles are degrees and a model's front faces +Z.

#include <cmath>
#include <cstdint>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <vector>

namespace inkpass::modeller {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Vec4 = glm::dvec4;
using Outline = std::vector<Vec2>;
using Points = std::vector<Vec3>;

/// An sRGB colour, 0xRRGGBB.
using Hex = std::uint32_t;

inline double sinDeg(double degrees) {
    return std::sin(glm::radians(degrees));
}

inline double cosDeg(double degrees) {
    return std::cos(glm::radians(degrees));
}

/// Turns anticlockwise as seen from the tip of the unit vector `axis`.
inline Vec3 rotate(Vec3 point, Vec3 axis, double degrees) {
    const Vec3 along = axis * glm::dot(axis, point);
    return along + (point - along) * cosDeg(degrees) + glm::cross(axis, point) * sinDeg(degrees);
}

/// The channels from 0 to 1, still sRGB-encoded.
inline Vec3 channels(Hex color) {
    return Vec3(color >> 16, (color >> 8) & 255, color & 255) / 255.0;
}

inline Hex blend(Hex from, Hex to, double amount) {
    const Vec3 mixed = glm::round(glm::mix(channels(from), channels(to), amount) * 255.0);
    return static_cast<Hex>(mixed.r * 65536 + mixed.g * 256 + mixed.b);
}

inline Hex darker(Hex color, double amount) {
    return blend(color, 0x000000, amount);
}

/// A Catmull-Rom curve through the points, with `steps` pieces between each pair.
template <class Point>
std::vector<Point> spline(const std::vector<Point>& points, int steps) {
    std::vector<Point> curve;
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        const Point from = points[i];
        const Point to = points[i + 1];
        const Point chord = to - from;
        const Point leaving = i > 0 ? (to - points[i - 1]) * 0.5 : chord;
        const Point arriving = i + 2 < points.size() ? (points[i + 2] - from) * 0.5 : chord;
        for (int step = 0; step < steps; ++step) {
            const double t = static_cast<double>(step) / steps;
            curve.push_back(from + chord * t + ((leaving - chord) * (1 - t) - (arriving - chord) * t) * (t * (1 - t)));
        }
    }
    curve.push_back(points.back());
    return curve;
}

}  // namespace inkpass::modeller
