#include <rapidcheck.h>

#include "import/fixtures.hpp"
#include "import/normals.hpp"
#include "import/triangulate.hpp"
#include "scene/animation.hpp"

namespace inkpass::test {
namespace {

/// The areas that the triangles cover facing along `normal`, and against it.
std::pair<double, double> coveredAreas(const std::vector<dvec3>& polygon, dvec3 normal) {
    std::vector<uint32_t> split;
    triangulate(polygon, split);
    EXPECT_EQ(split.size(), 3 * (polygon.size() - 2));
    std::pair<double, double> areas;
    for (size_t i = 0; i < split.size(); i += 3) {
        const dvec3 first = polygon[split[i]];
        const double area =
            glm::dot(glm::cross(polygon[split[i + 1]] - first, polygon[split[i + 2]] - first), normal) / 2;
        (area > 0 ? areas.first : areas.second) += std::abs(area);
    }
    return areas;
}

TEST(Triangulate, NeverFoldsAStarShapedPolygon) {
    EXPECT_TRUE(rc::check([] {
        const int count = *rc::gen::inRange(4, 400), axis = *rc::gen::inRange(0, 3);
        const double winding = *rc::gen::element(-1.0, 1.0);
        const glm::dmat3 axes(1);
        std::vector<dvec3> polygon;
        for (int i = 0; i < count; ++i) {
            const double angle = winding * 2 * std::numbers::pi * i / count,
                         radius = *rc::gen::resize(100, rc::gen::inRange(1, 20));
            polygon.push_back(radius *
                              (axes[(axis + 1) % 3] * std::cos(angle) + axes[(axis + 2) % 3] * std::sin(angle)));
        }
        RC_ASSERT(coveredAreas(polygon, axes[axis] * winding).second < 1e-9);
    }));
}

TEST(Triangulate, LeavesABridgedHoleOpen) {
    const std::vector<dvec3> frame = {{0, 0, 0}, {2, 0, 0}, {4, 0, 0}, {4, 4, 0}, {0, 4, 0}, {0, 0, 0},
                                      {1, 1, 0}, {1, 3, 0}, {3, 3, 0}, {3, 1, 0}, {1, 1, 0}};
    EXPECT_EQ(coveredAreas(frame, {0, 0, 1}), std::pair(12.0, 0.0));
}

TEST(Triangulate, EndsOnAPolygonWithNoArea) {
    EXPECT_EQ(coveredAreas({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {3, 0, 0}, {4, 0, 0}}, {0, 0, 1}), std::pair(0.0, 0.0));
}

TEST(Normals, ACylinderIsRoundWithFlatEndsAtAnySize) {
    for (const float size : {1e-12F, 1.0F, 1e12F}) {
        constexpr uint32_t kSides = 16;
        Primitive can;
        for (uint32_t i = 0; i < kSides; ++i) {
            const float angle = 2 * kPi * static_cast<float>(i) / kSides;
            for (const float z : {0.0F, 3.0F})
                can.positions.push_back(size * vec3(std::cos(angle), std::sin(angle), z));
            const uint32_t here = 2 * i, next = 2 * ((i + 1) % kSides);
            can.indices.insert(can.indices.end(),
                               {here, next, next + 1, here, next + 1, here + 1, 2 * kSides, here + 1, next + 1});
        }
        can.positions.emplace_back(0, 0, 3 * size);
        addNormals(can, {});
        EXPECT_THAT(can.positions, SizeIs(3 * kSides + 1));
        for (size_t i = 0; i < can.indices.size(); ++i) {
            const vec3 outward(vec2(can.positions[can.indices[i]]) / size, 0);
            EXPECT_THAT(can.normals[can.indices[i]], IsNear(i % 9 < 6 ? outward : vec3(0, 0, 1)));
        }
    }
}

/// Where a point one along x from a node is, when one channel with keys at 1 and 3 seconds moves the node.
vec3 movedPoint(Channel::Property property, Channel::Interpolation interpolation, const std::vector<float>& values,
                double time) {
    Model model;
    model.nodes = {{}, {.parent = 0, .translation = {1, 0, 0}}};
    const Clip clip{.duration = 4, .channels = {{0, property, interpolation, {1, 3}, values}}};
    Pose pose;
    samplePose(model, &clip, time, pose);
    return pose.matrices[1][3];
}

TEST(Animation, InterpolatesHoldsAndLoops) {
    using enum Channel::Property;
    using enum Channel::Interpolation;
    const std::vector<float> rise = {0, 2, 0, 0, 6, 0};
    for (const auto& [time, height] : std::map<double, float>{{0, 2}, {1.5, 3}, {3.5, 6}, {5.5, 3}, {-2.5, 3}}) {
        EXPECT_THAT(movedPoint(Translation, Linear, rise, time), IsNear(vec3(1, height, 0))) << time;
    }
    EXPECT_THAT(movedPoint(Translation, Step, rise, 2.9), IsNear(vec3(1, 2, 0)));
    EXPECT_THAT(movedPoint(Scale, Linear, {1, 1, 1, 3, 1, 1}, 2), IsNear(vec3(2, 0, 0)));
    // Keys and slopes of y = t^3, which a cubic must reproduce.
    EXPECT_THAT(movedPoint(Translation, CubicSpline, {0, 9, 0, 0, 1, 0, 0, 3, 0, 0, 27, 0, 0, 27, 0, 0, 9, 0}, 1.5),
                IsNear(vec3(1, 3.375, 0)));
    // A quarter of a quarter turn, by the short way although the second key is negated.
    EXPECT_THAT(movedPoint(Rotation, Linear, {0, 0, 0, 1, 0, 0, -1, -1}, 1.5),
                IsNear(vec3(std::cos(kPi / 8), std::sin(kPi / 8), 0)));
}

TEST(Animation, ASkinTurnsNormalsAndGivesBounds) {
    Model model;
    model.meshes = {{.primitives = {{.positions = {{1, 0, 0}},
                                     .normals = {{1, 0, 0}},
                                     .joints = {glm::u16vec4(0)},
                                     .weights = {{1, 0, 0, 0}}}}}};
    model.nodes = {{.mesh = 0, .skin = 0},
                   {.rotation = glm::quat(std::sqrt(0.5F), 0, 0, std::sqrt(0.5F)), .scale = vec3(2)}};
    model.skins = {{{1}, {mat4(1)}}};
    Pose pose;
    samplePose(model, nullptr, 0, pose);
    Deformed shape;
    EXPECT_TRUE(deforms(model, model.nodes[0]));
    EXPECT_FALSE(deforms(model, model.nodes[1]));
    EXPECT_EQ(deform(model, 0, pose, shape), mat4(1));
    EXPECT_THAT(shape.normals[0][0], IsNear(vec3(0, 1, 0)));
    EXPECT_THAT(shape.bounds.max, IsNear(vec3(0, 2, 0)));
}

}  // namespace
}  // namespace inkpass::test
