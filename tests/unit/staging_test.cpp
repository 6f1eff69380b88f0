// Rooms, domes, specks and dark models that the tests build, staged at several scales and turns.
#include "scene/contact_shade.hpp"
#include "scene/parts.hpp"
#include "staging/alternatives.hpp"
#include "support/staged.hpp"

namespace inkpass::test::props {
namespace {

class AnyScale : public testing::TestWithParam<Placement> {};

INSTANTIATE_TEST_SUITE_P(Staging, AnyScale,
                         testing::Values(Placement{}, Placement{{3, 1, -2}, {0, 37, 0}, vec3(100)},
                                         Placement{vec3(0), {0, 200, 0}, vec3(0.002F)},
                                         Placement{{0, -5e4, 0}, {0, 90, 0}, vec3(3e4F)}));

TEST_P(AnyScale, ALoneFigureFillsThePictureAtAnyAspectAndStandsOnAGround) {
    for (const float aspect : {0.3F, 1.0F, 3.0F}) {
        Staged staged(figure(), GetParam(), aspect);
        staged.expectFramed("figure");
        EXPECT_NEAR(staged.scene.ground.value_or(Ground{kInfinity}).height, GetParam().position.y,
                    1e-3F * GetParam().scale.y);
        EXPECT_EQ(staged.scene.navigation, Navigation::Orbit);
        const float lightToView =
            glm::dot(-glm::normalize(staged.scene.lights.front().direction), cameraAxes(staged.camera)[2]);
        EXPECT_THAT(lightToView, testing::AllOf(testing::Gt(0.5F), testing::Lt(0.85F))) << "over the shoulder";
    }
}

TEST_P(AnyScale, DomesGroundsAndSpecksAreNotTheSubject) {
    const Shape dome{"sky", insideOut(ballShape(12)), {.scale = vec3(80)}};
    const Shape box{"sky", insideOut(cubeShape()), {.scale = vec3(200)}};
    const Shape floor{"floor", squareShape(), {.rotation = {-90, 0, 0}, .scale = vec3(60)}};
    const Shapes specks{block("speck", {900, 3, 0}, vec3(0.02F)), block("speck", {-15, -8, 20}, vec3(0.1F))};
    for (const Shapes& others :
         {Shapes{dome}, Shapes{box}, Shapes{floor}, Shapes{dome, floor}, specks, Shapes{box, floor} + specks}) {
        SCOPED_TRACE(others.front().name + " and " + others.back().name);
        Staged staged(figure() + others, GetParam());
        staged.expectFramed("figure");
        EXPECT_GT(staged.share("figure"), 0.08F);
        const bool floored = std::ranges::count(others, "floor", &Shape::name) > 0;
        EXPECT_EQ(staged.scene.ground.has_value(), !floored);
        for (const Object& object : *staged.scene.objects)
            EXPECT_EQ(object.sky, object.name.starts_with("sky")) << object.name;
    }
}

TEST_P(AnyScale, ARoomIsSeenFromInsideTowardsItsFurnitureAndLitPastItsCeiling) {
    for (const Shapes& room : {shellRoom(), slabRoom(), shellRoom({14, 2.8F, 3.6F})}) {
        Staged staged(room + furniture(), GetParam());
        EXPECT_GT(staged.share("furniture"), 0.02F);
        EXPECT_LT(staged.share("furniture"), 0.5F);
        EXPECT_GT(staged.share("room") + staged.share("furniture"), 0.99F);
        EXPECT_THAT(staged.eye().y, testing::AllOf(testing::Gt(1), testing::Lt(1.8F)));
        EXPECT_NE(staged.scene.navigation, Navigation::Orbit);
        EXPECT_FALSE(staged.scene.ground);
        const Box casters = staged.scene.lights.front().casters.value_or(Box{});
        EXPECT_THAT((casters.max.y - GetParam().position.y) / GetParam().scale.y,
                    testing::AllOf(testing::Gt(1.3F), testing::Lt(2.7F)));
    }
}

TEST_P(AnyScale, WhatIsOnlyHollowOrHoldsPartsIsSeenFromOutside) {
    const Shapes head{{"thing", ballShape(12), {{0, 1, 0}}}, block("teeth", {0, 0.7F, 0.4F}, vec3(0.3F))};
    Shapes cupboard{block("thing", {0, 1, 0}, {1, 2, 0.6F}), block("thing", {0.3F, 1, 0.33F}, {0.05F, 0.3F, 0.05F})};
    for (const float y : {0.5F, 1.0F, 1.5F})
        cupboard = cupboard + Shapes{block("shelf", {0, y, 0}, {0.96F, 0.02F, 0.56F}),
                                     block("jar", {0.2F, y + 0.11F, 0}, vec3(0.2F))};
    for (const Shapes& shapes : {head, cupboard, Shapes{block("thing", vec3(0), {4, 2, 3})}}) {
        Staged staged(shapes, GetParam());
        staged.expectFramed("thing");
        EXPECT_EQ(staged.scene.navigation, Navigation::Orbit);
    }
}

TEST_P(AnyScale, AOneSidedSheetIsSeenFromTheSideThatIsDrawn) {
    for (const vec3 rotation : {vec3(0), vec3(0, 180, 0), vec3(0, -90, 0), vec3(90, 0, 0), vec3(-90, 0, 0)})
        EXPECT_GT(Staged({{"sheet", squareShape(), {.rotation = rotation}}}, GetParam(), 1, false).share("sheet"),
                  0.2F);
}

TEST_P(AnyScale, ATownIsSeenCloseEnoughToRead) {
    Shapes town{{"floor", squareShape(), {.rotation = {-90, 0, 0}, .scale = vec3(62)}}};
    for (int i = 0; i < 400; ++i) {
        const float height = 3 + static_cast<float>(i * 7 % 5);
        town.push_back(block("house", {i % 20 * 6 - 57, height / 2, i / 20 * 6 - 57}, {3, height, 3}));
    }
    Staged staged(town, GetParam());
    EXPECT_GT(staged.share("house"), 0.5F);
    EXPECT_LT(glm::distance(staged.camera.eye, staged.camera.target) / GetParam().scale.x, 70);
}

TEST(StagingFronts, AFigureIsSeenThreeQuartersOnAndAnAnimalFromItsHead) {
    const auto azimuthOfEye = [](const Staged& staged) { return std::abs(staging::azimuthOf(staged.eye())); };
    EXPECT_THAT(azimuthOfEye(Staged(figure())), testing::AllOf(testing::Gt(20), testing::Lt(50)));
    const Shapes animal{{"body", ballShape(10), {{0, 1, 0}, vec3(0), {0.45F, 0.5F, 1.1F}}},
                        {"head", ballShape(16), {{0, 1.7F, 1.1F}, vec3(0), vec3(0.45F)}}};
    for (const float turn : {0.0F, 90.0F, 180.0F, 225.0F})
        EXPECT_THAT(azimuthOfEye(Staged(animal, {.rotation = {0, turn, 0}})),
                    testing::AllOf(testing::Gt(20), testing::Lt(75)))
            << turn;
}

TEST(StagingLight, ADarkModelIsBrightenedAPaleOneDimmedAndAnOrdinaryOneLeft) {
    const Staged dark(figure(vec3(0.02F))), ordinary(figure(vec3(0.4F))), pale(figure(vec3(1)));
    EXPECT_GT(dark.scene.exposure, 4);
    EXPECT_EQ(ordinary.scene.exposure, 1);
    EXPECT_EQ(ordinary.scene.sky, Sky{});
    EXPECT_EQ(pale.scene.exposure, 1);
    EXPECT_LE(pale.scene.sky.ambient + pale.scene.sky.headlight + pale.scene.lights.front().intensity, 1.05F);
}

TEST(StagingViews, AreTheSameInAPictureOfAnyShape) {
    for (const Shapes& shapes : {figure(), shellRoom() + furniture(), furniture()}) {
        const Staged wide(shapes, {}, 2.4F), tall(shapes, {}, 0.5F);
        EXPECT_LT(glm::distance(cameraAxes(wide.camera)[2], cameraAxes(tall.camera)[2]), 1e-4F);
        EXPECT_LT(glm::distance(wide.scene.lights.front().direction, tall.scene.lights.front().direction), 1e-4F);
        EXPECT_EQ(wide.scene.exposure, tall.scene.exposure);
        if (wide.scene.navigation == Navigation::Orbit) continue;
        EXPECT_EQ(wide.camera.eye, tall.camera.eye);
        EXPECT_EQ(wide.camera.eye.y, wide.camera.target.y) << "verticals are upright";
    }
}

TEST_P(AnyScale, ABoxWithOneOpenSideIsSeenThroughIt) {
    Shapes box{block("box", {0, 0.3F, -0.3F}, vec3(0.6F)), block("box", {0.5F, 0.6F, 0.2F}, {0.4F, 1.2F, 0.4F})};
    for (const vec3 out : {vec3(1, 0, 0), vec3(-1, 0, 0), vec3(0, 1, 0), vec3(0, -1, 0), vec3(0, 0, -1)})
        box.push_back(block("box", out + vec3(0, 1, 0), 2.0F - 1.98F * glm::abs(out)));
    const Staged staged(box, GetParam());
    EXPECT_EQ(staged.scene.navigation, Navigation::Orbit);
    EXPECT_GT(staged.eye().z, 1);
    EXPECT_LT(std::abs(staging::azimuthOf(staged.eye())), 45);
}

TEST(StagingViews, ARoomIsNotSeenFromItsWalledTerrace) {
    const Shapes terrace{
        block("terrace", {0, -0.1F, 6.7F}, {6.4F, 0.2F, 8}), block("terrace", {0, 1.6F, 10.6F}, {6.4F, 3.2F, 0.2F}),
        block("terrace", {-3.1F, 1.6F, 6.6F}, {0.2F, 3.2F, 7.8F}),
        block("terrace", {3.1F, 1.6F, 6.6F}, {0.2F, 3.2F, 7.8F}), block("chimney", {0, 3.7F, 0}, {0.6F, 1.4F, 0.6F})};
    const Scene scene = sceneOfModel(std::make_shared<const Model>(modelOfShapes(slabRoom() + terrace)), UpAxis::Y);
    const std::vector<Viewpoint> views = Staging(scene.objects, {}).views(Side::Inside);
    ASSERT_FALSE(views.empty());
    for (const Viewpoint& view : views) EXPECT_LT(view.camera.eye.z, 2.5F);
}

TEST(StagingViews, ATurntableKeepsALongThingInThePicture) {
    const Scene scene = Staged({block("bench", {3, 0.3F, 0}, {6, 0.6F, 1})}).scene;
    const auto furthestOut = [&](const Lens& lens) {
        Camera camera = Staging(scene.objects, lens).firstView().camera;
        float furthest = 0;
        for (int step = 0; step < 36; ++step) {
            camera.eye = camera.target + mat3(placementMatrix({.rotation = {0, 10, 0}})) * (camera.eye - camera.target);
            const Projection seen = project(camera, lens.aspect, {});
            for (const vec3& point : sampleVertices({scene.objects, 0}, -1)) {
                const vec3 at = transformPoint(seen.view, point);
                furthest = std::max(furthest,
                                    largest(vec3(glm::abs(vec2(at)) / seen.halfExtent / (lens.ortho ? 1 : -at.z), 0)));
            }
        }
        return furthest;
    };
    EXPECT_GT(furthestOut({}), 1);
    for (const Lens& lens : {Lens{.turntable = true}, Lens{.aspect = 0.6F, .ortho = true, .turntable = true}})
        EXPECT_THAT(furthestOut(lens), testing::AllOf(testing::Gt(0.8F), testing::Lt(0.9F)));
}

TEST(StagingViews, ABuildingIsSeenFromLowerThanACrateOfItsShape) {
    const Shapes walls{block("walls", {0, 0.4F, 0}, {2, 0.8F, 1.4F})};
    const Shape roof{"roof", cubeShape(), {{0, 0.8F, 0}, {45, 0, 0}, {1, 0.5F, 0.5F}}};
    EXPECT_LT(cameraAxes(Staged(walls + Shapes{roof}).camera)[2].y, 0.2F);
    EXPECT_GT(cameraAxes(Staged(walls).camera)[2].y, 0.3F);
}

TEST(StagingGround, LiesWellUnderWhatCouldNotStandOnIt) {
    const Shapes fish{{"body", ballShape(12), {{0, 1, 0}, vec3(0), {0.3F, 0.4F, 2}}},
                      block("fin", {0, 1, -2}, {0.05F, 2, 0.2F})};
    EXPECT_LT(Staged(fish).scene.ground.value_or(Ground{}).height, -0.2F);
}

TEST(StagingLight, ASunOfTheFileIsKeptUnlessItLightsTheFarSide) {
    const auto sunAfter = [](vec3 direction) {
        Model model = modelOfShapes(figure());
        model.lights = {{.direction = direction}};
        Scene scene = sceneOfModel(std::make_shared<const Model>(model), UpAxis::Y);
        stageModel(scene, {});
        return scene.lights.front().direction;
    };
    EXPECT_EQ(sunAfter({0, -1, -1}), vec3(0, -1, -1));
    EXPECT_LT(sunAfter({0, -1, 1}).z, 0);
}

TEST(StagingSkies, ADomeIsSetApartFromAnAnimatedModelOrFromTheMeshThatItShares) {
    Model model = modelOfShapes(figure() + Shapes{{"dome", insideOut(ballShape(12)), {.scale = vec3(80)}}});
    const auto staged = [&] {
        Scene scene = sceneOfModel(std::make_shared<const Model>(model), UpAxis::Y);
        for (int twice = 0; twice < 2; ++twice) stageModel(scene, {});
        return scene;
    };
    model.clips = {{"still"}};
    const PosedScene posed(staged().objects, 0);
    EXPECT_EQ(posed.objects().size(), 2);
    for (const Instance& instance : posed.instances())
        EXPECT_EQ(instance.sky || instance.hidden, instance.node == 3) << instance.node;

    Primitive dome = model.meshes[3].primitives.front();
    for (vec3& position : dome.positions) position *= 400;
    model.meshes[0].primitives.push_back(dome);
    model.nodes.pop_back();
    const Scene shared = staged();
    EXPECT_EQ(settingsOfMaterial(shared, materialKey(model, 3)).lines, MaterialSettings::Lines::None);
    EXPECT_EQ(settingsOfMaterial(shared, materialKey(model, 0)), MaterialSettings());
}

TEST(StagingAlternatives, ShowTheOtherSidesAndStancesAndEachOffersTheWayBack) {
    const Staged lone(figure());
    const auto take = [](Scene scene, const std::string& label) {
        const std::vector<Alternative> all = alternativeViews(scene, {});
        applyAlternative(scene, all.at(std::ranges::find(all, label, &Alternative::label) - all.begin()));
        return scene;
    };
    const Scene behind = take(lone.scene, "Turned round");
    EXPECT_LT(behind.cameras.front().camera.eye.z, -1);
    EXPECT_GT(behind.lights.front().direction.z, 0) << "the light goes along";
    EXPECT_EQ(take(behind, "Turned round").cameras.front().camera, lone.camera);

    const Scene lying = take(lone.scene, "Stood up");
    const Box bounds = PosedScene(lying.objects, 0).bounds();
    EXPECT_LT(bounds.size().y, 1);
    EXPECT_NEAR(lying.ground.value_or(Ground{kInfinity}).height, bounds.min.y, 0.2F);
    EXPECT_EQ(*take(lying, "Stood up").objects, *lone.scene.objects);

    const Staged room(shellRoom() + furniture());
    const Scene outside = take(room.scene, "Outside");
    EXPECT_EQ(outside.navigation, Navigation::Orbit);
    EXPECT_GT(glm::length(outside.cameras.front().camera.eye), 6);
    EXPECT_EQ(take(outside, "Inside").cameras.front().camera, room.camera);
}

TEST(StagingProxy, RaysTestNoMoreOfALargePileOfCopiesThanOfASmallOne) {
    const auto traced = [](int copies, float spacing) {
        std::vector<Object> objects(copies, objectOf(cubeShape()));
        for (int i = 0; i < copies; ++i) objects[i].placement.position.x = spacing * static_cast<float>(i);
        const staging::Analysis analysis(objects);
        EXPECT_NEAR(analysis.proxy.cast({{0.3F, 0.1F, 5}, {0, 0, -1}}).value().distance, 4, 1e-4);
        return analysis.proxy.tracedCount();
    };
    EXPECT_EQ(traced(400, 0), traced(100, 0));
    EXPECT_EQ(traced(400, 1e-5F), traced(100, 1e-5F));
    EXPECT_EQ(traced(100, 2), 1200);
}

TEST(ContactShade, IsDeepestWhereAThingTouchesAndEndsWithinItsBorder) {
    const PosedScene posed(std::vector{objectOf(cubeShape(), {{-2, 0.5F, 0}, vec3(0), vec3(0.5F)}),
                                       objectOf(cubeShape(), {{2, 1.1F, 0}, vec3(0), vec3(0.5F)})},
                           0);
    const ContactShade contact = contactShadeOf(posed, posed.bounds(), {.contact = 1});
    const auto at = [&](float x) {
        const ivec2 cell((vec2(x, 0) - contact.corner) / contact.side * vec2(contact.shade.size));
        return contact.shade.at(cell.x, cell.y);
    };
    EXPECT_GT(at(-2), 0.85F);
    EXPECT_THAT(at(2), testing::AllOf(testing::Gt(0.1F), testing::Lt(0.6F))) << "under the one that hovers";
    EXPECT_LT(at(0), 1e-3F);
    EXPECT_LT(std::ranges::max(contactShadeOf(posed, posed.bounds(), {}).shade.pixels), 0.25F)
        << "too faint for a ring";
    for (int y = 0; y < contact.shade.size.y; ++y) EXPECT_LT(contact.shade.at(0, y), 1e-3F);
}

}  // namespace
}  // namespace inkpass::test::props
