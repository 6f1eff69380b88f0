// What a look may make of a material: blending, normal maps, gloss and baked light. And lamps, exposure and the ground.
#include "document/document_file.hpp"
#include "render/canvas.hpp"
#include "scene/motion.hpp"

namespace inkpass::test {
namespace {

Map mapOf(Rgba8 texel) {
    return {.image = std::make_shared<Image>(ivec2(1), texel)};
}

Object madeOf(Primitive shape, const Material& material, const Placement& placement = {}) {
    if (shape.uvs[BaseMap].empty()) shape.uvs[BaseMap].resize(shape.positions.size());
    for (std::vector<vec2>& uvs : shape.uvs) uvs = shape.uvs[BaseMap];
    return {.model = modelOf({shape}, {material}), .placement = placement};
}

/// A white wall that only the given lights reach.
Document wallUnder(std::vector<Light> lights, std::vector<Object> others = {}) {
    others.insert(others.begin(), objectOf(squareShape(), {.scale = {4, 3, 1}}, vec3(1)));
    Document document = documentOf(std::move(others));
    document.scene.lights = std::move(lights);
    document.scene.sky = {.ambient = 0, .headlight = 0};
    return document;
}

Document inLook(Document document, const std::string& look) {
    document.look = findLook(look, library());
    return document;
}

TEST(Blending, SolidTexelsAreOpaqueInEveryWay) {
    const auto scene = [](const Material& material) {
        return documentOf({objectOf(squareShape(), {{0, 0, -1.5F}, vec3(0), vec3(4)}),
                           madeOf(cubeShape(), material, {.rotation = {20, 30, 0}})});
    };
    const vec4 red(0.8F, 0.1F, 0.1F, 1);
    for (const char* look : {"toon", "manual", "comic"}) {
        const FloatImage opaque = draw(inLook(scene({.baseColor = red}), look));
        for (const float solidAlpha : {0.0F, 0.9F}) {
            const Material blended{.baseColor = red, .alphaMode = AlphaMode::Blend, .solidAlpha = solidAlpha};
            EXPECT_EQ(countDifferent(draw(inLook(scene(blended), look)), opaque, 1e-3F), 0) << look;
        }
    }
    Document old = inLook(scene({.baseColor = red, .alphaMode = AlphaMode::Blend, .solidAlpha = 0}), "manual");
    set(old, "surface.blending=overlay");
    EXPECT_GT(countPixels(draw(old), [](vec4 pixel) { return pixel.r > 2 * pixel.g; }), 500)
        << "as saved looks have it";
}

TEST(Blending, GlassHasAnOutlineAndTheLooksPaletteAndHidesNoLines) {
    const Material glass{.baseColor = {1, 0, 0, 0.4F}, .alphaMode = AlphaMode::Blend, .solidAlpha = 2, .glass = true};
    const Object behind = objectOf(cubeShape(), {{0, 0, -1}, vec3(0), vec3(0.3F)});
    const auto inked = [](const FloatImage& image) {
        return countPixels(image, [](vec4 pixel) { return pixel.r < 0.7F; });
    };
    const ivec2 size(480, 270);
    const FloatImage alone = draw(inLook(documentOf({madeOf(squareShape(), glass)}), "manual"), View::Final, size);
    const FloatImage both =
        draw(inLook(documentOf({madeOf(squareShape(), glass), behind}), "manual"), View::Final, size);
    EXPECT_GT(inked(alone), 400);
    EXPECT_GT(inked(both), inked(alone) + 80);
    EXPECT_EQ(countPixels(both, [](vec4 pixel) { return std::abs(pixel.r - pixel.g) > 0.01F; }), 0);
    const Document plain = inLook(documentOf({madeOf(squareShape(), glass)}), "none");
    EXPECT_EQ(countPixels(draw(plain, View::Depth), [](vec4 pixel) { return pixel.r < kInfinity; }), 0);
}

TEST(NormalMaps, TiltTheLightAlongTheImagesAxesHoweverItIsMirroredAndLeaveTheNormalBuffer) {
    const auto lightOn = [](vec2 flip, vec3 toSun, const char* strength, float turn = 0) {
        Primitive shape = squareShape();
        shape.uvs[BaseMap].clear();
        for (const vec3& position : shape.positions) shape.uvs[BaseMap].push_back(vec2(position.x, -position.y) * flip);
        Material material{.baseColor = vec4(1)};
        material.maps[NormalMap] = mapOf({189, 209, 204, 255});  // (0.48, 0.64, 0.6)
        Document document = wallUnder({{.direction = -toSun}}, {madeOf(shape, material, {{0, 0, 1}, {0, turn, 0}})});
        set(document, std::string("surface.normal_maps=") + strength);
        EXPECT_NEAR(pixelAt(draw(document, View::Normals), document, {0, 0, 1}).z, 1, 1e-5);
        return pixelAt(draw(document), document, {0, 0, 1}).r;
    };
    EXPECT_NEAR(lightOn({1, 1}, {0.48F, 0.64F, 0.6F}, "1"), 1, 0.01);
    EXPECT_NEAR(lightOn({-1, 1}, {-0.48F, 0.64F, 0.6F}, "1"), 1, 0.01);
    EXPECT_NEAR(lightOn({1, -1}, {0.48F, -0.64F, 0.6F}, "1"), 1, 0.01);
    EXPECT_NEAR(lightOn({1, 1}, {0.48F, -0.64F, 0.6F}, "1", 180), 1, 0.01) << "a back is the front's normal reversed";
    EXPECT_NEAR(lightOn({1, 1}, {0, 0, 1}, "0.5"), 0.6 / std::hypot(0.4, 0.6), 0.01);
    EXPECT_NEAR(lightOn({1, 1}, {0, 0, 1}, "0"), 1, 0.001);
}

TEST(Gloss, PutsAHighlightWhereTheSunIsMirroredAndLeavesNoMetalOrVelvetBlack) {
    const auto ball = [](const Material& material, const char* gloss, vec3 normal) {
        Document document = documentOf({madeOf(ballShape(), material)});
        document.camera.ortho = true;
        document.scene.lights = {{.direction = {-0.96F, 0, -0.28F}, .intensity = 0.5F}};
        set(document, std::string("surface.gloss=") + gloss);
        return pixelAt(draw(document), document, normal);
    };
    const vec3 halfway(0.6F, 0, 0.8F), away(-0.3F, 0.3F, 0.9F);
    const Material shiny{.baseColor = {0.5F, 0, 0, 1}, .roughness = 0.2F};
    EXPECT_GT(ball(shiny, "1", halfway).g, 0.4F);
    EXPECT_EQ(ball(shiny, "1", away).g, 0);
    EXPECT_EQ(ball(shiny, "0", halfway).g, 0);
    EXPECT_EQ(ball({.baseColor = shiny.baseColor}, "1", halfway).g, 0) << "a rough surface";
    const vec4 black(0, 0, 0, 1);
    EXPECT_GT(ball({.baseColor = black, .sheen = {0, 0, 0.8F}}, "0.5", away).b, 0.06F);
    EXPECT_GT(ball({.baseColor = black, .roughness = 0.3F, .specular = vec3(1, 0.8F, 0.3F)}, "0.5", away).r, 0.3F);
    EXPECT_GT(ball({.baseColor = black, .metalness = 1, .roughness = 0.3F}, "1", away).r, 0.02F);
}

TEST(BakedLight, GivesWayToTheScenesByTheLooksShare) {
    Material glowing{.baseColor = {0, 0, 0, 1}, .emissive = vec3(1)};
    glowing.maps[EmissiveMap] = mapOf(Rgba8(255));
    for (const Material& material : {Material{.baseColor = vec4(1), .unlit = true}, glowing}) {
        Document document =
            wallUnder({{.direction = {0, 0, -1}, .intensity = 0.2F}}, {madeOf(squareShape(), material, {{0, 0, 1}})});
        EXPECT_EQ(pixelAt(draw(document), document, {0, 0, 1}).r, 1);
        set(document, "surface.relight=0.5");
        EXPECT_NEAR(pixelAt(draw(document), document, {0, 0, 1}).r, 0.6, 0.002);
        set(document, "surface.shading=unlit");
        EXPECT_EQ(pixelAt(draw(document), document, {0, 0, 1}).r, material.baseColor.r);
    }
}

TEST(Lamps, ASpotKeepsItsCone) {
    const Light point{.kind = Light::Kind::Point,
                      .direction = {0, 0, -1},
                      .position = {0, 0, 2},
                      .range = 50,
                      .innerAngle = 15,
                      .outerAngle = 30};
    Light spot = point;
    spot.kind = Light::Kind::Spot;
    const Document document = wallUnder({spot});
    const FloatImage cone = draw(document), all = draw(wallUnder({point}));
    const auto share = [&](float degrees) {
        const vec3 at(2 * std::tan(glm::radians(degrees)), 0, 0);
        return pixelAt(cone, document, at).r / pixelAt(all, document, at).r;
    };
    EXPECT_NEAR(share(12), 1, 0.002);
    EXPECT_NEAR(share(23.6F), 0.25, 0.06) << "halfway between the cosines, squared";
    EXPECT_EQ(share(33), 0);
}

TEST(Lamps, CastShadowsThroughEveryFaceOfTheirCubeUpToTheLimit) {
    for (const vec3 rotation : {vec3(0), vec3(0, 90, 0), vec3(0, 180, 0), vec3(0, -90, 0), vec3(90, 0, 0),
                                vec3(-90, 0, 0), vec3(35, 45, 0)}) {
        const mat3 turn(placementMatrix({.rotation = rotation}));
        Document document =
            wallUnder({{.kind = Light::Kind::Point, .position = turn * vec3(0, 0, 2), .range = 20, .shadow = true}},
                      {objectOf(squareShape(), {turn * vec3(0.5F, 0.3F, 1), rotation, vec3(0.15F)})});
        document.scene.objects.edit().front().placement.rotation = rotation;
        document.camera = {.eye = turn * vec3(0, 0, 5), .up = turn * vec3(0, 1, 0)};
        const FloatImage image = draw(document);
        EXPECT_EQ(pixelAt(image, document, turn * vec3(1.1F, 0.7F, 0)).r, 0);
        for (const vec3 open : {vec3(-1.1F, 0.7F, 0), vec3(1.1F, -0.7F, 0), vec3(2, 1, 0)})
            EXPECT_GT(pixelAt(image, document, turn * open).r, 0.5F);
    }
    const Light lamp{.kind = Light::Kind::Point, .position = {0, 0, 2}, .intensity = 0.1F, .range = 40, .shadow = true};
    const Document blocked = wallUnder(std::vector(kMaxShadowedLamps + 1, lamp),
                                       {objectOf(squareShape(), {{0.5F, 0, 1}, vec3(0), vec3(0.15F)})});
    EXPECT_NEAR(pixelAt(draw(blocked), blocked, {1.1F, 0, 0}).r, 0.1 * 2 / std::hypot(2, 1.1), 0.004)
        << "one lamp's light";
}

TEST(SunCasters, OutsideTheirBoxCastNothing) {
    Document document =
        wallUnder({{.direction = {1, 0, -1}}}, {objectOf(squareShape(), {{-2, 0, 1}, vec3(0), vec3(0.3F)}),
                                                objectOf(squareShape(), {{-1, 0, 2}, vec3(0), vec3(0.3F)})});
    EXPECT_EQ(pixelAt(draw(document), document, {1, 0, 0}).r, 0);
    document.scene.lights.front().casters = Box{{-5, -5, -1}, {5, 5, 1.5F}};
    EXPECT_NEAR(pixelAt(draw(document), document, {1, 0, 0}).r, std::sqrt(0.5), 0.002);
    EXPECT_EQ(pixelAt(draw(document), document, {-0.9F, 0, 0}).r, 0);
}

TEST(Exposure, LiftsDarkColoursAndLeavesWhiteAndUnlitShading) {
    Document document = wallUnder({{.direction = {0, 0, -1}}},
                                  {objectOf(squareShape(), {{0, 0, 1}, vec3(0), vec3(0.5F)}, vec3(0.02F))});
    document.scene.exposure = 4;
    const double lifted = 0.02 + 0.98 * 0.022 * 0.75;  // by three quarters of the black lift
    EXPECT_NEAR(pixelAt(draw(document), document, {0, 0, 1}).r, 4 * lifted / (1 + 3 * lifted), 0.001);
    EXPECT_NEAR(pixelAt(draw(document), document, {2, 0, 0}).r, 1, 0.002);
    set(document, "surface.shading=unlit");
    EXPECT_NEAR(pixelAt(draw(document), document, {0, 0, 1}).r, 0.02, 1e-4);
}

Document ballOnGround() {
    Document document = documentOf({objectOf(ballShape(), {{0, 0.5F, 0}, vec3(0), vec3(0.5F)})});
    document.camera = {.eye = {0, 3, 4}};
    document.scene.lights = {{.direction = {1, -0.5F, 0}}};
    document.scene.ground = Ground{};
    return document;
}

TEST(Ground, ShowsOnlyShadeInEveryLookAndNothingInDataViews) {
    const ivec2 size(480, 270);
    for (const std::string& look : library().lookNames()) {
        if (look == "imprint") continue;
        const Document with = inLook(ballOnGround(), look);
        Document without = with;
        without.scene.ground.reset();
        const FloatImage first = draw(with, View::Final, size), second = draw(without, View::Final, size);
        float shade = 0;
        for (int i = 0; i < 100; ++i) {
            const vec3 shadowed(0.9F + 0.008F * static_cast<float>(i), 0, 0.02F * static_cast<float>(i % 10));
            shade += pixelAt(second, with, shadowed).g - pixelAt(first, with, shadowed).g;
        }
        EXPECT_GT(shade, 5) << look;
        int changedElsewhere = 0;
        for (int i = 0; i < size.x * size.y; ++i)
            changedElsewhere += i % size.x < size.x / 3 && first.pixels[i] != second.pixels[i] ? 1 : 0;
        EXPECT_EQ(changedElsewhere, 0) << look;
    }
    Document without = ballOnGround();
    without.scene.ground.reset();
    for (const View view : {View::Depth, View::Normals, View::Ids, View::Imprint})
        EXPECT_TRUE(draw(ballOnGround(), view) == draw(without, view));
}

TEST(Ground, ABrushChangesTheEdgeOfAShadowAndLeavesAThinOneWhole) {
    const ivec2 size(480, 270);
    Document document = documentOf({objectOf(cubeShape(), {{0, 1, -1}, vec3(0), {0.04F, 1, 0.04F}})});
    document.camera = {.eye = {0, 3, 4}};
    document.scene.lights = {{.direction = {0, -1, 1}}};
    document.scene.ground = Ground{};
    const FloatImage traced = draw(document, View::Final, size);
    set(document, "surface.ground_brush=16");
    const FloatImage brushed = draw(document, View::Final, size);
    EXPECT_GT(countDifferent(traced, brushed, 0.05F), 50);
    for (int i = 0; i < 50; ++i) {
        const vec3 shadowed(0, 0, -0.5F + 0.025F * static_cast<float>(i));
        EXPECT_LT(pixelAt(brushed, document, shadowed).g, 0.8F * pixelAt(brushed, document, {1, 0, 0}).g) << i;
    }
}

TEST(Ground, TakesImprintsLightAsAPoolAndLeavesTheAirDark) {
    const Document document = inLook(ballOnGround(), "imprint");
    const FloatImage image = draw(document);
    EXPECT_GT(pixelAt(image, document, {-0.2F, 0, 0.35F}).g, 2 * pixelAt(image, document, {0, 1.15F, 0}).g);
}

TEST(SkyObjects, AreDrawnUnlitBehindEverythingAndCountAsSky) {
    Document document =
        documentOf({objectOf(ballShape(), {.scale = vec3(6)}, {0, 0, 1}), objectOf(cubeShape(), {{0, 0, -20}})});
    document.scene.objects.edit().front().sky = true;
    EXPECT_EQ(draw(document).at(3, 3), vec4(0, 0, 1, 1));
    EXPECT_EQ(draw(document, View::Depth).at(3, 3).r, kInfinity);
    EXPECT_GT(pixelAt(draw(document), document, {0, 0, -19}).r, 0.3F);
}

TEST(Lines, ToonDrawsAFloorSeenFromLowDownAsOneLine) {
    Document document =
        inLook(documentOf({objectOf(squareShape(), {.rotation = {-90, 0, 0}, .scale = vec3(200)})}), "toon");
    document.camera = {.eye = {0, 0.2F, 0}, .target = {0, 0.2F, -4}};
    const auto rowsInked = [&] {
        return countPixels(draw(document, View::Final, {16, 720}), [](vec4 pixel) { return pixel.g < 0.05F; }) / 16;
    };
    EXPECT_THAT(rowsInked(), testing::AllOf(testing::Ge(1), testing::Le(3)));
    set(document, "scharr.ignore_slopes=false");
    EXPECT_GT(rowsInked(), 20);
}

TEST(Lines, ASmallPictureHasAboutAsMuchInkAsALargeOne) {
    for (const auto& [look, pass] : {std::pair("toon", "scharr"), {"maze-corp", "roberts"}}) {
        Document document = inLook(stillLife(), look);
        Document bare = document;
        set(bare, std::string(pass) + ".enabled=false");
        const auto ink = [&](int height) {
            const FloatImage with = draw(document, View::Final, ivec2(height)),
                             without = draw(bare, View::Final, ivec2(height));
            double sum = 0;
            for (size_t i = 0; i < with.pixels.size(); ++i)
                sum += linearToSrgb(without.pixels[i].g) - linearToSrgb(with.pixels[i].g);
            return sum / height / height;
        };
        const double large = ink(720);
        EXPECT_NEAR(ink(180) / large, 1, 0.3) << look;
        set(document, std::string(pass) + ".any_size=false");
        EXPECT_GT(ink(180) / large, 3) << look;
    }
}

}  // namespace
}  // namespace inkpass::test
