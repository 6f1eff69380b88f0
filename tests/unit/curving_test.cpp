#include "scene/geometry/curving.hpp"

#include <glm/gtc/constants.hpp>

#include <gtest/gtest.h>

#include "scene/geometry/watertight.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

/// Flat-shaded and closed, from z = -1 to 1. The outline is convex and anticlockwise.
Primitive prismOf(const std::vector<vec2>& outline) {
    Primitive prism;
    const auto add = [&](vec3 a, vec3 b, vec3 c) {
        for (const vec3 corner : {a, b, c}) {
            prism.indices.push_back(static_cast<uint32_t>(prism.positions.size()));
            prism.positions.push_back(corner);
            prism.normals.push_back(glm::normalize(glm::cross(b - a, c - a)));
        }
    };
    for (size_t i = 0; i < outline.size(); ++i) {
        const vec2 from = outline[i], to = outline[(i + 1) % outline.size()];
        add({from, -1}, {to, -1}, {to, 1});
        add({from, -1}, {to, 1}, {from, 1});
        add({0, 0, 1}, {from, 1}, {to, 1});
        add({0, 0, -1}, {to, -1}, {from, -1});
    }
    return prism;
}

Primitive wheelOf(int sides) {
    std::vector<vec2> outline(sides);
    for (int i = 0; i < sides; ++i) {
        const float angle = glm::two_pi<float>() * (static_cast<float>(i) + 0.5F) / static_cast<float>(sides);
        outline[i] = {std::cos(angle), std::sin(angle)};
    }
    return prismOf(outline);
}

/// The most that the middle of a triangle of the tread lies off the unit circle.
float offCircle(const Primitive& wheel) {
    float most = 0;
    for (size_t i = 0; i < wheel.indices.size(); i += 3) {
        const auto at = [&](size_t corner) { return wheel.positions[wheel.indices[i + corner]]; };
        const vec3 middle = (at(0) + at(1) + at(2)) / 3.0F;
        if (std::abs(middle.z) < 0.999F) most = std::max(most, std::abs(glm::length(vec2(middle)) - 1));
    }
    return most;
}

TEST(Curving, AWheelOfTwelveSidesBecomesRoundWithFlatEndsAndNoCrack) {
    const auto curved = withCurvedFacets(*modelOf({wheelOf(12)}));
    ASSERT_NE(curved, nullptr);
    const Primitive& wheel = curved->meshes[0].primitives[0];
    EXPECT_LT(offCircle(wheel), 0.25F * offCircle(wheelOf(12)));
    EXPECT_NEAR(curved->meshes[0].bounds.size().z, 2, 1e-5);
    EXPECT_TRUE(isWatertight(wheel));
}

TEST(Curving, ANutAGableAndABevelledBoxStay) {
    const std::vector<vec2> gable{{-1, -1}, {1, -1}, {1, 1}, {0, 1.3F}, {-1, 1}};
    const std::vector<vec2> bevelled{{-0.8F, -1}, {0.8F, -1}, {1, -0.8F}, {1, 0.8F},
                                     {0.8F, 1},   {-0.8F, 1}, {-1, 0.8F}, {-1, -0.8F}};
    for (const Primitive& shape : {wheelOf(6), prismOf(gable), prismOf(bevelled)})
        EXPECT_EQ(withCurvedFacets(*modelOf({shape})), nullptr);
}

TEST(Curving, NoFacetRisesOverTheLabelOnIt) {
    const float facet = std::cos(glm::pi<float>() / 10), height = facet + 0.01F;
    Primitive label = squareShape();
    for (vec3& position : label.positions) position = {height, 0.05F * position.x, 0.6F * position.y};
    const auto highest = [](const std::vector<Primitive>& shapes) {
        const auto curved = withCurvedFacets(*modelOf(shapes));
        float most = 0;
        for (const vec3& position : curved->meshes[0].primitives[0].positions) most = std::max(most, position.x);
        return most;
    };
    EXPECT_GT(highest({wheelOf(10)}), height);
    EXPECT_LT(highest({wheelOf(10), label}), height);
}

TEST(Curving, ACreatureIsSmoothedAllOverAndItsNewVerticesFollowItsBonesAndMorphs) {
    Primitive limb = wheelOf(5);
    for (size_t i = 0; i < limb.positions.size(); ++i) {
        vec3& position = limb.positions[i];
        limb.joints.emplace_back(position.z > 0 ? 1 : 0, 0, 0, 0);
        limb.weights.emplace_back(1, 0, 0, 0);
        position.z *= position.x == 0 && position.y == 0 ? 2 : 1;
        limb.normals[i] = glm::normalize(position);
    }
    limb.morphs = {{.positions = std::vector(limb.positions.size(), vec3(1, 2, 3))}};
    const auto curved = withCurvedFacets(*modelOf({limb}));
    ASSERT_NE(curved, nullptr);
    const Primitive& smooth = curved->meshes[0].primitives[0];
    EXPECT_TRUE(isWatertight(smooth));
    ASSERT_EQ(smooth.weights.size(), smooth.positions.size());
    EXPECT_EQ(smooth.morphs[0].positions, std::vector(smooth.positions.size(), vec3(1, 2, 3)));
    for (size_t i = 0; i < smooth.positions.size(); ++i) {
        const float onSecond = glm::dot(vec4(smooth.joints[i]), smooth.weights[i]);
        EXPECT_NEAR(onSecond, std::clamp(0.5F + smooth.positions[i].z / 2, 0.0F, 1.0F), 0.05F);
    }
}

}  // namespace
}  // namespace inkpass::test
