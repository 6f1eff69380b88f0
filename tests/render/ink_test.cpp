// The ink pass on geometry whose true edges are known.
#include "render/canvas.hpp"
#include "support/figure.hpp"

namespace inkpass::test {
namespace {

/// At this height, a width of 5 is one pixel.
constexpr ivec2 kInkSize{384, 216};

FloatImage inked(Document document, const std::string& settings, ivec2 size = kInkSize) {
    addPass(document, "ink", settings);
    return draw(document, View::Final, size);
}

void expectTrueEdges(const Figure& figure) {
    const EdgeScore score = scoreEdges(inked(documentShowing(figure), "width = 8"), trueEdges(figure, kInkSize));
    EXPECT_GT(score.edges, 100);
    EXPECT_EQ(score.missed, 0);
    EXPECT_EQ(score.spurious, 0);
}

/// In pixels, over the columns from `left` to before `right`.
float inkIn(const FloatImage& image, int left = 0, int right = 1 << 20) {
    double sum = 0;
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = left; x < std::min(right, image.size.x); ++x) sum += 1 - image.at(x, y).g;
    }
    return static_cast<float>(sum);
}

/// Frames exactly two units of height, so that a unit is half the picture's height.
Camera flatCamera() {
    return {.eye = {0, 0, 1}, .fov = 90, .ortho = true};
}

/// One straight edge through the middle of the picture, rising by `slope`.
Document slantedEdge(float slope) {
    return documentShowing(
        {.facets = {{{9 * slope, -9, 0}, {9, 9 * slope, 0}, {-9 * slope, 9, 0}}}, .camera = flatCamera()});
}

/// The height of the middle of the ink in a column, in pixels above where a slantedEdge() truly is.
float strayIn(const FloatImage& image, int column, float slope) {
    float moment = 0;
    for (int y = 0; y < image.size.y; ++y) moment += (1 - fetch(image, column, y).g) * (static_cast<float>(y) + 0.5F);
    const vec2 middle = vec2(image.size) / 2.0F;
    return moment / inkIn(image, column, column + 1) - middle.y -
           slope * (static_cast<float>(column) + 0.5F - middle.x);
}

TEST(Ink, FindsEveryTrueEdgeAndNoOther) {
    Figure figure = hardFigure();
    expectTrueEdges(figure);
    figure.camera = {.eye = {3, 5, 9}, .target = {0, 1, 0}, .ortho = true};
    expectTrueEdges(figure);
}

TEST(Ink, NeedsNoTuningForALongLens) {
    Figure figure = hardFigure();
    figure.camera = {.eye = {20, 30, 100}, .target = {0, 1, 0}, .fov = 3};
    expectTrueEdges(figure);
}

TEST(Ink, IsTheSameAtAnyScale) {
    Figure figure = hardFigure();
    const std::string settings = "width = 8\ninner_width = 0.6\nthinning = 0.5";
    for (const bool ortho : {false, true}) {
        figure.camera.ortho = ortho;
        const FloatImage plain = inked(documentShowing(figure), settings);
        EXPECT_GT(inkIn(plain), 1000);
        // Rounding may move a pixel that lies on an edge to its other side.
        for (const float scale : {0.001F, 1000.0F})
            EXPECT_LE(countDifferent(inked(documentShowing(figure, scale), settings), plain, 0.1F), 20) << scale;
    }
}

TEST(Ink, LeavesAFloorBareAtAnyAngle) {
    Figure figure{.facets = {{{0, 0, 0}, {300, 0, 0}, {0, 0, -300}, 60}}};
    // Any lower, and the near plane would cut the floor, which is a real edge.
    for (const float height : {0.06F, 0.3F, 2.0F, 40.0F}) {
        for (const bool ortho : {false, true}) {
            // An orthographic eye stands beyond the floor, which would otherwise be cut off at its feet.
            const vec3 eye = vec3(1, height, 5) * (ortho ? 100.0F : 1.0F);
            figure.camera = {.eye = eye, .up = {0.2F, 1, 0}, .ortho = ortho};
            const FloatImage drawing = inked(documentShowing(figure), "width = 16", kSmall);
            EXPECT_EQ(scoreEdges(drawing, trueEdges(figure, kSmall)).spurious, 0) << height << " " << ortho;
        }
    }
}

