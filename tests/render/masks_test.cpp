// Painted masks, and the eraser that they share with paint.
#include "render/canvas.hpp"
#include "scene/strokes.hpp"

namespace inkpass::test {
namespace {

constexpr ivec2 kMaskPicture{480, 270};

/// Two like boxes on white, of which the left lies wholly in the mask "left".
Document twoBoxes() {
    Document document = documentOf({objectOf(cubeShape(), {{-1.5F, 0, 0}, vec3(0), vec3(0.8F)}, vec3(0.9F)),
                                    objectOf(cubeShape(), {{1.5F, 0, 0}, vec3(0), vec3(0.8F)}, vec3(0.9F))});
    document.scene.sky.zenith = document.scene.sky.horizon = vec3(1);
    document.scene.strokes.edit().emplace_back(Stroke{.points = {{-1.5F, 0, 0}}, .radius = 1.7F, .mask = "left"});
    return document;
}

FloatImage halfOf(const Document& document, int side) {
    const FloatImage whole = draw(document, View::Final, kMaskPicture);
    FloatImage half({whole.size.x / 2, whole.size.y});
    for (int y = 0; y < half.size.y; ++y) std::copy_n(&whole.at(side * half.size.x, y), half.size.x, &half.at(0, y));
    return half;
}

double darknessOf(const FloatImage& image) {
    double sum = 0;
    for (const vec4 pixel : image.pixels) sum += 1 - pixel.g;
    return sum;
}

void addOwnPass(Document& document, const std::string& source) {
    document.look.chain.push_back(library().entry(std::make_shared<const Pass>(parseEffect(source, "mine", "mine"))));
}

TEST(Masks, OneThatNoPassHeedsChangesNothing) {
    Document masked = twoBoxes();
    addPass(masked, "ink");
    Document bare = masked;
    bare.scene.strokes = {};
    EXPECT_EQ(countDifferent(draw(masked), draw(bare)), 0);
    EXPECT_EQ(countDifferent(draw(masked, View::Paint), draw(bare, View::Paint)), 0);
}

TEST(Masks, LinesAreRubbedOutOrKeptWholeThoughHalfOfEachLiesOnTheSky) {
    const Document plain = twoBoxes();
    for (const std::string pass : {"ink", "roberts", "scharr", "outline"}) {
        Document lined = plain;
        addPass(lined, pass, "width = 8");
        ASSERT_GT(countDifferent(halfOf(lined, 0), halfOf(plain, 0), 0.1F), 200) << pass;
        for (const int kept : {0, 1}) {
            Document masked = lined;
            set(masked, pass + (kept == 0 ? ".only_in=left" : ".not_in=left"));
            EXPECT_EQ(countDifferent(halfOf(masked, kept), halfOf(lined, kept), 0.002F), 0) << pass << kept;
            EXPECT_EQ(countDifferent(halfOf(masked, 1 - kept), halfOf(plain, 1 - kept), 0.002F), 0) << pass << kept;
        }
    }
}

TEST(Masks, EveryKindOfMarkIsStrengthenedThereAndNowhereElse) {
    for (const std::string pass : {"hatch", "halftone", "ink", "roberts", "scharr", "outline", "mine"}) {
        Document usual = twoBoxes();
        const double without = darknessOf(halfOf(usual, 0));
        if (pass != "mine") addPass(usual, pass);
        if (pass == "mine")
            addOwnPass(
                usual,
                "vec4 effect(ivec2 p) { return inkOver(colorAt(p), vec3(0.0), float(p.x % 8 == 0 && !isSky(p))); }");
        Document more = usual;
        set(more, pass + ".more_in=left");
        const double before = darknessOf(halfOf(usual, 0));
        EXPECT_GT(darknessOf(halfOf(more, 0)) - before, std::max(0.5 * (before - without), 100.0)) << pass;
        EXPECT_EQ(countDifferent(halfOf(more, 1), halfOf(usual, 1), 0.002F), 0) << pass;
    }
}

TEST(Masks, AStrokesStrengthIsHowMuchItDoes) {
    Document document = twoBoxes();
    document.scene.strokes.edit()[0].edit().strength = 0.5F;
    const vec3 point(-1.5F, 0, 0.8F);
    const float plain = pixelAt(draw(document), document, point).g;
    addOwnPass(document, "vec4 effect(ivec2 p) { return colorAt(p) * vec4(vec3(0.8), 1.0); }");
    for (const auto& [use, left] : {std::pair(Entry::OnlyIn, 0.9F), {Entry::NotIn, 0.9F}, {Entry::MoreIn, 0.7F}}) {
        document.look.chain[0].masks = {};
        document.look.chain[0].masks[use] = "left";
        EXPECT_NEAR(pixelAt(draw(document), document, point).g, left * plain, 0.003) << use;
    }
}

TEST(Masks, APassThatAsksIsToldAndIsLeftToStrengthenItself) {
    Document document = twoBoxes();
    addOwnPass(document, "vec4 effect(ivec2 p) { return vec4(0.25 * maskBoostAt(p), maskWeightAt(p), 0.0, 1.0); }");
    EXPECT_EQ(pixelAt(draw(document), document, {-1.5F, 0, 0.8F}), vec4(0, 1, 0, 1));
    set(document, "mine.more_in=left");
    EXPECT_EQ(pixelAt(draw(document), document, {-1.5F, 0, 0.8F}), vec4(0.25F, 1, 0, 1));
    EXPECT_EQ(pixelAt(draw(document), document, {1.5F, 0, 0.8F}), vec4(0, 1, 0, 1));
}

TEST(Masks, OneFollowsItsObjectAndAnEraserTakesOnlyItsOwnKind) {
    Document document = twoBoxes();
    addOwnPass(document, "vec4 effect(ivec2 p) { return vec4(1.0, 0.0, 0.0, 1.0); }");
    set(document, "mine.only_in=left");
    Stroke eraser{.points = {{-1.5F, 0, 0.8F}}, .radius = 0.4F, .erase = true};
    document.scene.strokes.edit().emplace_back(eraser);
    EXPECT_EQ(pixelAt(draw(document), document, eraser.points[0]), vec4(1, 0, 0, 1));
    eraser.mask = "left";
    document.scene.strokes.edit().emplace_back(eraser);
    pinStrokes(document.scene, 0);
    document.scene.objects.edit()[0].placement.position.y = 1;
    EXPECT_GT(pixelAt(draw(document), document, {-1.5F, 1, 0.8F}).g, 0.1F);
    EXPECT_EQ(pixelAt(draw(document), document, {-0.9F, 1.2F, 0.8F}), vec4(1, 0, 0, 1));
}

TEST(Eraser, AlongAStrokesOwnPathItLeavesNothing) {
    for (const auto& [hardness, strength] : {std::pair(1.0F, 1.0F), {0.0F, 1.0F}, {0.5F, 0.6F}}) {
        Document document = documentOf({objectOf(ballShape(), {.scale = vec3(1.5F)})});
        Stroke stroke{.points = {{-0.7F, 0, 1.33F}, {0, 0.3F, 1.47F}, {0.7F, 0, 1.33F}},
                      .from = {{0, 0, 5}},
                      .radius = 0.3F,
                      .hardness = hardness,
                      .strength = strength};
        const auto painted = [&] {
            return countPixels(draw(document, View::Paint, kMaskPicture), [](vec4 pixel) { return pixel.g > 0; });
        };
        document.scene.strokes.edit().emplace_back(stroke);
        ASSERT_GT(painted(), 1000);
        stroke.erase = true;
        document.scene.strokes.edit().emplace_back(stroke);
        EXPECT_EQ(painted(), 0) << hardness;
    }
}

}  // namespace
}  // namespace inkpass::test
