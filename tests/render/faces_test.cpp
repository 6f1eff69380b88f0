// Skin keeps its tone, features and hair stay dark, and MToon's extras are drawn.
#include "document/document_file.hpp"
#include "render/canvas.hpp"
#include "scene/defaults.hpp"
#include "support/sitter.hpp"

namespace inkpass::test {
namespace {

class DrawnFaces : public testing::Test {
protected:
    /// Before a pale wall.
    Document portrait(vec3 skin, const std::string& look, bool atlas = true) {
        return portrait(sitterShapes(skin), look, atlas);
    }

    Document portrait(const std::vector<Shape>& shapes, const std::string& look, bool atlas = true) {
        Document document = documentOf({});
        document.scene = sceneOfModel(riggedSitter(scratch, shapes, atlas), UpAxis::Y);
        document.scene.objects.edit()[0].posture = {};
        document.scene.objects.edit().push_back(objectOf(squareShape(), {{0, 1, -1}, {}, vec3(2)}, vec3(0.85F)));
        document.camera = {.eye = kSitterHead + vec3(0, 0, 1), .target = kSitterHead, .fov = 19};
        document.look = findLook(look, library());
        return document;
    }

    /// The mean luminance of a square of pixels round a point.
    static float toneRound(const FloatImage& image, const Document& document, vec3 point, int reach) {
        const float pixel = viewHeight(document.camera) / static_cast<float>(image.size.y) * (1 - point.z);
        float sum = 0;
        for (int y = -reach; y < reach; ++y) {
            for (int x = -reach; x < reach; ++x)
                sum +=
                    glm::dot(vec3(pixelAt(image, document, point + pixel * vec3(x, y, 0))), vec3(0.21F, 0.72F, 0.07F));
        }
        return sum / static_cast<float>(4 * reach * reach);
    }

    /// Of the cheek, an eye and the hair.
    static vec3 tonesOf(const Document& document) {
        const FloatImage image = draw(document, View::Final, {144, 144});
        return {toneRound(image, document, kSitterCheek, 4), toneRound(image, document, kSitterEye, 2),
                toneRound(image, document, kSitterHair, 2)};
    }

