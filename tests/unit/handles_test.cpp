#include "viewer/tools/handles.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "scene/motion.hpp"

namespace inkpass::test {
namespace {

using viewer::Adjustment;
using viewer::Gizmo;
using viewer::Handle;
using viewer::HandleMode;

MATCHER_P(IsAbout, wanted, "") {
    return glm::distance(arg, wanted) < 2e-3F;
}

/// The parameter says whether the view is orthographic.
class Handles : public testing::TestWithParam<bool> {
protected:
    static viewer::Screen screenFrom(vec3 eye) {
        return {project({.eye = eye, .ortho = GetParam()}, 1.5F, {}), {40, 20}, {900, 600}};
    }
    [[nodiscard]] vec2 at(vec3 offset) const { return screen.pointOf(gizmo.pivot + offset).value_or(vec2(-1)); }
    [[nodiscard]] Adjustment drag(const Handle& handle, vec3 from, vec3 to, bool snapped = false) const {
        return dragHandle(gizmo, handle, screen, at(from), at(to), snapped).value_or(Adjustment{.degrees = -1});
    }

    viewer::Screen screen = screenFrom({4, 4, 6});
    Gizmo gizmo{.pivot = {0.5F, 0.25F, -1}};
};

INSTANTIATE_TEST_SUITE_P(BothProjections, Handles, testing::Bool());

TEST_P(Handles, EachIsFoundWhereItIsLaidAndAllKeepTheirSizeOnTheScreen) {
    for (const HandleMode mode : {HandleMode::Move, HandleMode::Turn, HandleMode::Scale}) {
        gizmo.mode = mode;
        const std::vector<Handle> handles = layOutHandles(gizmo, screen);
        EXPECT_EQ(handles.size(), mode == HandleMode::Move ? 7U : mode == HandleMode::Turn ? 3U : 4U);
        for (const Handle& handle : handles) {
            const std::vector<vec2>& points = handle.points;
            const vec2 point = points.size() == 4 ? (points[0] + points[2]) / 2.0F : points[points.size() / 2];
            EXPECT_EQ(handleAt(handles, point, 7), &handle);
            EXPECT_LT(glm::distance(point, at(vec3(0))), 1.1F * gizmo.radius);
        }
        EXPECT_EQ(handleAt(handles, at(vec3(0)) + 2 * gizmo.radius, 7), nullptr);
    }
}

TEST_P(Handles, NoneIsOfferedEdgeOnOrBehindTheEye) {
    screen = screenFrom({0, 0, 5});
    gizmo.pivot = vec3(0);
    for (const Handle& handle : layOutHandles(gizmo, screen)) {
        if (handle.kind == Handle::Kind::Free) continue;
        EXPECT_EQ(handle.axis == 2, handle.kind == Handle::Kind::Plane);
    }
    gizmo.pivot.z = 6;
    EXPECT_THAT(layOutHandles(gizmo, screen), testing::IsEmpty());
}

TEST_P(Handles, WhatIsHeldStaysUnderTheCursor) {
    const vec3 along = drag({Handle::Kind::Arrow, 0}, {0.5F, 0, 0}, {1.73F, 0, 0}).shift;
    EXPECT_THAT(along, IsAbout(vec3(1.23F, 0, 0)));
    EXPECT_TRUE(along.y == 0 && along.z == 0);
    EXPECT_THAT(drag({Handle::Kind::Plane, 1}, {0.2F, 0, 0.2F}, {-1, 0, 0.7F}).shift, IsAbout(vec3(-1.2F, 0, 0.5F)));
    const vec3 across = screen.projection.axes * vec3(1, -0.5F, 0);
    EXPECT_THAT(drag({Handle::Kind::Free}, vec3(0), across).shift, IsAbout(across));
    EXPECT_NEAR(drag({Handle::Kind::Ring, 1}, {0, 0, 1}, {2, 0, 0}).degrees, 90, 0.01);
    EXPECT_THAT(drag({Handle::Kind::Stretch, 2}, {0, 0, 1}, {0, 0, 1.5F}).stretch, IsAbout(vec3(1, 1, 1.5F)));
    EXPECT_GT(drag({Handle::Kind::Stretch, 2}, {0, 0, 1}, {0, 0, -3}).stretch.z, 0);
}

TEST_P(Handles, ARingSeenEdgeOnRollsTheWayItsFrontIsPushed) {
    screen = screenFrom({0, 0.25F, 5});
    const Adjustment rolled = drag({Handle::Kind::Ring, 1}, vec3(0), {0.2F, 0, 0});
    EXPECT_GT((rolled.turn() * vec3(0, 0, 1)).x, 0.1F);
}

TEST_P(Handles, SnapToRoundSteps) {
    EXPECT_FLOAT_EQ(snapLength(gizmo, screen), 0.2F);
    EXPECT_FLOAT_EQ(drag({Handle::Kind::Arrow, 0}, vec3(0), {1.13F, 0, 0}, true).shift.x, 1.2F);
    EXPECT_EQ(drag({Handle::Kind::Ring, 1}, {0, 0, 1}, {0.9F, 0, 1}, true).degrees, 45);
    EXPECT_FLOAT_EQ(drag({Handle::Kind::Stretch, 0}, {1, 0, 0}, {1.27F, 0, 0}, true).stretch.x, 1.3F);
}

TEST(HandleAdjustments, KeepRoundAnglesRound) {
    const Object upended{.placement = {.rotation = {-90, 0, 0}}};
    EXPECT_EQ(viewer::adjusted(upended, mat4(1), 0, vec3(0), {.degrees = 30}), (Placement{.rotation = {-90, 30, 0}}));
}

TEST(HandleAdjustments, TurnAndMoveAnObjectAboutThePivotWhateverItRidesOn) {
    EXPECT_TRUE(rc::check([] {
        const auto any = [](int limit) {
            return static_cast<float>(*rc::gen::resize(100, rc::gen::inRange(-limit, limit)));
        };
        const auto anyPoint = [&] { return vec3(any(20), any(20), any(20)) / 10.0F; };
        const auto anyAngles = [&] { return vec3(any(12), any(12), any(12)) * 15.0F; };
        const mat4 parent = placementMatrix({anyPoint(), anyAngles(), vec3(any(9) < 0 ? -2 : 2, 2, 2)});
        Object object{.placement = {anyPoint(), anyAngles(), {1, 2, 0.5F}}, .spin = Spin{}};
        const vec3 pivot = anyPoint(), point = anyPoint();
        const Adjustment adjustment{anyPoint(), normalizeOr(anyPoint(), {0, 1, 0}), any(180), vec3(1.5F)};
        const vec3 before = transformPoint(parent * objectMatrix(object, 0.3), point);
        object.placement = viewer::adjusted(object, parent, 0.3, pivot, adjustment);
        const vec3 wanted = pivot + adjustment.shift + adjustment.turn() * (before - pivot) * 1.5F;
        RC_ASSERT(glm::distance(transformPoint(parent * objectMatrix(object, 0.3), point), wanted) < 0.01F);
    }));
}

}  // namespace
}  // namespace inkpass::test
