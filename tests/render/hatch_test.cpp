// The hatch pass: strokes belong to the surface, but their spacing belongs to the screen.
#include "render/canvas.hpp"

namespace inkpass::test {
namespace {

/// Strokes eight pixels apart in a picture of the usual small size.
Document hatchedWall(const std::string& settings, float grey = 0.5F) {
    Primitive wall = squareShape();
    wall.uvs = {};
    Document document = documentOf({objectOf(wall, {{}, {}, vec3(4000)}, vec3(grey))});
    set(document, "surface.shading=unlit");
    addPass(document, "hatch", "spacing = 80\n" + settings);
    return document;
}

constexpr const char* kOneFullLayer = "start = 1\nfull = 0.9\nlayers = 1\n";

/// The share of a grey of 0.5 that ink covers, in the rows from `bottom` to before `top`.
float hatchedShare(const FloatImage& image, int bottom = 0, int top = kSmall.y, float grey = 0.5F) {
    float sum = 0;
    for (int y = bottom; y < top; ++y) {
        for (int x = 0; x < image.size.x; ++x) sum += 1 - fetch(image, x, y).g / grey;
    }
    return sum / static_cast<float>(image.size.x * (top - bottom));
}

/// The mean difference between `first` and `second` moved to the right by `shift` pixels.
float mismatchAfter(const FloatImage& first, const FloatImage& second, int shift) {
    float sum = 0;
    for (int y = 0; y < first.size.y; ++y) {
        for (int x = shift; x < first.size.x; ++x) sum += std::abs(first.at(x, y).g - second.at(x - shift, y).g);
    }
    return sum / static_cast<float>(first.size.y * (first.size.x - shift));
}

TEST(Hatch, MovesWithTheWallAsTheCameraSlides) {
    Document document = hatchedWall("start = 1\nfull = 0.9");
    const FloatImage before = draw(document);
    const float slide = 13 * viewHeight(document.camera) / kSmall.y;
    document.camera.eye.x += slide;
    document.camera.target.x += slide;
    const FloatImage after = draw(document);
    EXPECT_LT(mismatchAfter(before, after, 13), 0.005);
    EXPECT_GT(mismatchAfter(before, after, 0), 0.1);
}

TEST(Hatch, RidesOnAMovingObject) {
    Document document = hatchedWall("start = 1\nfull = 0.9");
    const FloatImage before = draw(document);
    Placement& placement = document.scene.objects.edit()[0].placement;
    placement.position = {0.7F, 0.2F, 0};
    placement.rotation.z = 90;
    EXPECT_GT(mismatchAfter(before, draw(document), 0), 0.1);
    document.camera = {.eye = {0.7F, 0.2F, 5}, .target = placement.position, .up = {-1, 0, 0}};
    EXPECT_LT(mismatchAfter(before, draw(document), 0), 0.005);
}

TEST(Hatch, KeepsItsSpacingAndToneAtAnyDistance) {
    Document document = hatchedWall(std::string(kOneFullLayer) + "angle = 90\nroughness = 0");
    for (const float distance : {0.7F, 2.0F, 5.0F, 6.0F, 7.3F, 90.0F, 1500.0F}) {
        document.camera.eye.z = distance;
        const FloatImage image = draw(document);
        int strokes = 0;
        for (int x = 1; x < kSmall.x; ++x) strokes += image.at(x, 9).g < 0.4F && image.at(x - 1, 9).g >= 0.4F ? 1 : 0;
        EXPECT_NEAR(static_cast<double>(kSmall.x) / strokes, 8, 3) << distance;
        EXPECT_NEAR(hatchedShare(image), 0.22, 0.04) << distance;
    }
}

TEST(Hatch, NeverPopsAsTheCameraBacksAway) {
    // Over a doubling of distance the strokes pass through every stage. Near the middle, they hardly move.
    Document document = hatchedWall(kOneFullLayer);
    set(document, "hatch.spacing=200");
    constexpr ivec2 kStrip{24, 40};
    FloatImage last = draw(document, View::Final, kStrip);
    for (int i = 0; i < 70; ++i) {
        document.camera.eye.z *= 1.01F;
        FloatImage next = draw(document, View::Final, kStrip);
        EXPECT_EQ(countDifferent(last, next, 0.2F), 0) << "at " << document.camera.eye.z;
        last = std::move(next);
    }
    EXPECT_GT(hatchedShare(last, 0, kStrip.y), 0.1);
}

TEST(Hatch, HasNoMoireOnAFloorThatRunsToTheHorizon) {
    // Moire shows as bands of uneven tone, broader than the strokes.
    Document document = hatchedWall(std::string(kOneFullLayer) + "roughness = 0");
    set(document, "hatch.spacing=40");
    document.scene.objects.edit()[0].placement.rotation.x = -90;
    document.camera = {.eye = {0, 2, 5}, .target = {0, 0.3F, 0}};
    const FloatImage image = draw(document);
    for (int row = 0; row < 96; row += 12) EXPECT_NEAR(hatchedShare(image, row, row + 12), 0.22, 0.04) << row;
}

TEST(Hatch, ThickensIntoCrossHatchingAsTheToneDarkens) {
    float last = hatchedShare(draw(hatchedWall("", 1)), 0, kSmall.y, 1);
    EXPECT_EQ(last, 0);
    for (const float grey : {0.45F, 0.25F, 0.125F, 0.05F, 0.0078125F}) {
        const float share = hatchedShare(draw(hatchedWall("", grey)), 0, kSmall.y, grey);
        EXPECT_GT(share, last + 0.02) << grey;
        last = share;
    }
    EXPECT_GT(last, 1.5 * 0.22) << "more than one layer can cover";
}

TEST(Hatch, ByLightShadesShadowsAndNotDarkColours) {
    Document document = documentOf(
        {objectOf(squareShape(), {{}, {}, vec3(9)}, vec3(0.02F)), objectOf(squareShape(), {{9, 0, 9}, {}, vec3(9)})});
    document.scene.lights[0].direction = {0, 0, -1};  // the right half is in the shadow of what is behind the eye
    const FloatImage plain = draw(document);
    addPass(document, "hatch", "tone = 'light'\nspacing = 60");
    const FloatImage hatched = draw(document);
    std::array<int, 2> changed{};
    for (int y = 0; y < kSmall.y; ++y) {
        for (int x = 0; x < 80; ++x) {
            changed[0] += plain.at(x, y) != hatched.at(x, y) ? 1 : 0;
            changed[1] += plain.at(kSmall.x - 1 - x, y) != hatched.at(kSmall.x - 1 - x, y) ? 1 : 0;
        }
    }
    EXPECT_EQ(changed[0], 0);
    EXPECT_GT(changed[1], 2000);
}

}  // namespace
}  // namespace inkpass::test
