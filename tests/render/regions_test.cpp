// Drawing less than the whole picture: in tiles, in later samples, and after a small edit.
#include "document/document_file.hpp"
#include "frame/tiled_picture.hpp"
#include "image/difference.hpp"
#include "look/library.hpp"
#include "render/canvas.hpp"
#include "support/scratch.hpp"

namespace inkpass::test {
namespace {

constexpr ivec2 kOddSize{403, 270};
constexpr size_t kTinyBudget = size_t{1} << 20;

Document paintedStillLife() {
    Document document = stillLife();
    document.scene.strokes.edit().emplace_back(Stroke{.points = {{0, 0, 0}}, .radius = 0.6F});
    return document;
}

/// The share of the pixels that differ between the picture in tiles and the one that is drawn at once. Of an odd number
/// of samples the first is not shifted, and so is the same as the overview.
double errorOfTiles(const Document& document, int samples = 3, View view = View::Final) {
    Renderer renderer(pipeline(), plan::Storage::Shared);
    const Shot shot{kOddSize, samples, view};
    const Image whole = drawImage(renderer, document, shot);
    TiledPicture<Rgba8> tiled(renderer, document, shot, {}, kTinyBudget);
    EXPECT_GE(tiled.tileCount(), 2U);
    const Image joined = tiled.finish().whole();
    return static_cast<double>(countWrongPixels(valuesOf(whole), valuesOf(joined), 6.0 / 255).count) /
           (kOddSize.x * kOddSize.y);
}

constexpr double kRounding = 0.002;  // a tile's triangles are clipped and snapped a little differently

class EveryLook : public testing::TestWithParam<std::string> {};

TEST_P(EveryLook, IsTheSamePictureInTiles) {
    Document document = paintedStillLife();
    document.look = findLook(GetParam(), library());
    // Where each sample measures the whole picture anew, tiles can only agree with the first.
    const bool adaptive = plan::planFrame(document, {}, pipeline().reflection).adaptive;
    EXPECT_LT(errorOfTiles(document, adaptive ? 3 : 1), kRounding);
}

INSTANTIATE_TEST_SUITE_P(Tiles, EveryLook, testing::ValuesIn(library().lookNames()));

class EveryPass : public testing::TestWithParam<std::string> {};

TEST_P(EveryPass, StaysWithinItsFootprintWithItsSlidersUp) {
    Document document = paintedStillLife();
    addPass(document, GetParam());
    Entry& entry = document.look.chain.back();
    for (const Step& step : entry.pass->steps) {
        for (const Footprint::Term& term : step.footprint.terms) {
            for (const int parameter : term.parameters)
                entry.values[parameter].number.x = static_cast<float>(entry.pass->parameters[parameter].slider.max);
        }
    }
    EXPECT_LT(errorOfTiles(document, 1), kRounding);
}

INSTANTIATE_TEST_SUITE_P(Tiles, EveryPass, testing::ValuesIn(library().passNames()));

Document shiftedBy(const std::string& annotation) {
    Document document = stillLife();
    const std::string source = annotation + "\nvec4 effect(ivec2 p) { return colorAt(p + wholePixels(60.0)); }";
    document.look.chain.push_back({.pass = std::make_shared<Pass>(parsePass(source, "shift", "shift.glsl"))});
    return document;
}

TEST(Tiles, ShowSeamsIfAPassReadsBeyondItsFootprint) {
    EXPECT_LT(errorOfTiles(shiftedBy("// @footprint(60 + pixel)")), kRounding);
    EXPECT_GT(errorOfTiles(shiftedBy("// @footprint(10)")), 10 * kRounding);
}

TEST(Tiles, AreNotUsedForAPassThatDeclaresNoFootprint) {
    Renderer renderer(pipeline(), plan::Storage::Shared);
    EXPECT_EQ(TiledPicture<Rgba8>(renderer, shiftedBy(""), {kOddSize}, {}, kTinyBudget).tileCount(), 1U);
    EXPECT_THAT(
        [&] {
            TiledPicture<Rgba8>(renderer, shiftedBy(""), {{60000, 60000}});
        },
        testing::ThrowsMessage<Error>(
            testing::AllOf(testing::StartsWith("shift.glsl: "), testing::HasSubstr("no @footprint"))));
}

TEST(Tiles, HoldMasksGlassAndDataViews) {
    Document document = stillLife();
    document.scene.strokes.edit().emplace_back(Stroke{.points = {{0, 0, 0}}, .radius = 1.5F, .mask = "here"});
    document.scene.objects.edit().back().partSettings["*"].opacity = 0.4F;
    addPass(document, "roberts", "more_in = \"here\"");
    EXPECT_LT(errorOfTiles(document), kRounding);
    EXPECT_LT(errorOfTiles(document, 1, View::Normals), kRounding);
}

/// How many fragments the work shades.
GLuint fragmentsOf(const std::function<void()>& work) {
    GLuint query = 0, count = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    work();
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    glDeleteQueries(1, &query);
    return count;
}

TEST(LaterSamples, ShadeOnlyWhatLiesNearAnEdge) {
    Document document = documentOf({objectOf(cubeShape(), {{}, {10, 20, 0}, vec3(0.7F)})});
    addPass(document, "roberts");
    Renderer renderer(pipeline(), plan::Storage::Shared);
    const auto next = [&] { renderer.refine(document, {{640, 360}}); };
    const GLuint first = fragmentsOf(next);
    next();
    const GLuint later = fragmentsOf(next);
    EXPECT_GT(later, 0U);
    EXPECT_LT(later, first / 4);
}

TEST(LaterSamples, FindAWireThatTheFirstMissesInPlaces) {
    // It is a quarter of a pixel wide, and crosses a column in 40 rows.
    const Document document = documentOf({objectOf(cubeShape(), {{}, {0, 0, 1.4F}, {0.002F, 3, 0.002F}}, vec3(0))});
    const auto rowsWithout = [&](int samples) {
        Renderer renderer(pipeline());
        renderer.render(document, {{240, 240}, samples});
        const FloatImage picture = renderer.values();
        int rows = 0;
        for (int y = 0; y < picture.size.y; ++y) {
            const std::span row(&picture.at(0, y), picture.size.x);
            rows += std::ranges::all_of(row, [&](vec4 pixel) { return pixel.g > 0.95F * row.front().g; }) ? 1 : 0;
        }
        return rows;
    };
    EXPECT_GT(rowsWithout(1), 120);
    EXPECT_EQ(rowsWithout(8), 0);
}

class Patches : public testing::Test {
protected:
    Patches() {
        document.scene.objects.edit().push_back(objectOf(cubeShape(), {{0.3F, -0.8F, 1.5F}, {}, vec3(0.1F)}));
        document.look = findLook("mystery-dungeon", library());
        document.scene.strokes.edit().emplace_back(Stroke{.points = {{-1, 0, 1}}, .radius = 0.1F});
        renderer.render(document, shot);
    }

