#include "render/canvas.hpp"

namespace inkpass::test {
namespace {

Object markedBall(vec3 position, float radius = 0.5F) {
    Object ball = objectOf(ballShape(8), {position, vec3(0), vec3(radius)});
    ball.imprint = true;
    return ball;
}

Document imprintOf(std::vector<Object> objects, const std::string& settings = "scale = 2") {
    Document document = documentOf(std::move(objects));
    addPass(document, "imprint", settings);
    return document;
}

float maskAt(const Document& document, vec3 point) {
    return pixelAt(draw(document, View::Imprint), document, point).r;
}

TEST(Imprint, OverlapsHaveNoSeamInEitherOrder) {
    const Object left = markedBall({-0.6F, 0, 0});
    const Object right = markedBall({0.6F, 0, 0});
    FloatImage largest = draw(imprintOf({left}), View::Imprint);
    const FloatImage other = draw(imprintOf({right}), View::Imprint);
    int overlap = 0;
    for (size_t i = 0; i < largest.pixels.size(); ++i) {
        overlap += largest.pixels[i].r > 0 && other.pixels[i].r > 0 ? 1 : 0;
        largest.pixels[i] = glm::max(largest.pixels[i], other.pixels[i]);
    }
    EXPECT_GT(overlap, 500);
    const std::string settings = "scale = 2\nocclusion = false";
    EXPECT_EQ(countDifferent(draw(imprintOf({left, right}, settings), View::Imprint), largest), 0);
    EXPECT_EQ(countDifferent(draw(imprintOf({right, left}, settings), View::Imprint), largest), 0);
}

TEST(Imprint, AForegroundObjectStaysDarkUnlessOcclusionIsOff) {
    for (const std::string shape : {"sphere", "mesh"}) {
        Document document =
            imprintOf({markedBall(vec3(0), 1), objectOf(cubeShape(), {{0.2F, 0, 3}, vec3(0), vec3(0.1F)})},
                      "shape = '" + shape + "'");
        EXPECT_EQ(pixelAt(draw(document), document, {0.2F, 0, 3.1F}), vec4(0, 0, 0, 1)) << shape;
        EXPECT_GT(maskAt(document, {-0.2F, 0, 1}), 0.8F) << shape;
        set(document, "imprint.occlusion=false");
        EXPECT_GT(maskAt(document, {0.2F, 0, 3.1F}), 0.5F) << shape;
    }
}

TEST(Imprint, TheObjectStaysLitWithTheCameraInsideItsSphere) {
    const Document document = imprintOf({markedBall(vec3(0))}, "scale = 14");
    EXPECT_NEAR(pixelAt(draw(document), document, vec3(0)).r, pixelAt(draw(document, View::Color), document, vec3(0)).r,
                0.005);
    EXPECT_EQ(countPixels(draw(document, View::Imprint), [](vec4 mask) { return mask.r < 0.5F; }), 0);
}

TEST(Imprint, ASphereBehindTheCameraLightsNothing) {
    EXPECT_EQ(
        countPixels(draw(imprintOf({markedBall({0, 0, 7})}), View::Imprint), [](vec4 mask) { return mask.r > 0; }), 0);
}

TEST(Imprint, AMarkFollowsItsObjectAndTakesInWhatRidesOnIt) {
    Object walker = markedBall(vec3(0));
    walker.path = Route{.points = {{-2, 0, 0}, {2, 0, 0}}, .closed = false, .turn = false};
    Document document = imprintOf({walker}, "");
    EXPECT_GT(maskAt(document, {-2, 0, 0}), 0.95F);
    document.time = 4;
    EXPECT_EQ(maskAt(document, {-2, 0, 0}), 0);
    EXPECT_GT(maskAt(document, {2, 0, 0}), 0.95F);

    document.scene.objects.edit().push_back({.model = walker.model, .parent = 0, .placement = {{0, 2, 0}}});
    EXPECT_GT(maskAt(document, {2, 0.5F, 0}), 0.95F);
}

TEST(Imprint, HardIsAllOrNothingAndMeshHasTheObjectsShape) {
    Object box = objectOf(cubeShape(), {.rotation = {20, 30, 0}});
    box.imprint = true;
    const Document document = imprintOf({box}, "shape = 'mesh'\nsoft = false");
    EXPECT_EQ(countDifferent(draw(document, View::Imprint), draw(document, View::Ids)), 0);
}

TEST(Imprint, WithNothingMarkedTheCentralObjectStandsIn) {
    const Document document = imprintOf(
        {objectOf(ballShape(8), {{2, 0, 0}, vec3(0), vec3(0.4F)}), objectOf(ballShape(8), {.scale = vec3(0.4F)})});
    EXPECT_GT(maskAt(document, vec3(0)), 0.95F);
    EXPECT_EQ(maskAt(document, {2, 0, 0}), 0);
}

TEST(Imprint, AThousandCostOneDrawCall) {
    std::vector<Object> balls(1000, markedBall(vec3(0), 0.03F));
    for (int i = 0; i < 1000; ++i) balls[i].placement.position = vec3(ivec2(i % 40 - 20, i / 40 - 12), 0) * 0.12F;
    Document document = imprintOf(balls);
    Renderer renderer(pipeline());
    renderer.render(document, {kSmall, 1});
    const gl::Counters before = pipeline().device.counters;
    set(document, "imprint.power=2");
    renderer.refine(document, {kSmall, 1});
    EXPECT_EQ(pipeline().device.counters.drawCalls - before.drawCalls, 2U) << "the imprint, then the pass";
    EXPECT_EQ(pipeline().device.counters.triangles - before.triangles, 2001U);
}

}  // namespace
}  // namespace inkpass::test
