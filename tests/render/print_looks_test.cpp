// What the drawn and printed looks promise, and the passes that they are made of.
#include <set>

#include "document/document_file.hpp"
#include "render/canvas.hpp"

namespace inkpass::test {
namespace {

Document stillLifeIn(const std::string& look) {
    Document document = stillLife();
    document.look = findLook(look, library());
    return document;
}

Image finished(const Document& document, int samples) {
    Renderer renderer(pipeline());
    renderer.render(document, {kSmall, samples});
    return renderer.image();
}

/// An unlit wall that fills the picture.
Document wallOf(vec3 color) {
    Document document = documentOf({objectOf(squareShape(), {{}, {}, vec3(9)}, color)});
    set(document, "surface.shading=unlit");
    return document;
}

float meanGreen(const FloatImage& image) {
    double sum = 0;
    for (const vec4 pixel : image.pixels) sum += pixel.g;
    return static_cast<float>(sum / static_cast<double>(image.pixels.size()));
}

TEST(OneBit, HasTwoColoursHoweverManySamplesAreAskedFor) {
    std::set<std::array<int, 3>> colors;
    for (const Rgba8 pixel : finished(stillLifeIn("one-bit"), 8).pixels) colors.insert({pixel.r, pixel.g, pixel.b});
    EXPECT_EQ(colors.size(), 2U);
}

TEST(Manga, HasBlackAndWhiteButNoColour) {
    const FloatImage image = draw(stillLifeIn("manga"));
    EXPECT_EQ(countPixels(image, [](vec4 c) { return std::abs(c.r - c.g) + std::abs(c.g - c.b) > 0.01F; }), 0);
    EXPECT_GT(countPixels(image, [](vec4 c) { return c.g < 0.02F; }), 100);
    EXPECT_GT(countPixels(image, [](vec4 c) { return c.g > 0.98F; }), 1000);
}

TEST(Manual, OneSwitchTurnsItsWhitePageIntoABlueprint) {
    constexpr int kMost = kSmall.x * kSmall.y * 3 / 4;
    Document document = stillLifeIn("manual");
    EXPECT_GT(countPixels(draw(document), [](vec4 c) { return c.r > 0.7F; }), kMost);
    set(document, "blueprint.enabled=true");
    EXPECT_GT(countPixels(draw(document), [](vec4 c) { return c.b > 3 * c.r; }), kMost);
}

TEST(DrawnLooks, StreakABluePaneInAWallAndNeitherABlackSignNorABlueWall) {
    const auto streaked = [](vec3 wall, vec3 pane) {
        Document document = documentOf({objectOf(squareShape(), {{}, {}, vec3(9)}, wall),
                                        objectOf(squareShape(), {{0, 0, 0.1F}, {}, vec3(0.8F)}, pane)});
        addPass(document, "flats", "glints = 0");
        const FloatImage plain = draw(document);
        set(document, "flats.glints=1");
        return countDifferent(plain, draw(document), 0.05F);
    };
    constexpr vec3 kBrick(0.5F, 0.2F, 0.1F), kBlue(0.1F, 0.3F, 0.6F);
    EXPECT_GT(streaked(kBrick, kBlue), 50);
    EXPECT_EQ(streaked(kBrick, vec3(0.01F)), 0);
    EXPECT_EQ(streaked(kBlue, kBlue), 0);
}

TEST(DrawnLooks, PatternsOutlineALowPanelAndLeaveARoughBallClean) {
    const auto inked = [](Object object) {
        Document document = documentOf({std::move(object)});
        document.camera.ortho = true;
        set(document, "surface.shading=unlit");
        addPass(document, "patterns", "size = 0\nfalloff = 0");
        const FloatImage image = draw(document);
        int count = 0;
        for (int i = 0; i < 400; ++i)
            count += int{pixelAt(image, document, {0.002F * static_cast<float>(i), 0.1F, 0}).g < 0.5F};
        return count;
    };
    Primitive panel = squareShape();
    for (vec3& position : panel.positions) position = 0.4F * position + vec3(0, 0, 0.02F);
    EXPECT_GT(inked({.model = modelOf({squareShape(), panel}, {{.baseColor = vec4(1)}})}), 0);
    EXPECT_EQ(inked(objectOf(ballShape(6), {}, vec3(1))), 0);
}

TEST(DrawnLooks, LeaveATransparentBackgroundTransparent) {
    for (const char* look : {"comic", "manga", "watercolor", "manual", "one-bit", "print"}) {
        Document document = documentOf({objectOf(ballShape())});
        document.look = findLook(look, library());
        document.scene.sky.transparent = true;
        const FloatImage image = draw(document);
        const int ball = countPixels(draw(document, View::Color), [](vec4 c) { return c.a > 0; });
        EXPECT_GT(countPixels(image, [](vec4 c) { return c.a > 0.99F; }), ball * 9 / 10) << look;
        EXPECT_LT(countPixels(image, [](vec4 c) { return c.a > 0; }), ball * 5 / 4) << look;
    }
}

TEST(Dither, LightsAShareOfTheSquaresEqualToTheTone) {
    for (const char* pattern : {"bayer", "scatter", "lines"}) {
        for (const float tone : {0.25F, 0.5F, 0.875F}) {
            Document document = wallOf(vec3(srgbToLinear(tone)));
            addPass(document, "dither", fmt::format("black = 0\nwhite = 1\npattern = '{}'", pattern));
            EXPECT_NEAR(meanGreen(draw(document)), tone, 0.01) << pattern;
        }
    }
}

TEST(Halftone, DotsGrowFromBarePaperToSolidInk) {
    const auto paperLeft = [](float tone) {
        Document document = wallOf(vec3(srgbToLinear(tone)));
        addPass(document, "halftone", "spacing = 80\nscreens = 0\ncolor = '#000000'");
        return meanGreen(draw(document));
    };
    EXPECT_EQ(paperLeft(0.9F), 1);
    EXPECT_EQ(paperLeft(0.1F), 0);
    for (const float tone : {0.3F, 0.45F, 0.6F}) EXPECT_LT(paperLeft(tone) + 0.1F, paperLeft(tone + 0.15F));
}

TEST(Kuwahara, MeltsSpecksAndKeepsAnEdgeSharp) {
    Document document = wallOf(vec3(0.8F));
    document.scene.objects.edit().push_back(objectOf(squareShape(), {{9, 0, 0.01F}, {}, vec3(9)}, vec3(0.1F)));
    const FloatImage clean = draw(document);
    document.scene.objects.edit().push_back(objectOf(squareShape(), {{-1.5F, 0, 0.01F}, {}, vec3(0.04F)}, vec3(0.3F)));
    ASSERT_GT(countDifferent(draw(document), clean, 0.2F), 3);
    addPass(document, "kuwahara", "radius = 60");
    EXPECT_EQ(countDifferent(draw(document), clean, 0.2F), 0);
}

TEST(Wash, DarkensTheEdgeOfAWash) {
    Document document = wallOf(vec3(1));
    document.scene.objects.edit().push_back(objectOf(squareShape(), {{9, 0, 0.01F}, {}, vec3(9)}, vec3(0.5F)));
    addPass(document, "wash", "wander = 0\nbleed = 0\nblooms = 0");
    const FloatImage image = draw(document, View::Final, {64, 540});
    EXPECT_NEAR(fetch(image, 55, 100).g, 0.5, 0.01);
    EXPECT_LT(fetch(image, 32, 100).g, 0.42);
}

TEST(Grade, ChangesNothingUntilAskedThenTurnsHuesGreysAndMapsTones) {
    const auto graded = [](vec3 color, const std::string& values) {
        Document document = wallOf(color);
        addPass(document, "grade", values);
        return vec3(fetch(draw(document), 20, 20));
    };
    constexpr vec3 kRed(0.5F, 0.1F, 0.1F);
    EXPECT_LT(glm::distance(graded(kRed, ""), kRed), 0.005F);
    const vec3 turned = graded(kRed, "hue = 120"), grey = graded(kRed, "saturation = 0");
    EXPECT_GT(turned.g, 3 * std::max(turned.r, turned.b));
    EXPECT_NEAR(grey.r, grey.g, 0.002);
    EXPECT_NEAR(graded(vec3(srgbToLinear(0.4F)), "black = 0.2\nwhite = 0.6").g, srgbToLinear(0.5F), 0.005);
    EXPECT_LT(glm::distance(graded(vec3(srgbToLinear(0.5F)), "gradient = 1\nmidtones = '#00ff00'"), {0, 1, 0}), 0.02F);
}

TEST(Glow, SpillsOnlyFromWhatIsBrightAndFadesWithDistance) {
    const auto beside = [](float lamp, int x) {
        Document document = wallOf(vec3(0));
        document.scene.objects.edit().push_back(objectOf(squareShape(), {{9, 0, 0.01F}, {}, vec3(9)}, vec3(lamp)));
        addPass(document, "glow");
        return fetch(draw(document, View::Final, {256, 540}), x, 270).g;
    };
    EXPECT_GT(beside(1, 124), 0.1F);
    EXPECT_LT(beside(1, 104), beside(1, 124) / 2);
    EXPECT_LT(beside(1, 20), 0.002F);
    EXPECT_EQ(beside(0.7F, 124), 0);
}

TEST(Pastel, TellsLightFromShadeHoweverBrightTheScene) {
    Document document = stillLife();
    addPass(document, "pastel");
    const FloatImage bright = draw(document);
    document.scene.lights[0].intensity /= 4;
    document.scene.sky.ambient /= 4;
    document.scene.sky.headlight /= 4;
    EXPECT_LE(countDifferent(draw(document), bright, 0.05F), 20);
    set(document, "pastel.shade=#ffffff");
    EXPECT_GT(countDifferent(draw(document), bright, 0.05F), 300);
}

}  // namespace
}  // namespace inkpass::test
