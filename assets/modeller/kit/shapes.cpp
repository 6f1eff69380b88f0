#include "kit/shapes.hpp"

#include <algorithm>
#include <stdexcept>

namespace inkpass::modeller {
namespace {

/// Adds a face of a convex solid round the origin, wound to look outwards.
void addOutward(Mesh& mesh, Face face) {
    if (glm::dot(face.normal(), face.centre()) < 0) std::ranges::reverse(face.corners);
    mesh.addFace(face);
}

/// Twice the signed area of a triangle: positive when it is anticlockwise.
double winding(Vec2 a, Vec2 b, Vec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

Outline anticlockwise(Outline outline) {
    double area = 0;
    for (std::size_t i = 2; i < outline.size(); ++i) area += winding(outline[0], outline[i - 1], outline[i]);
    if (area < 0) std::ranges::reverse(outline);
    return outline;
}

/// Whether the triangle of the last point and the first two can be cut off an anticlockwise outline.
bool startsWithEar(const Outline& outline) {
    const Vec2 a = outline.back();
    const Vec2 b = outline[0];
    const Vec2 c = outline[1];
    return winding(a, b, c) >= 0 && std::none_of(outline.begin() + 2, outline.end() - 1, [&](Vec2 p) {
               return winding(a, b, p) >= 0 && winding(b, c, p) >= 0 && winding(c, a, p) >= 0;
           });
}

}  // namespace

Mesh box(Vec3 size, const Material& material, double bevel) {
    // Each corner of the box splits into three, one on each face. Without a bevel they coincide, and the strips and
    // triangles between them collapse and are dropped.
    const auto corner = [&](Vec3 signs, int axis) {
        Vec3 normal(0);
        normal[axis] = signs[axis];
        return Corner{.position = signs * (size * 0.5 - bevel) + normal * bevel, .normal = normal};
    };
    Mesh mesh;
    for (int a = 0; a < 3; ++a) {
        const int b = (a + 1) % 3;
        const int c = (a + 2) % 3;
        const auto at = [&](double alongA, double alongB, double alongC, int axis) {
            Vec3 signs(alongC);
            signs[a] = alongA;
            signs[b] = alongB;
            return corner(signs, axis);
        };
        for (const double s : {-1.0, 1.0}) {
            addOutward(mesh, {{at(s, -1, -1, a), at(s, 1, -1, a), at(s, 1, 1, a), at(s, -1, 1, a)}, material});
            for (const double t : {-1.0, 1.0}) {
                addOutward(mesh, {{at(-1, s, t, b), at(1, s, t, b), at(1, s, t, c), at(-1, s, t, c)}, material});
            }
        }
    }
    for (int i = 0; i < 8; ++i) {
        const Vec3 signs = Vec3(i & 1, (i >> 1) & 1, i >> 2) * 2.0 - 1.0;
        addOutward(mesh, {{corner(signs, 0), corner(signs, 1), corner(signs, 2)}, material});
    }
    return mesh;
}

Mesh block(Vec3 from, Vec3 to, const Material& material, double bevel) {
    return box(glm::abs(to - from), material, bevel).at((from + to) * 0.5);
}

Mesh beam(Vec3 from, Vec3 to, Vec2 section, const Material& material, double bevel) {
    const Vec3 run = to - from;
    return box({section, glm::length(run)}, material, bevel)
        .turnedX(-glm::degrees(std::atan2(run.y, std::hypot(run.x, run.z))))
        .turnedY(glm::degrees(std::atan2(run.x, run.z)))
        .at((from + to) * 0.5);
}

Mesh panel(Vec2 size, const Material& material) {
    const auto point = [&](double u, double v) { return Vec3((Vec2(u, v) - 0.5) * size, 0); };
    return surface(1, 1, point, material);
}

Mesh lathe(const Outline& profile, const Material& material, int sides, double crease) {
    const auto normalOf = [&](std::size_t segment) {
        const Vec2 run = glm::normalize(profile[segment + 1] - profile[segment]);
        return Vec2(run.y, -run.x);
    };
    const auto corner = [&](std::size_t segment, std::size_t end, int side) {
        const Vec2 point = profile[end];
        Vec2 normal = normalOf(segment);
        if (end > 0 && end + 1 < profile.size() && glm::dot(normalOf(end - 1), normalOf(end)) > cosDeg(crease)) {
            normal = glm::normalize(normalOf(end - 1) + normalOf(end));
        }
        if (point.x == 0 && std::abs(normal.y) > cosDeg(std::min(crease, 45.0))) normal = {0, glm::sign(normal.y)};
        const Vec3 out(sinDeg(360.0 * side / sides), 0, cosDeg(360.0 * side / sides));
        return Corner{.position = out * point.x + Vec3(0, point.y, 0), .normal = out * normal.x + Vec3(0, normal.y, 0)};
    };
    Mesh mesh;
    for (std::size_t i = 0; i + 1 < profile.size(); ++i) {
        for (int side = 0; side < sides; ++side) {
            mesh.addFace(
                {{corner(i, i, side), corner(i, i, side + 1), corner(i, i + 1, side + 1), corner(i, i + 1, side)},
                 material});
        }
    }
    return mesh;
}

Mesh cylinder(double radius, double height, const Material& material, int sides) {
    return rod({{0, 0, 0}, {0, height, 0}}, radius, material, sides);
}

Mesh ellipsoid(Vec3 radii, const Material& material, int sides, double squareness) {
    const int rows = std::max(sides / 2, 3);
    Outline profile{{0, -1}};
    for (int row = 1; row < rows; ++row) profile.emplace_back(sinDeg(180.0 * row / rows), -cosDeg(180.0 * row / rows));
    profile.emplace_back(0, 1);
    // A superellipsoid: raising the unit sphere's coordinates to a power under 1 pushes it towards the cube.
    Mesh mesh = lathe(profile, material, sides, 180);
    for (Face& face : mesh.faces) {
        for (Corner& corner : face.corners) {
            const Vec3 unit = corner.position;
            const auto raised = [&](double power) {
                return unit * glm::pow(glm::max(glm::abs(unit), 1e-6), Vec3(power - 1));
            };
            corner.position = raised(1 - squareness);
            corner.normal = raised(1 + squareness);
        }
    }
    return mesh.scaled(radii.x, radii.y, radii.z);
}

Points ring(Vec3 centre, Vec2 radii, int sides) {
    Points points;
    for (int side = 0; side < sides; ++side) {
        const double angle = 360.0 * side / sides;
        points.push_back(centre + Vec3(radii.x * sinDeg(angle), 0, radii.y * cosDeg(angle)));
    }
    return points;
}

Mesh loft(const std::vector<Points>& rings, const Material& material) {
    Mesh mesh;
    for (std::size_t row = 0; row + 1 < rings.size(); ++row) {
        const Points& below = rings[row];
        const Points& above = rings[row + 1];
        for (std::size_t i = 0; i < below.size(); ++i) {
            const std::size_t next = (i + 1) % below.size();
            mesh.addFace({below[i], below[next], above[next], above[i]}, material);
        }
    }
    return mesh.smoothed();
}

Mesh tube(const std::vector<Vec4>& knots, const Material& material, int sides) {
    const auto heading = [&](std::size_t segment) { return glm::normalize(Vec3(knots[segment + 1] - knots[segment])); };
    // Each ring starts where the last did, tipped into its own plane, so the tube never twists.
    Vec3 start = std::abs(heading(0).z) < 0.9 ? Vec3(0, 0, 1) : Vec3(0, 1, 0);
    std::vector<Points> rings;
    for (std::size_t i = 0; i < knots.size(); ++i) {
        const Vec3 along = glm::normalize(heading(i > 0 ? i - 1 : 0) + heading(std::min(i, knots.size() - 2)));
        start = glm::normalize(start - along * glm::dot(start, along));
        Points& points = rings.emplace_back();
        for (int side = 0; side < sides; ++side) {
            points.push_back(Vec3(knots[i]) + rotate(start, along, 360.0 * side / sides) * knots[i].w);
        }
    }
    Mesh mesh = loft(rings, material);
    mesh.addFace(Points(rings.front().rbegin(), rings.front().rend()), material);
    mesh.addFace(rings.back(), material);
    return mesh;
}

Mesh rod(const Points& path, double radius, const Material& material, int sides) {
    std::vector<Vec4> knots;
    for (const Vec3& point : path) knots.emplace_back(point, radius);
    return tube(knots, material, sides);
}

Mesh surface(int columns, int rows, const std::function<Vec3(double u, double v)>& point, const Material& material) {
    const auto corner = [&](int column, int row) {
        const Vec2 uv = Vec2(column, row) / Vec2(columns, rows);
        return Corner{.position = point(uv.x, uv.y), .uv = uv};
    };
    Mesh mesh;
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < columns; ++x) {
            mesh.addFace({{corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)}, material});
        }
    }
    return mesh.smoothed();
}

