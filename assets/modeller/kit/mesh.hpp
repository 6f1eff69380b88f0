#pragma once

#include <functional>
#include <string>

#include "kit/maths.hpp"

namespace inkpass::modeller {

/// A plain colour converts to a material, so shapes take 0xRRGGBB directly.
struct Material {
    Material(Hex diffuse = 0xcccccc) : color(diffuse) {}
    bool operator==(const Material&) const = default;

    Hex color;
    Hex glow = 0;
    double glowStrength = 1;
    double opacity = 1;
    std::string texture;  ///< A name from Scene::textures. It multiplies both colour and glow.
    bool cutOut = false;  ///< The texture's alpha cuts holes.
};

Material glowing(Hex glow, double strength = 1, const std::string& texture = {});
Material seeThrough(Hex color, double opacity);
Material textured(const std::string& texture, Hex tint = 0xffffff);

struct Corner {
    Vec3 position{};
    Vec3 normal{};
    Vec2 uv{};
};

/// A convex polygon, anticlockwise seen from outside.
struct Face {
    std::vector<Corner> corners;
    Material material;

    Vec3 normal() const;
    Vec3 centre() const;
};

/// Loose faces, welded only when written. Each transform returns a changed copy, so they chain:
/// `chair += box(size, oak).turnedX(8).at(0, 0.5, -0.2)`.
struct Mesh {
    std::vector<Face> faces;

    /// Adds a flat face. Repeated points are merged, and a face left with under three is dropped.
    void addFace(const Points& points, const Material& material);
    void addFace(const Face& face);
    Mesh& operator+=(const Mesh& other);
    std::size_t triangleCount() const;

    Mesh at(Vec3 offset) const;
    Mesh at(double x, double y, double z) const { return at({x, y, z}); }
    Mesh turned(Vec3 axis, double degrees) const;
    Mesh turnedX(double degrees) const { return turned({1, 0, 0}, degrees); }
    Mesh turnedY(double degrees) const { return turned({0, 1, 0}, degrees); }
    Mesh turnedZ(double degrees) const { return turned({0, 0, 1}, degrees); }
    /// Tips +Y over to `direction` by the shortest way.
    Mesh aimed(Vec3 direction) const;
    /// Negative factors mirror, and keep the outside out.
    Mesh scaled(double x, double y, double z) const;
    Mesh scaled(double factor) const { return scaled(factor, factor, factor); }
    /// Moves every point freely and makes new normals.
    Mesh warped(const std::function<Vec3(Vec3)>& move, double crease = 180) const;

    /// The mesh and its mirror image across x = 0.
    Mesh paired() const;
    Mesh repeated(int count, Vec3 step) const;
    /// Copies spread evenly round the Y axis.
    Mesh radial(int count) const;

    /// Normals that blend across edges which bend less than `crease` degrees; 0 gives facets.
    Mesh smoothed(double crease = 180) const;
    Mesh flipped() const;
    Mesh twoSided() const;
    Mesh without(const std::function<bool(const Face&)>& unwanted) const;
    Mesh painted(const std::function<Material(const Face&)>& choose) const;
    /// Projects texture coordinates along each face's main axis; the texture repeats every `size` metres.
    Mesh tiled(double size) const;
};

Mesh operator+(Mesh left, const Mesh& right);

}  // namespace inkpass::modeller
