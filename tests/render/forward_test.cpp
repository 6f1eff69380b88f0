#include "render/canvas.hpp"
#include "scene/geometry/watertight.hpp"

namespace inkpass::test {
namespace {

/// A white wall in the dark.
Document darkRoom(std::vector<Object> others = {}) {
    others.insert(others.begin(), objectOf(squareShape(), {.scale = {4, 3, 1}}, vec3(1)));
    Document document = documentOf(std::move(others));
    document.scene.lights.clear();
    document.scene.sky = {.ambient = 0, .headlight = 0};
    return document;
}

Object panelOf(Material material, vec3 position = {0, 0, 1}) {
    return {.model = modelOf({squareShape()}, {std::move(material)}), .placement = {position}};
}

TEST(Forward, BuffersHoldEyeDepthVisibleNormalAndObject) {
    const Document document = documentOf({objectOf(squareShape(), {{1, 0, -2}, {0, 180, 0}}),
                                          objectOf(cubeShape(), {{-1.5F, 0, 0}, vec3(0), {-0.5F, 1, 1}})});
    EXPECT_NEAR(pixelAt(draw(document, View::Depth), document, {1.8F, 0.7F, -2}).r, 7, 1e-4);
    EXPECT_NEAR(pixelAt(draw(document, View::Normals), document, {1, 0, -2}).z, 1, 1e-5) << "the back of a sheet";
    EXPECT_NEAR(pixelAt(draw(document, View::Normals), document, {-1.5F, 0, 1}).z, 1, 1e-5) << "a mirrored box";
    EXPECT_EQ(pixelAt(draw(document, View::Ids), document, {-1.5F, 0, 1}).r, 2);
    EXPECT_EQ(draw(document, View::Depth).at(0, 0).r, kInfinity);
    EXPECT_EQ(draw(document, View::Normals).at(0, 0), vec4(0, 0, 0, 1));
}

TEST(Forward, AHigherLayerWinsAmongCoplanarFacesFromAnyAngle) {
    Primitive sign = squareShape();
    for (vec3& position : sign.positions) position = position * 0.43F + vec3(0.07F, 0.11F, 0);
    const auto signPixels = [&](int layer, float lift, vec3 eye) {
        Primitive lifted = sign;
        lifted.layer = layer;
        for (vec3& position : lifted.positions) position.z += lift;
        const auto model = modelOf({lifted, squareShape()}, {{.baseColor = {1, 0, 0, 1}}, {}});
        Document document = documentOf({{.model = model, .placement = {.rotation = {11, 17, 5}}}});
        document.camera.eye = eye;
        return countPixels(draw(document), [](vec4 pixel) { return pixel.g == 0; });
    };
    for (const vec3 eye : {vec3(0, 0, 3), vec3(2.5F, 0.3F, 0.5F), vec3(-9, 4, 20)})
        EXPECT_NEAR(signPixels(1, 0, eye), signPixels(0, 2e-4F, eye), 2);
}

TEST(Forward, AnOcclusionMapCountsByItsStrength) {
    Primitive shape = squareShape();
    shape.uvs[OcclusionMap] = shape.uvs[BaseMap];
    Material material{.baseColor = vec4(1), .occlusionStrength = 0.25F};
    material.maps[OcclusionMap].image = std::make_shared<Image>(ivec2(1), Rgba8(0, 0, 0, 255));
    Document document = documentOf({{.model = modelOf({shape}, {material})}});
    document.scene.lights.clear();
    document.scene.sky = {.light = vec3(1), .bounce = vec3(1), .ambient = 1, .headlight = 0};
    EXPECT_NEAR(pixelAt(draw(document), document, vec3(0)).r, 0.75, 0.002);
}

TEST(Forward, TheSunLightsByItsAngleAndCastsASoftShadow) {
    Document document = darkRoom({objectOf(squareShape(), {{-1, 0, 1}, vec3(0), vec3(0.4F)})});
    document.scene.lights = {{.direction = {1, 0, -1}, .color = {1, 0.5F, 0}}};
    const FloatImage image = draw(document);
    EXPECT_NEAR(pixelAt(image, document, {2, 0, 0}).r, std::sqrt(0.5), 0.002);
    EXPECT_NEAR(pixelAt(image, document, {2, 0, 0}).g, std::sqrt(0.5) / 2, 0.002);
    EXPECT_EQ(pixelAt(image, document, vec3(0)).r, 0);
    document.camera = {.eye = {0.4F, 0, 0.2F}, .target = {0.4F, 0, 0}};
    EXPECT_GT(countPixels(draw(document), [](vec4 pixel) { return pixel.r > 0.1F && pixel.r < 0.6F; }), 5 * kSmall.y);
}

TEST(Forward, ManyPointLightsEachFollowTheirFalloff) {
    Document document = darkRoom();
    document.camera.ortho = true;
    for (int i = 0; i < 24; ++i) {
        document.scene.lights.push_back(
            {.kind = Light::Kind::Point,
             .position = {static_cast<float>(i % 6) - 2.5F, std::floor(static_cast<float>(i) / 6) - 1.5F, 0.5F},
             .intensity = 0.4F,
             .range = 1.6F});
    }
    const FloatImage image = draw(document);
    for (int i = 0; i < kSmall.x * kSmall.y; i += 7) {
        const vec3 at((vec2(i % kSmall.x, i / kSmall.x) + 0.5F - vec2(kSmall) / 2.0F) * viewHeight(document.camera) /
                          float{kSmall.y},
                      0);
        double expected = 0;
        for (const Light& light : document.scene.lights) {
            const double distance = glm::distance(at, light.position);
            expected += 0.4 * 0.5 / distance * std::pow(std::max(1 - std::pow(distance / 1.6, 2), 0.0), 2);
        }
        ASSERT_NEAR(image.pixels[i].r, expected, 0.003);
    }
}

TEST(Forward, OfTooManyLampsThoseThatGiveMostLightCount) {
    Document document = darkRoom();
    document.scene.lights.assign(
        20, {.kind = Light::Kind::Point, .position = {0, 0, 11}, .intensity = 0.001F, .range = 1000});
    document.scene.lights.push_back({.kind = Light::Kind::Point, .position = {0, 0, 0.5F}, .range = 1});
    EXPECT_NEAR(pixelAt(draw(document), document, vec3(0)).r, 0.5625 + 15 * 0.001, 0.01);
}

TEST(Forward, AmbientComesFromSkyAndGroundAndCornersLoseIt) {
    Document document = darkRoom({objectOf(squareShape(), {{0, -1, 0}, {-90, 0, 0}, vec3(4)}, vec3(1))});
    document.scene.sky = {.light = {1, 0, 1}, .bounce = {0, 1, 1}, .ambient = 1, .headlight = 0};
    document.scene.occlusionRadius = 0.6F;
    EXPECT_NEAR(pixelAt(draw(document), document, {0, 1, 0}).r, 0.5, 0.002);
    EXPECT_NEAR(pixelAt(draw(document), document, {0, -1, 1.5F}).r, 1, 0.002);
    set(document, "surface.occlusion=1");
    EXPECT_NEAR(pixelAt(draw(document), document, {0, 1, 0}).b, 1, 0.01);
    EXPECT_LT(pixelAt(draw(document), document, {0, -0.92F, 0}).b, 0.8);
}

TEST(Forward, EmissiveCutOutAndSeeThroughMaterials) {
    auto halves = std::make_shared<Image>(ivec2(2, 1), Rgba8(255));
    halves->at(1, 0).a = 0;
    const Material leaf{
        .emissive = {0, 1, 0}, .maps = {Map{.image = halves, .nearest = true}}, .alphaMode = AlphaMode::CutOut};
    const Material glass{.baseColor = {1, 0, 0, 0.25F}, .alphaMode = AlphaMode::Blend, .unlit = true};
    const Document document = darkRoom({panelOf(leaf), panelOf(glass, {0, 1, 2})});
    const FloatImage image = draw(document);
    EXPECT_EQ(pixelAt(image, document, {-0.5F, -0.5F, 1}), vec4(0, 1, 0, 1));
    EXPECT_EQ(pixelAt(image, document, {0.5F, -0.5F, 1}), vec4(0, 0, 0, 1));
    EXPECT_EQ(pixelAt(image, document, {-0.5F, 0.5F, 1}), vec4(0.25F, 0.75F, 0, 1));
    EXPECT_NEAR(pixelAt(draw(document, View::Depth), document, {0.5F, 0.5F, 1}).r, 5, 1e-4)
        << "neither a hole nor glass has depth";
}

TEST(Forward, CopiesShareADrawCallAndThoseOutOfViewAreCulled) {
    std::vector<Object> boxes(100, objectOf(cubeShape(), {.scale = vec3(0.01F)}));
    for (int i = 0; i < 100; ++i) boxes[i].placement.position = {0.02F * static_cast<float>(i), i < 60 ? 0 : 50, 0};
    Document document = documentOf(boxes);
    set(document, "surface.shadows=false");
    const gl::Counters before = pipeline().device.counters;
    Renderer(pipeline()).render(document, {kSmall, 1});
    EXPECT_EQ(pipeline().device.counters.drawCalls - before.drawCalls, 1U);
    EXPECT_EQ(pipeline().device.counters.triangles - before.triangles, 60U * 12);
}

TEST(Forward, ADenseSolidShowsItsBacksWhereverTheyCanBeSeen) {
    Primitive ball = ballShape(80);
    for (vec3& position : ball.positions) position = glm::round(position * 4096.0F) / 4096.0F;  // closes its seam
    ASSERT_TRUE(isWatertight(ball));
    ASSERT_GT(ball.indices.size() / 3, 20'000U);
    const auto showsAWall = [](const Document& document) {
        const vec4 middle = fetch(draw(document, View::Normals), kSmall.x / 2, kSmall.y / 2);
        return middle.z > 0.9F;
    };
    Document around = documentOf({objectOf(ball, {.scale = vec3(8)})});
    EXPECT_TRUE(showsAWall(around)) << "from within";
    around.camera.ortho = true;
    EXPECT_TRUE(showsAWall(around)) << "where the near plane cuts it open";

    // One face fewer, out of sight, makes it an ordinary mesh.
    Primitive holed = ball;
    const auto farthest = std::ranges::min_element(holed.indices, {}, [&](uint32_t i) { return ball.positions[i].z; });
    const auto face = holed.indices.begin() + (farthest - holed.indices.begin()) / 3 * 3;
    holed.indices.erase(face, face + 3);
    ASSERT_FALSE(isWatertight(holed));
    for (const vec3 scale : {vec3(1), vec3(-1, 1, 1)}) {
        const auto normalsOf = [&](const Primitive& shape) {
            return draw(documentOf({objectOf(shape, {.scale = scale})}), View::Normals);
        };
        EXPECT_EQ(countDifferent(normalsOf(ball), normalsOf(holed)), 0);
    }
}

TEST(Toon, HasFlatBandsThatMoveWithTheLight) {
    Document document = documentOf({objectOf(ballShape(), {.scale = vec3(1.5F)}, vec3(1))});
    document.scene.sky.transparent = true;
    for (const char* setting : {"shading=toon", "bands=4", "shade=0.25,0.25,0.25", "shadows=false"})
        set(document, std::string("surface.") + setting);
    const FloatImage normals = draw(document, View::Normals);
    for (const vec3 direction : {vec3(1, 0, -0.5F), vec3(-1, -1, -0.5F)}) {
        document.scene.lights = {{.direction = direction}};
        FloatImage expected = normals;
        for (vec4& pixel : expected.pixels) {
            const float band =
                std::min(std::floor(4 * std::max(glm::dot(vec3(pixel), -glm::normalize(direction)), 0.0F)), 3.0F);
            pixel = vec3(pixel) == vec3(0) ? vec4(0) : vec4(vec3(0.25F + 0.25F * band), 1);
        }
        EXPECT_LE(countDifferent(draw(document), expected, 0.002F), 2);
    }
}

TEST(Emitters, ShowNothingBeforeTheirStartOrAfterTheirLastParticle) {
    for (const Emitter::Kind kind : {Emitter::Kind::Fire, Emitter::Kind::Smoke}) {
        Document document = stillLife();
        const FloatImage without = draw(document);
        document.scene.emitters = {{.kind = kind, .position = {0, -1, 2}, .start = 2, .stop = 6}};
        for (const auto& [time, shows] : {std::pair(0.0, false), {2.0, false}, {4.0, true}, {12.0, false}}) {
            document.time = time;
            EXPECT_EQ(countDifferent(draw(document), without) > (shows ? 200 : 0), shows) << time;
        }
    }
}

TEST(Emitters, FireIsWarmLightsItsSurroundingsAndWaitsForItsTrigger) {
    Document document = darkRoom();
    document.scene.emitters = {{.position = {0, -1, 1}, .trigger = "drill"}};
    document.time = 10;
    EXPECT_EQ(countPixels(draw(document), [](vec4 pixel) { return pixel.r > 0; }), 0);
    document.scene.triggers = {{"drill", 7}};
    EXPECT_GT(
        countPixels(draw(document), [](vec4 pixel) { return pixel.r > 0.9F && pixel.g > 0.25F && pixel.b < pixel.g; }),
        150);
    EXPECT_GT(pixelAt(draw(document, View::Color), document, {1, -0.5F, 0}).r, 0.1F);
}

TEST(Time, GivesTheSamePixelsHoweverItWasReached) {
    Document document = stillLife();
    document.scene.objects.edit()[2].path = Route{.points = {{0, 0, 0}, {1, 0, 1}, {-1, 0, 1}}};
    document.scene.objects.edit()[3].spin = Spin{};
    document.scene.emitters = {{.position = {0, -1, 2}}, {.kind = Emitter::Kind::Smoke, .position = {0, 0, 2}}};
    document.time = 2.7;
    const Shot shot{kSmall, 4};
    pipeline();  // for its context
    Pipeline untouched(library().data());
    Renderer direct(untouched);
    direct.render(document, shot);

    Renderer wandering(pipeline());
    for (const double time : {0.0, 9.0, 2.6, 2.7}) {
        document.time = time;
        wandering.refine(document, shot);
    }
    while (wandering.refine(document, shot)) {
    }
    EXPECT_EQ(wandering.image(), direct.image());
}

}  // namespace
}  // namespace inkpass::test
