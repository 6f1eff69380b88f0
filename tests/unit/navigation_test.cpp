#include "viewer/navigation.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "scene/defaults.hpp"
#include "support/shapes.hpp"
#include "viewer/viewport.hpp"

namespace inkpass::test {
namespace {

TEST(Navigation, NoWalkLeavesARoomOrEyeHeight) {
    const Document room = documentOf({objectOf(cubeShape(), {.position = {0, 1.5, 0}, .scale = {3, 1.5, 3}})});
    const PosedScene posed(room.scene.objects, 0);
    Raycaster raycaster(posed);
    EXPECT_TRUE(rc::check([&](const std::vector<std::pair<int8_t, int8_t>>& steps) {
        Camera camera{.eye = {0, 1.6, 0}, .target = {1, 1.6, -2}};
        for (const auto& step : steps) {
            viewer::walk(camera, vec2(step.first, step.second) / 20.0F, raycaster, 1);
            RC_ASSERT(std::max(std::abs(camera.eye.x), std::abs(camera.eye.z)) < 2.8F);
            RC_ASSERT(std::abs(camera.eye.y - 1.6F) < 1e-3F);
        }
    }));

    // Met at a slant, a wall is slid along.
    Camera camera{.eye = {0, 1.6, -2}, .target = {1, 1.6, -4}};
    viewer::walk(camera, {0, 4}, raycaster, 1);
    EXPECT_NEAR(camera.eye.z, -2.72, 0.02);
    EXPECT_GT(camera.eye.x, 1.4);

    // Met head on, it is not, however long one walks.
    camera = {.eye = {0, 1.6, -2}, .target = {0, 1.6, -4}};
    viewer::walk(camera, {0, 20}, raycaster, 1);
    EXPECT_NEAR(camera.eye.x, 0, 1e-3);
    EXPECT_NEAR(camera.eye.z, -2.72, 1e-3);
}

TEST(Navigation, ZoomingKeepsThePointUnderTheCursorAndPanningCarriesIt) {
    const vec3 point(0.8, -0.3, 0.5);
    const auto onScreen = [&](const Camera& camera) {
        const Projection view = project(camera, 1, {vec3(-1), vec3(1)});
        const vec4 clip = view.projection * view.view * vec4(point, 1);
        return vec2(clip) / clip.w / 2.0F;  // in heights of the picture
    };
    for (const bool ortho : {false, true}) {
        const Camera first{.eye = {2, 3, 6}, .ortho = ortho};
        Camera camera = first;
        viewer::zoomTowards(camera, point, 0.5F, 4);
        EXPECT_NEAR(glm::distance(camera.eye, point) / glm::distance(first.eye, point), 0.5, 1e-5);
        EXPECT_LT(glm::distance(onScreen(camera), onScreen(first)), 1e-5);
        viewer::pan(camera, {0.1, 0.2}, glm::dot(camera.eye - point, cameraAxes(camera)[2]));
        EXPECT_LT(glm::distance(onScreen(camera), onScreen(first) + vec2(0.1, 0.2)), 1e-5);
    }
}

TEST(Navigation, OrbitingKeepsItsDistanceAndNeverTipsOver) {
    Camera camera{.eye = {0, 0, 5}};
    viewer::orbit(camera, {0, -3});
    EXPECT_NEAR(glm::length(camera.eye), 5, 1e-5);
    EXPECT_GT(camera.eye.y, 4.99);
    EXPECT_GT(camera.eye.z, 0);
}

TEST(Overview, FramesWhatStandsOnAVastGroundAndNotTheGround) {
    const auto distanceWith = [](float groundWidth) {
        const Object ground = objectOf(squareShape(), {{0, -1, 0}, {-90, 0, 0}, vec3(groundWidth / 2)});
        return glm::length(overviewCamera(std::vector{objectOf(cubeShape()), ground}, 1).eye);
    };
    EXPECT_EQ(distanceWith(2000), glm::length(overviewCamera(std::vector{objectOf(cubeShape())}, 1).eye));
    EXPECT_GT(distanceWith(10), 2 * distanceWith(2000));
}

TEST(Draft, SettlesNearThirtyFramesASecondAndReturnsToFullSize) {
    viewer::ResolutionGovernor governor;
    const auto run = [&](double fullCost) {
        for (int frame = 0; frame < 100; ++frame)
            governor.observe(fullCost * governor.scale() * governor.scale(), 1080);
        return fullCost * governor.scale() * governor.scale();
    };
    governor.observe(900, 1080);  // a shader being compiled
    EXPECT_EQ(governor.scale(), 1);
    EXPECT_THAT(run(110), testing::AllOf(testing::Gt(20), testing::Lt(39)));
    EXPECT_THAT(run(400), testing::AllOf(testing::Gt(20), testing::Lt(39)));
    run(1e5);
    EXPECT_GE(governor.scale() * 1080, 180);
    EXPECT_EQ(run(12), 12);
}

}  // namespace
}  // namespace inkpass::test
