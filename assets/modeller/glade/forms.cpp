#include "glade/forms.hpp"
#include <algorithm>
#include "glade/plan.hpp"

namespace inkpass::modeller::glade {

Mesh ball(double radius, const Material& material, int sides) {
    return ellipsoid(Vec3(radius), material, sides);
}

Mesh cluster(const std::vector<Vec4>& balls, const Material& material, int sides) {
    const auto buried = [&](const Face& face) {
        return std::ranges::any_of(balls, [&](Vec4 other) {
            // The margin allows for the facets, which lie inside the true sphere.
            return std::ranges::all_of(face.corners, [&](const Corner& corner) {
                return glm::distance(corner.position, Vec3(other)) < other.w * 0.9;
            });
        });
    };
    Mesh mesh;
    for (const Vec4& each : balls) mesh += ball(each.w, material, sides).at(Vec3(each));
    return mesh.without(buried);
}

Mesh pebble(Vec3 radii, const Material& material, std::uint64_t seed, int sides) {
    return ellipsoid(Vec3(1), material, sides, 0.2).warped([&](Vec3 p) {
        return p * radii * (1 + 0.2 * noise(p * 1.1, seed));
    });
}

Mesh aboveGround(const Mesh& mesh) {
    return mesh.without([](const Face& face) {
        return std::ranges::all_of(face.corners, [](const Corner& corner) { return corner.position.y < 0.02; });
    });
}

Mesh oval(Vec2 radii, const Material& material, int sides, int rings) {
    const auto point = [&](int side, int row) {
        return Vec3(radii * bearing(-360.0 * side / sides) * (1.0 * row / rings), 0);
    };
    Mesh mesh;
    for (int row = 0; row < rings; ++row) {
        for (int side = 0; side < sides; ++side) {
            mesh.addFace({point(side, row), point(side, row + 1), point(side + 1, row + 1), point(side + 1, row)},
                         material);
        }
    }
    return mesh;
}

Mesh puddle(Vec2 radii, const Material& material, std::uint64_t seed) {
    return oval(Vec2(1), material, 28).turnedX(-90).warped([&](Vec3 p) {
        return p * onMap(radii, 0) * (1 + 0.25 * noise(p * 1.4, seed));
    });
}

Mesh trail(const Points& line, double width, double waver, const Material& material) {
    const auto edge = [&](std::size_t i, double side) {
        const Vec3 along = line[std::min(i + 1, line.size() - 1)] - line[i > 0 ? i - 1 : 0];
        const Vec3 aside = glm::normalize(glm::cross(along, Vec3(0, 1, 0))) * side;
        return line[i] + aside * (width / 2 + waver * noise((line[i] + aside) * 0.9));
    };
    Mesh mesh;
    for (std::size_t i = 0; i + 1 < line.size(); ++i)
        mesh.addFace({edge(i, -1), edge(i, 1), edge(i + 1, 1), edge(i + 1, -1)}, material);
    return mesh;
}

Mesh frill(const Outline& profile, int lobes, double depth, const Material& material) {
    constexpr int kPerLobe = 4;
    std::vector<Points> rings;
    for (const Vec2& knot : profile) {
        const double ripple = rings.size() < 2 ? depth : depth * 0.3 * knot.x / profile[1].x;
        Points& points = rings.emplace_back();
        for (int i = 0; i < lobes * kPerLobe; ++i) {
            const double swell = ripple * std::abs(sinDeg(180.0 * i / kPerLobe));
            points.push_back(onMap(bearing(360.0 * i / (lobes * kPerLobe)) * (knot.x + swell * 0.7), knot.y - swell));
        }
    }
    return loft(rings, material);
}

Mesh hoop(double radius, double thickness, const Material& material, int sides) {
    Outline profile;
    for (int i = 0; i <= 6; ++i) profile.emplace_back(radius - thickness * cosDeg(60 * i), -thickness * sinDeg(60 * i));
    return lathe(profile, material, sides, 180);
}

Outline archway(double width, double height) {
    const double radius = width / 2;
    Outline outline{{radius, 0}};
    for (int angle = 0; angle <= 180; angle += 18)
        outline.emplace_back(radius * cosDeg(angle), height - radius + radius * sinDeg(angle));
    outline.emplace_back(-radius, 0);
    return outline;
}

Mesh leaf(double length, double width, const Material& material, int rows) {
    return sheet(
        1, rows,
        [&](double u, double v) {
            return Vec3((u - 0.5) * width * sinDeg(15 + 165 * v), length * v, length * 0.35 * v * v);
        },
        material);
}

Object& shadowless(Object& object) {
    object.shadow = false;
    return object;
}

Object& attach(Scene& scene, const Object& parent, const std::string& model, const Mesh& mesh, Vec3 position) {
    scene.models.try_emplace(model, mesh);
    Object& part = scene.place(model, position);
    part.parent = parent.name;
    part.shadow = parent.shadow;
    part.solid = false;
    return part;
}

}  // namespace inkpass::modeller::glade
