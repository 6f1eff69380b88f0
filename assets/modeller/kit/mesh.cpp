#include "kit/mesh.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace inkpass::modeller {
namespace {

/// Points nearer than this, in metres, are the same point.
constexpr double kWeld = 1e-5;

Mesh withCorners(Mesh mesh, const std::function<void(Corner&)>& change) {
    for (Face& face : mesh.faces) {
        for (Corner& corner : face.corners) change(corner);
    }
    return mesh;
}

Mesh rewound(Mesh mesh) {
    for (Face& face : mesh.faces) std::ranges::reverse(face.corners);
    return mesh;
}

std::array<long, 3> weldKey(Vec3 point) {
    return {std::lround(point.x / kWeld), std::lround(point.y / kWeld), std::lround(point.z / kWeld)};
}

double cornerAngle(const Face& face, std::size_t index) {
    const std::size_t count = face.corners.size();
    const Vec3 before = face.corners[(index + count - 1) % count].position - face.corners[index].position;
    const Vec3 after = face.corners[(index + 1) % count].position - face.corners[index].position;
    return std::atan2(glm::length(glm::cross(before, after)), glm::dot(before, after));
}

}  // namespace

Material glowing(Hex glow, double strength, const std::string& texture) {
    Material material = textured(texture, 0x000000);
    material.glow = glow;
    material.glowStrength = strength;
    return material;
}

Material seeThrough(Hex color, double opacity) {
    Material material(color);
    material.opacity = opacity;
    return material;
}

Material textured(const std::string& texture, Hex tint) {
    Material material(tint);
    material.texture = texture;
    return material;
}

Vec3 Face::normal() const {
    const Vec3 first = corners.front().position;
    Vec3 area(0);
    for (std::size_t i = 2; i < corners.size(); ++i) {
        area += glm::cross(corners[i - 1].position - first, corners[i].position - first);
    }
    return glm::length(area) > 0 ? glm::normalize(area) : Vec3(0, 1, 0);
}

Vec3 Face::centre() const {
    Vec3 sum(0);
    for (const Corner& corner : corners) sum += corner.position;
    return sum / static_cast<double>(corners.size());
}

void Mesh::addFace(const Points& points, const Material& material) {
    Face face{{}, material};
    for (const Vec3& point : points) face.corners.push_back({.position = point});
    const Vec3 normal = face.normal();
    for (Corner& corner : face.corners) corner.normal = normal;
    addFace(face);
}

void Mesh::addFace(const Face& face) {
    Face kept{{}, face.material};
    Vec3 previous = face.corners.back().position;
    for (const Corner& corner : face.corners) {
        if (glm::distance(corner.position, previous) > kWeld) kept.corners.push_back(corner);
        previous = corner.position;
    }
    if (kept.corners.size() >= 3) faces.push_back(std::move(kept));
}

Mesh& Mesh::operator+=(const Mesh& other) {
    faces.insert(faces.end(), other.faces.begin(), other.faces.end());
    return *this;
}

Mesh operator+(Mesh left, const Mesh& right) {
    left += right;
    return left;
}

std::size_t Mesh::triangleCount() const {
    std::size_t count = 0;
    for (const Face& face : faces) count += face.corners.size() - 2;
    return count;
}

Mesh Mesh::at(Vec3 offset) const {
    return withCorners(*this, [&](Corner& corner) { corner.position += offset; });
}

Mesh Mesh::turned(Vec3 axis, double degrees) const {
    axis = glm::normalize(axis);
    return withCorners(*this, [&](Corner& corner) {
        corner.position = rotate(corner.position, axis, degrees);
        corner.normal = rotate(corner.normal, axis, degrees);
    });
}

Mesh Mesh::aimed(Vec3 direction) const {
    const Vec3 axis = glm::cross(Vec3(0, 1, 0), direction);
    const double degrees = glm::degrees(std::atan2(glm::length(axis), direction.y));
    return turned(glm::length(axis) > 0 ? axis : Vec3(1, 0, 0), degrees);
}

Mesh Mesh::scaled(double x, double y, double z) const {
    const Vec3 factor(x, y, z);
    return withCorners(x * y * z < 0 ? rewound(*this) : *this, [&](Corner& corner) {
        corner.position *= factor;
        corner.normal = glm::normalize(corner.normal / factor);
    });
}

Mesh Mesh::warped(const std::function<Vec3(Vec3)>& move, double crease) const {
    return withCorners(*this, [&](Corner& corner) { corner.position = move(corner.position); }).smoothed(crease);
}

Mesh Mesh::paired() const {
    return *this + scaled(-1, 1, 1);
}

Mesh Mesh::repeated(int count, Vec3 step) const {
    Mesh row;
    for (int i = 0; i < count; ++i) row += at(step * static_cast<double>(i));
    return row;
}

Mesh Mesh::radial(int count) const {
    Mesh circle;
    for (int i = 0; i < count; ++i) circle += turnedY(360.0 * i / count);
    return circle;
}

Mesh Mesh::smoothed(double crease) const {
    // Each face's normal at each point, weighted by its angle there so that the tessellation does not show.
    std::map<std::array<long, 3>, Points> meeting;
    for (const Face& face : faces) {
        for (std::size_t i = 0; i < face.corners.size(); ++i) {
            meeting[weldKey(face.corners[i].position)].push_back(face.normal() * cornerAngle(face, i));
        }
    }
    const double limit = cosDeg(crease);
    Mesh result = *this;
    for (Face& face : result.faces) {
        const Vec3 own = face.normal();
        for (Corner& corner : face.corners) {
            Vec3 sum = own * kWeld;  // Decides where the others cancel out or none is near enough.
            for (const Vec3& other : meeting[weldKey(corner.position)]) {
                if (glm::dot(own, other) > limit * glm::length(other)) sum += other;
            }
            corner.normal = glm::normalize(sum);
        }
    }
    return result;
}

Mesh Mesh::flipped() const {
    return withCorners(rewound(*this), [](Corner& corner) { corner.normal = -corner.normal; });
}

Mesh Mesh::twoSided() const {
    return *this + flipped();
}

Mesh Mesh::without(const std::function<bool(const Face&)>& unwanted) const {
    Mesh result = *this;
    std::erase_if(result.faces, unwanted);
    return result;
}

Mesh Mesh::painted(const std::function<Material(const Face&)>& choose) const {
    Mesh result = *this;
    for (Face& face : result.faces) face.material = choose(face);
    return result;
}

Mesh Mesh::tiled(double size) const {
    Mesh result = *this;
    for (Face& face : result.faces) {
        const Vec3 facing = glm::abs(face.normal());
        const bool level = facing.y >= std::max(facing.x, facing.z);
        for (Corner& corner : face.corners) {
            const Vec3 p = corner.position / size;
            corner.uv = level ? Vec2(p.x, -p.z) : Vec2(facing.x > facing.z ? p.z : p.x, p.y);
        }
    }
    return result;
}

}  // namespace inkpass::modeller
