#include "scene/geometry/facets.hpp"

#include <gtest/gtest.h>

#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

Primitive flatShaded(const Primitive& shape) {
    Primitive flat;
    for (size_t i = 0; i < shape.indices.size(); ++i) {
        const auto at = [&](size_t corner) { return shape.positions[shape.indices[i - i % 3 + corner]]; };
        if (glm::length(glm::cross(at(1) - at(0), at(2) - at(0))) < 1e-5F) continue;  // at a pole
        flat.positions.push_back(at(i % 3));
        flat.normals.push_back(normalizeOr(glm::cross(at(1) - at(0), at(2) - at(0)), at(0)));
        flat.indices.push_back(static_cast<uint32_t>(flat.indices.size()));
    }
    return flat;
}

TEST(Facets, ARoughBallIsShadedAsARoundOneAndTheBoxBesideItStaysSharp) {
    Primitive box = cubeShape();
    for (vec3& position : box.positions) position.x += 5;
    const auto model = modelOf({flatShaded(ballShape(6)), box});
    const auto smooth = withSmoothFacets(*model);
    ASSERT_NE(smooth, nullptr);
    const auto meanError = [](const Primitive& ball) {
        float sum = 0;
        for (size_t i = 0; i < ball.positions.size(); ++i) sum += glm::distance(ball.normals[i], ball.positions[i]);
        return sum / static_cast<float>(ball.positions.size());
    };
    EXPECT_LT(meanError(smooth->meshes[0].primitives[0]), 0.3F * meanError(model->meshes[0].primitives[0]));
    EXPECT_EQ(smooth->meshes[0].primitives[1].normals, box.normals);
}

TEST(Facets, AModelWithNoneIsNotCopiedAndOneWithSomeOnlyOnce) {
    EXPECT_EQ(withSmoothFacets(*modelOf({cubeShape()})), nullptr);
    EXPECT_EQ(withSmoothFacets(*modelOf({ballShape(4)})), nullptr) << "its normals are smooth already";
    Shared<std::vector<Object>> objects(std::vector{objectOf(flatShaded(ballShape(6)))});
    FacetSmoother smoother;
    const auto first = smoother.smoothed(objects)->front().model;
    objects.edit().front().placement.position.x = 1;
    EXPECT_NE(first, objects->front().model);
    EXPECT_EQ(smoother.smoothed(objects)->front().model, first);
    EXPECT_EQ(smoother.smoothed(objects)->front().placement.position.x, 1);
}

}  // namespace
}  // namespace inkpass::test
