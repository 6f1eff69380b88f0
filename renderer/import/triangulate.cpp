#include "import/triangulate.hpp"

#include <algorithm>

namespace inkpass {
namespace {

using glm::dvec2;

/// Positive where a, b, c run anticlockwise.
double turn(dvec2 a, dvec2 b, dvec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

dvec3 areaNormal(std::span<const dvec3> polygon) {
    dvec3 sum(0);
    for (size_t i = 2; i < polygon.size(); ++i) sum += glm::cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return sum;
}

bool isConvex(std::span<const dvec3> polygon, dvec3 normal) {
    dvec3 before = polygon[polygon.size() - 2];
    dvec3 corner = polygon.back();
    for (const dvec3& after : polygon) {
        if (glm::dot(glm::cross(corner - before, after - corner), normal) <= 0) return false;
        before = corner;
        corner = after;
    }
    return true;
}

/// The corners of an anticlockwise polygon that have not been cut off yet.
class Outline {
public:
    Outline(std::span<const dvec3> polygon, dvec3 normal) {
        const dvec3 size = glm::abs(normal);
        const int axis = size.x > size.y && size.x > size.z ? 0 : size.y > size.z ? 1 : 2;
        const auto count = static_cast<uint32_t>(polygon.size());
        for (uint32_t i = 0; i < count; ++i) {
            const dvec3 point = polygon[i] - polygon[0];
            const dvec2 flat(point[(axis + 1) % 3], normal[axis] < 0 ? -point[(axis + 2) % 3] : point[(axis + 2) % 3]);
            corners_.push_back({flat, (i + count - 1) % count, (i + 1) % count});
        }
        for (uint32_t i = 0; i < count; ++i) {
            if (turnAt(i) <= 0) reflex_.push_back(i);
        }
        std::ranges::sort(reflex_, {}, [&](uint32_t i) { return corners_[i].point.x; });
    }

    [[nodiscard]] uint32_t after(uint32_t i) const { return corners_[i].after; }

    /// Whether the triangle at this corner lies inside. Only a reflex vertex can reach into it. Counts its work in
    /// `steps`.
    [[nodiscard]] bool isEar(uint32_t i, size_t& steps) const {
        const dvec2 a = corners_[corners_[i].before].point, b = corners_[i].point, c = corners_[after(i)].point;
        if (a == b || b == c || a == c) return true;
        if (turn(a, b, c) <= 0) return false;
        const auto xOf = [&](uint32_t vertex) { return corners_[vertex].point.x; };
        const auto [left, right] = std::minmax({a.x, b.x, c.x});
        for (auto vertex = std::ranges::lower_bound(reflex_, left, {}, xOf);
             vertex != reflex_.end() && xOf(*vertex) <= right; ++vertex) {
            ++steps;
            const dvec2 p = corners_[*vertex].point;
            if (corners_[*vertex].cut || p == a || p == b || p == c) continue;
            if (turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0) return false;
        }
        return true;
    }

    void cut(uint32_t i, std::vector<uint32_t>& triangles) {
        Corner& corner = corners_[i];
        triangles.insert(triangles.end(), {corner.before, i, corner.after});
        corners_[corner.before].after = corner.after;
        corners_[corner.after].before = corner.before;
        corner.cut = true;
    }

private:
    struct Corner {
        dvec2 point;
        uint32_t before;
        uint32_t after;
        bool cut = false;
    };

    [[nodiscard]] double turnAt(uint32_t i) const {
        return turn(corners_[corners_[i].before].point, corners_[i].point, corners_[after(i)].point);
    }

    std::vector<Corner> corners_;
    std::vector<uint32_t> reflex_;  // corners that are not convex, from left to right
};

}  // namespace

void triangulate(std::span<const dvec3> polygon, std::vector<uint32_t>& triangles) {
    triangles.clear();
    if (polygon.size() < 3) return;
    const dvec3 normal = areaNormal(polygon);
    if (polygon.size() == 3 || isConvex(polygon, normal)) {
        for (uint32_t i = 2; i < polygon.size(); ++i) triangles.insert(triangles.end(), {0, i - 1, i});
        return;
    }
    // A polygon that crosses itself may have no ear, or very few; what is left of it then is cut as it comes.
    const size_t mostSteps = polygon.size() * 20'000;
    Outline outline(polygon, normal);
    size_t steps = 0;
    bool hopeless = false;
    uint32_t corner = 0;
    for (size_t left = polygon.size(), misses = 0; left >= 3; corner = outline.after(corner)) {
        if (left == 3 || hopeless || outline.isEar(corner, steps)) {
            outline.cut(corner, triangles);
            corner = outline.after(corner);  // skipping a corner avoids fans of slivers
            --left;
            misses = 0;
        } else {
            hopeless = ++misses > left || ++steps > mostSteps;
        }
    }
}

}  // namespace inkpass