TEST(Ink, FindsAStepOfTwoPercentBetweenParallelFaces) {
    for (const float turn : {0.0F, 0.6F, 1.2F}) {
        const vec3 right(std::cos(turn), 0, std::sin(turn));
        for (const bool ortho : {false, true}) {
            SCOPED_TRACE(fmt::format("turned by {}, ortho {}", turn, ortho));
            expectTrueEdges(
                {.facets = {{{0, 0, 0}, 3.0F * right, {0, 9, 0}}, {{0, 0, 0.1F}, 0.7F * right, {0, 0.7F, 0}}},
                 .camera = {.ortho = ortho}});
        }
    }
}

TEST(Ink, EachKindOfLineHasItsOwnSwitch) {
    // Five upright strips, which meet in a step, a fold, a change of material and a change of object.
    const auto strip = [](vec2 from, vec2 to) {
        return Facet{
            vec3(from.x + to.x, 0, from.y + to.y) / 2.0F, vec3(to.x - from.x, 0, to.y - from.y) / 2.0F, {0, 3, 0}};
    };
    const auto shapeOf = [](std::vector<Facet> facets) {
        return documentShowing({std::move(facets)}).scene.objects->front().model->meshes[0].primitives[0];
    };
    const Material white{.baseColor = vec4(1)};
    Document document = documentShowing({.facets = {strip({1, -1}, {3, -1})}, .camera = flatCamera()});
    document.scene.objects.edit().push_back(
        {.model =
             modelOf({shapeOf({strip({-3, -2}, {-1, -2}), strip({-1, 0}, {-0.3F, -1}), strip({-0.3F, -1}, {0.3F, -1})}),
                      shapeOf({strip({0.3F, -1}, {1, -1})})},
                     {white, white})});

    const std::array<std::string, 4> kinds{"silhouettes", "creases", "materials", "objects"};
    for (int off = 0; off < 4; ++off) {
        const FloatImage image = inked(document, "width = 10\n" + kinds[off] + " = false", kSmall);
        for (int kind = 0; kind < 4; ++kind) {
            const int left = 24 + 36 * kind;
            EXPECT_NEAR(inkIn(image, left, left + 36), kind == off ? 0 : kSmall.y, 1)
                << kinds[off] << ", " << kinds[kind];
        }
    }
}

TEST(Ink, CoversItsWidthAtAnySize) {
    constexpr float kSlope = 0.3F;
    for (const ivec2 size : {ivec2(108, 108), ivec2(108, 405), ivec2(54, 1080)}) {
        for (const float width : {0.5F, 1.0F, 2.3F, 7.75F, 32.0F}) {
            const float expected = width * static_cast<float>(size.y) / 1080 * 20 * std::hypot(1.0F, kSlope);
            const FloatImage image = inked(slantedEdge(kSlope), fmt::format("width = {}", width), size);
            EXPECT_NEAR(inkIn(image, size.x / 2 - 10, size.x / 2 + 10) / expected, 1, 0.1) << width << " at " << size.y;
        }
    }
}

TEST(Ink, IsSmoothAtOneSample) {
    // A line that kept to the pixels would stray by up to half of one, and by 0.29 in the root mean square.
    for (const float slope : {0.07F, 0.19F, -0.43F, 0.81F}) {
        const FloatImage image = inked(slantedEdge(slope), "width = 12");
        float squares = 0;
        for (int x = 140; x < 240; ++x) squares += std::pow(strayIn(image, x, slope), 2.0F);
        EXPECT_LT(std::sqrt(squares / 100), 0.15) << slope;
    }
}

TEST(Ink, JoinsAreRound) {
    constexpr ivec2 kTall{128, 1080};
    const Document corner = documentShowing({.facets = {{{-1, -1, 0}}}, .camera = flatCamera()});
    const FloatImage image = inked(corner, "width = 32", kTall);
    for (int y = 0; y < 24; ++y) {
        for (int x = 0; x < 24; ++x) {
            const float away = glm::length(vec2(x, y) + 0.5F);
            if (std::abs(away - 16) < 1.5F) continue;
            EXPECT_EQ(fetch(image, kTall.x / 2 + x, kTall.y / 2 + y).g, away < 16 ? 0 : 1) << x << ", " << y;
        }
    }
}

TEST(Ink, DoublingTheWidthCostsOneMoreDraw) {
    const auto draws = [](int width) {
        const Entry entry = lookOf(fmt::format("[[pass]]\nuse = 'ink'\nwidth = {}", width)).chain.front();
        int count = 0;
        for (const Step& step : entry.pass->steps) count += static_cast<int>(runsOf(step, entry.values, 1080).size());
        return count;
    };
    for (const int width : {2, 4, 8, 16}) EXPECT_EQ(draws(2 * width), draws(width) + 1);
}

