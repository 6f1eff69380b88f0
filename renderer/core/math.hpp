#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

namespace inkpass {

using glm::dvec3;
using glm::ivec2;
using glm::mat3;
using glm::mat4;
using glm::vec2;
using glm::vec3;
using glm::vec4;

constexpr float kPi = std::numbers::pi_v<float>;
constexpr float kInfinity = std::numeric_limits<float>::infinity();

inline float largest(vec3 v) {
    return glm::max(v.x, glm::max(v.y, v.z));
}

inline vec3 transformPoint(const mat4& matrix, vec3 point) {
    return vec3(matrix * vec4(point, 1));
}

inline vec3 normalizeOr(vec3 v, vec3 fallback) {
    const float length = glm::length(v);
    return length > 0 && std::isfinite(length) ? v / length : fallback;
}

/// Carries normals as `matrix` carries points, up to length. Unlike the inverse transpose it survives a zero scale.
inline mat3 normalMatrix(const mat4& matrix) {
    const vec3 x(matrix[0]), y(matrix[1]), z(matrix[2]);
    const mat3 cofactors(glm::cross(y, z), glm::cross(z, x), glm::cross(x, y));
    return glm::dot(x, cofactors[0]) < 0 ? -cofactors : cofactors;
}

/// An axis-aligned box; empty until something is added.
struct Box {
    vec3 min{kInfinity};
    vec3 max{-kInfinity};

    void add(vec3 point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    void add(const Box& box) {
        min = glm::min(min, box.min);
        max = glm::max(max, box.max);
    }
    [[nodiscard]] bool empty() const { return min.x > max.x; }
    [[nodiscard]] vec3 center() const { return empty() ? vec3(0) : (min + max) * 0.5F; }
    [[nodiscard]] vec3 size() const { return empty() ? vec3(0) : max - min; }
    [[nodiscard]] float diagonal() const { return glm::length(size()); }
    [[nodiscard]] Box grown(float margin) const { return {min - margin, max + margin}; }
    [[nodiscard]] vec3 corner(int index) const {
        return {(index & 1) != 0 ? max.x : min.x, (index & 2) != 0 ? max.y : min.y, (index & 4) != 0 ? max.z : min.z};
    }
    [[nodiscard]] bool overlaps(const Box& other) const {
        return min.x <= other.max.x && min.y <= other.max.y && min.z <= other.max.z && other.min.x <= max.x &&
               other.min.y <= max.y && other.min.z <= max.z;
    }
    [[nodiscard]] bool contains(vec3 point) const { return overlaps({point, point}); }
    [[nodiscard]] Box intersection(const Box& other) const {
        return overlaps(other) ? Box{glm::max(min, other.min), glm::min(max, other.max)} : Box{};
    }
    /// The box around this one after an affine transform.
    [[nodiscard]] Box transformed(const mat4& matrix) const {
        if (empty()) return {};
        const mat3 spread(glm::abs(vec3(matrix[0])), glm::abs(vec3(matrix[1])), glm::abs(vec3(matrix[2])));
        const vec3 middle = transformPoint(matrix, center());
        const vec3 half = spread * (size() * 0.5F);
        return {middle - half, middle + half};
    }
    bool operator==(const Box&) const = default;
};

/// Distances along a ray are in lengths of `direction`.
struct Ray {
    vec3 origin{0};
    vec3 direction{0, 0, -1};

    [[nodiscard]] vec3 at(float distance) const { return origin + direction * distance; }
};

}  // namespace inkpass