Mesh sheet(int columns, int rows, const std::function<Vec3(double u, double v)>& point, const Material& material) {
    return surface(columns, rows, point, material).twoSided();
}

Mesh polygon(const Outline& outline, const Material& material) {
    Outline rest = anticlockwise(outline);
    Mesh mesh;
    std::size_t misses = 0;
    while (rest.size() >= 3) {
        if (startsWithEar(rest)) {
            if (winding(rest.back(), rest[0], rest[1]) > 0) {
                mesh.addFace({Vec3(rest.back(), 0), Vec3(rest[0], 0), Vec3(rest[1], 0)}, material);
            }
            rest.erase(rest.begin());
            misses = 0;
        } else if (++misses > rest.size()) {
            throw std::invalid_argument("an outline crosses or touches itself");
        }
        std::rotate(rest.begin(), rest.begin() + 1, rest.end());
    }
    return mesh;
}

Mesh extrude(const Outline& outline, double depth, const Material& material, double crease) {
    std::vector<Points> rims(2);
    for (const Vec2& point : anticlockwise(outline)) {
        rims[0].emplace_back(point, -depth / 2);
        rims[1].emplace_back(point, depth / 2);
    }
    const Mesh front = polygon(outline, material).at(0, 0, depth / 2);
    return loft(rims, material).smoothed(crease) + front + front.scaled(1, 1, -1);
}

Outline roundedRectangle(Vec2 size, double radius, int steps) {
    Outline outline;
    for (int quarter = 0; quarter < 4; ++quarter) {
        const Vec2 signs = glm::sign(Vec2(cosDeg(90 * quarter + 45), sinDeg(90 * quarter + 45)));
        for (int step = 0; step <= steps; ++step) {
            const double angle = 90.0 * quarter + 90.0 * step / steps;
            outline.push_back(signs * (size * 0.5 - radius) + Vec2(cosDeg(angle), sinDeg(angle)) * radius);
        }
    }
    return outline;
}

}  // namespace inkpass::modeller