TEST(Ink, CreasesCanBeLighterThanSilhouettes) {
    const Document roof = documentShowing(
        {.facets = {{{-0.5F, 0, -0.5F}, {0.5F, 0, 0.5F}, {0, 3, 0}}, {{0.5F, 0, -0.5F}, {0.5F, 0, -0.5F}, {0, 3, 0}}},
         .camera = flatCamera()});
    const FloatImage image = inked(roof, "width = 20\ninner_width = 0.25");
    EXPECT_NEAR(inkIn(image, 0, 128), 4 * kInkSize.y, 2);
    EXPECT_NEAR(inkIn(image, 128, 256), kInkSize.y, 2);
}

TEST(Ink, ThinsWithDistance) {
    // The two fill equal parts of the picture, so its typical depth is their geometric mean: half the far one's.
    const Document posts =
        documentShowing({.facets = {{{-1, 0, 0}, {0.5F, 0, 0}, {0, 3, 0}}, {{1, 0, -3}, {0.5F, 0, 0}, {0, 3, 0}}},
                         .camera = flatCamera()});
    const FloatImage image = inked(posts, "width = 20\nthinning = 1");
    EXPECT_NEAR(inkIn(image, 0, 192), 2 * 4 * kInkSize.y, 4);
    EXPECT_NEAR(inkIn(image, 192) / inkIn(image, 0, 192), 0.5, 0.02);
}

TEST(Ink, TakesTheColourOfTheNearerSurface) {
    Document document = documentOf(
        {objectOf(squareShape(), {}, {1, 0, 0}), objectOf(squareShape(), {{0, 0, -1}, {}, vec3(9)}, {0, 0, 1})});
    set(document, "surface.shading=unlit");
    const FloatImage image = inked(document, "width = 32\nsurface_color = true");
    for (const vec3 point : {vec3(1.03F, 0, 0), vec3(-1.03F, 0, 0), vec3(0, 1.03F, 0), vec3(0, -0.97F, 0)}) {
        const vec4 line = pixelAt(image, document, point);
        EXPECT_THAT(line.r, testing::AllOf(testing::Gt(0.1F), testing::Lt(0.5F)));
        EXPECT_EQ(line.b, 0);
    }
}

TEST(Ink, WobblesWithinItsBoundWithoutBreaking) {
    const FloatImage image = inked(slantedEdge(0), "width = 10\nwobble = 10");
    float furthest = 0;
    for (int x = 0; x < image.size.x; ++x) {
        ASSERT_GT(inkIn(image, x, x + 1), 0.3F);
        furthest = std::max(furthest, std::abs(strayIn(image, x, 0)));
    }
    EXPECT_THAT(furthest, testing::AllOf(testing::Gt(0.8F), testing::Lt(2.2F)));
}

TEST(Ink, OutlinesACutOutByItsShape) {
    Image leaf({128, 128}, Rgba8(255));
    for (int y = 0; y < 128; ++y) {
        for (int x = 0; x < 128; ++x) leaf.at(x, y).a = glm::length(vec2(x, y) - 63.5F) < 40 ? 255 : 0;
    }
    Material material{.baseColor = vec4(1), .alphaMode = AlphaMode::CutOut};
    material.maps[BaseMap].image = std::make_shared<const Image>(std::move(leaf));
    const Figure disc{.balls = {{vec3(0), 40.0F / 64}}, .camera = {.ortho = true}};
    Document document = documentShowing(disc);
    document.scene.objects.edit()[0].model = modelOf({squareShape()}, {material});

    const EdgeScore score = scoreEdges(inked(document, "width = 8"), trueEdges(disc, kInkSize));
    EXPECT_GT(score.edges, 300);
    EXPECT_EQ(score.missed + score.spurious, 0);
}

TEST(Ink, KeepsItsOuterHalfOnATransparentBackground) {
    Document document = slantedEdge(0);
    document.scene.sky.transparent = true;
    const FloatImage image = inked(document, "width = 20");
    EXPECT_EQ(fetch(image, 50, kInkSize.y / 2 + 1), vec4(0, 0, 0, 1));
    EXPECT_EQ(fetch(image, 50, kInkSize.y / 2 + 2), vec4(0));
}

}  // namespace
}  // namespace inkpass::test