    Scratch scratch;
};

class FacesInLook : public DrawnFaces, public testing::WithParamInterface<const char*> {};

TEST_P(FacesInLook, DarkAndPaleSkinEachKeepAToneAndEyesAndHairStayDark) {
    const vec3 dark = tonesOf(portrait(kDarkSkin, GetParam())), pale = tonesOf(portrait(kPaleSkin, GetParam()));
    EXPECT_GT(dark.x, 0.06F);
    EXPECT_LT(pale.x, 0.97F);
    EXPECT_GT(pale.x - dark.x, 0.12F);
    for (const vec3 tones : {dark, pale}) {
        EXPECT_LT(tones.y, 0.3F * tones.x);
        EXPECT_LT(tones.z, 0.08F);
    }
}

INSTANTIATE_TEST_SUITE_P(Looks, FacesInLook,
                         testing::Values("manga", "one-bit", "comic", "manual", "watercolor", "anime", "maze-corp",
                                         "sketch", "print"));

TEST_F(DrawnFaces, BrownHairIsNotLeftAsPaperAndAModelledMouthIsInked) {
    constexpr vec3 kMouth{0, 1.61F, 0.083F};
    std::vector<Shape> shapes = sitterShapes(kPaleSkin);
    shapes[1].color = {0.2F, 0.09F, 0.04F};
    shapes.push_back({"Mouth", cubeShape(), {kMouth, {}, {0.02F, 0.005F, 0.002F}}, vec3(0.15F)});
    const Document document = portrait(shapes, "manual");
    EXPECT_LT(tonesOf(document).z, 0.4F);
    EXPECT_LT(toneRound(draw(document, View::Final, {144, 144}), document, kMouth, 1), 0.05F);
}

TEST_F(DrawnFaces, WithoutFacesPastelAndHalftoneFillOneSkinAndBleachTheOther) {
    const auto cheek = [&](vec3 skin) {
        Document document = portrait(skin, "none");
        addPass(document, "pastel", "paleness = 0.05\nsaturation = 0\npaper = '#ffffff'\nshadow = 0.74");
        addPass(document, "halftone", "spacing = 4.5\nblack = 0.33\nwhite = 0.68");
        return tonesOf(document).x;
    };
    EXPECT_LT(cheek(kDarkSkin), 0.06F);
    EXPECT_GT(cheek(kPaleSkin), 0.97F);
}

TEST_F(DrawnFaces, ALookWithoutFacesDrawsAsIfThereWereNoRoles) {
    for (const char* look : {"manga", "watercolor", "one-bit"}) {
        Document document = portrait(kDarkSkin, look);
        set(document, "surface.faces=false");
        const FloatImage withRoles = draw(document);
        document.scene.materials = {};
        EXPECT_EQ(countDifferent(withRoles, draw(document), 0.002F), 0) << look;
    }
}

TEST_F(DrawnFaces, AFaceHasOneShadowOnTheSideAwayFromTheSunAndNoneFromAHat) {
    Document document = portrait(kPaleSkin, "toon");
    document.scene.objects.edit().push_back(objectOf(cubeShape(), {{0, 1.8F, 0.1F}, {}, {0.3F, 0.005F, 0.2F}}));
    for (const float side : {-1.0F, 1.0F}) {
        document.scene.lights[0].direction = {side, -1.2F, -0.7F};
        const FloatImage image = draw(document, View::Final, {144, 144});
        const auto tone = [&](float x) { return toneRound(image, document, {side * x, 1.645F, 0.07F}, 1); };
        EXPECT_NEAR(tone(-0.06F), tone(0), 0.01F);
        EXPECT_LT(tone(0.06F), 0.7F * tone(0));
    }
}

TEST_F(DrawnFaces, APassReadsRolesOfMaterialsAndOfAnAtlasAsTheHeadTurns) {
    const Path pass = scratch.write("roles.glsl", "// Roles.\nvec4 effect(ivec2 p) { return vec4(roleAt(p)); }\n");
    for (const bool atlas : {false, true}) {
        Document document = portrait(kDarkSkin, pass.string(), atlas);
        document.scene.objects.edit()[0].posture.joints[bone::Head] = {0, 90, 0};
        document.camera.eye = kSitterHead + vec3(1, 0, 0);
        const FloatImage image = draw(document);
        const auto role = [&](vec3 point) { return pixelAt(image, document, {point.z, point.y, -point.x}).r; };
        EXPECT_EQ(vec3(role(kSitterCheek), role(kSitterHair), role(kSitterEye)), vec3(2, 3, atlas ? 2 : 4));
        EXPECT_EQ(role({0.2F, 1.75F, 0}), 0);
    }
}

TEST_F(DrawnFaces, AnimeGivesHairAHighlight) {
    Document document = portrait(kPaleSkin, "anime");
    const FloatImage shining = draw(document, View::Final, {144, 144});
    set(document, "surface.hair_highlight=0");
    EXPECT_GT(countDifferent(shining, draw(document, View::Final, {144, 144}), 0.05F), 20);
}

Document blackToonBall(Material material) {
    material.baseColor = vec4(0, 0, 0, 1);
    material.toon->settings.shade = vec3(0);
    Primitive ball = ballShape();
    for (const vec3& point : ball.positions) ball.uvs[ToonMask].emplace_back(0.5F + 0.49F * point.x, 0.5F);
    Document document = documentOf({{.model = modelOf({ball}, {material})}});
    document.camera.ortho = true;
    set(document, "surface.shading=toon");
    set(document, "surface.toon_materials=true");
    return document;
}

Map twoTexels(ivec2 size, Rgba8 first, Rgba8 second) {
    Image image(size);
    image.pixels = {first, second};
    return {std::make_shared<const Image>(image), Wrap::Clamp, Wrap::Clamp, true};
}

TEST(MToon, AddsItsMatcapByTheNormalAndItsRimByTheFormula) {
    const Map redOverGreen = twoTexels({1, 2}, {255, 0, 0, 255}, {0, 255, 0, 255});
    const Document document = blackToonBall({.toon = Toon{.matcap = redOverGreen,
                                                          .matcapColor = vec3(0.5F),
                                                          .rimColor = {0, 0, 1},
                                                          .rimPower = 2,
                                                          .rimLift = 0.3F}});
    const FloatImage image = draw(document);
    EXPECT_LT(glm::distance(vec3(pixelAt(image, document, {0, 0.6F, 0.8F})), vec3(0.5F, 0, 0.25F)), 0.03F);
    EXPECT_LT(glm::distance(vec3(pixelAt(image, document, {0, -0.8F, 0.6F})), vec3(0, 0.5F, 0.49F)), 0.04F);
}

TEST(MToon, ItsMaskTakesRimAndOutlineFromOneSide) {
    Material material{
        .toon = Toon{.settings = {.lineColor = vec3(1, 0, 0), .lineWidth = 2}, .rimColor = {0, 0, 1}, .rimLift = 1}};
    material.maps[ToonMask] = twoTexels({2, 1}, Rgba8(0), Rgba8(255));
    Document document = blackToonBall(material);
    addPass(document, "ink", "width = 20");
    const FloatImage image = draw(document);
    EXPECT_EQ(vec2(pixelAt(image, document, {-0.5F, 0, 0}).b, pixelAt(image, document, {0.5F, 0, 0}).b), vec2(0, 1));
    EXPECT_GT(pixelAt(image, document, {0.99F, 0, 0}).r, 0.9F);
    EXPECT_LT(pixelAt(image, document, {-0.97F, 0, 0}).r, 0.1F);
}

}  // namespace
}  // namespace inkpass::test