    /// The edit shows at once, for a small share of the work that then finishes the picture.
    void expectPatched(const FloatImage& before) {
        const FloatImage fresh = draw(document, View::Final, shot.size);
        const GLuint patch = fragmentsOf([&] { renderer.refine(document, shot); });
        EXPECT_GT(countDifferent(before, fresh, 0.02F), 20);
        EXPECT_LT(countDifferent(renderer.values(), fresh, 0.02F), 5);
        EXPECT_FALSE(renderer.finished());
        EXPECT_LT(patch, fragmentsOf([&] { renderer.refine(document, shot); }) / 3);
        EXPECT_TRUE(renderer.finished());
        EXPECT_EQ(countDifferent(renderer.values(), fresh), 0);
    }

    Document document = stillLife();
    Shot shot{{640, 360}, 1};
    Renderer renderer{pipeline()};
};

TEST_F(Patches, ADabRedrawsItsNeighbourhood) {
    const FloatImage before = renderer.values();
    document.scene.strokes.edit().emplace_back(Stroke{.points = {{0.3F, -0.8F, 1.6F}}, .radius = 0.15F});
    expectPatched(before);
}

TEST_F(Patches, AMovedObjectRedrawsWhereItAndItsShadowWereAndAre) {
    const FloatImage before = renderer.values();
    document.scene.objects.edit().back().placement.position.x -= 0.2F;
    expectPatched(before);
}

}  // namespace
}  // namespace inkpass::test
