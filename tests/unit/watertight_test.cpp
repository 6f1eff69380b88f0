#include "scene/geometry/watertight.hpp"

#include <gmock/gmock.h>
#include <glm/ext/matrix_clip_space.hpp>

#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

Primitive insideOut(Primitive shape) {
    std::ranges::reverse(shape.indices);
    return shape;
}

/// The second is halved, so that the first has the larger volume.
Primitive sideBySide(Primitive first, const Primitive& second) {
    const auto base = static_cast<uint32_t>(first.positions.size());
    for (const vec3 position : second.positions) first.positions.push_back(position / 2.0F + vec3(3, 0, 0));
    for (const uint32_t index : second.indices) first.indices.push_back(base + index);
    return first;
}

TEST(Watertight, SeamsDoNotOpenASurfaceButAMissingOrTurnedFaceDoes) {
    EXPECT_TRUE(isWatertight(cubeShape()));
    EXPECT_FALSE(isWatertight(squareShape()));
    for (size_t first = 0; first < cubeShape().indices.size(); first += 3) {
        Primitive turned = cubeShape();
        std::swap(turned.indices[first], turned.indices[first + 1]);
        EXPECT_FALSE(isWatertight(turned)) << first;
        Primitive holed = cubeShape();
        holed.indices.erase(holed.indices.begin() + static_cast<ptrdiff_t>(first),
                            holed.indices.begin() + static_cast<ptrdiff_t>(first) + 3);
        EXPECT_FALSE(isWatertight(holed)) << first;
    }
}

TEST(Watertight, EveryShellMustFaceOutwards) {
    EXPECT_FALSE(isWatertight(insideOut(cubeShape())));
    EXPECT_TRUE(isWatertight(sideBySide(cubeShape(), cubeShape())));
    EXPECT_FALSE(isWatertight(sideBySide(cubeShape(), insideOut(cubeShape()))));
}

TEST(Watertight, TheNearPlaneMustClearTheWholeBox) {
    for (const mat4& view :
         {glm::perspective(1.0F, 1.0F, 2.0F, 9.0F), glm::ortho(-1.0F, 1.0F, -1.0F, 1.0F, 2.0F, 9.0F)}) {
        EXPECT_TRUE(liesBeyondNearPlane({{-9, -9, -20}, {9, 9, -2.1F}}, view));
        EXPECT_FALSE(liesBeyondNearPlane({{-9, -9, -20}, {9, 9, -1.9F}}, view));
    }
}

}  // namespace
}  // namespace inkpass::test
