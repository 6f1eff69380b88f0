// Which way a model stands and faces, when it is turned, mirrored and rescaled.
#include "document/document_file.hpp"
#include "staging/bearing.hpp"
#include "staging/upright.hpp"
#include "support/mannequin.hpp"
#include "support/staged.hpp"

namespace inkpass::test::props {
namespace {

// All of these stand on y = 0 and face +Z, and their names say nothing.

Shapes chair() {
    Shapes shapes{block("a", {0, 0.45F, 0}, {0.5F, 0.06F, 0.5F}), block("a", {0, 0.75F, -0.23F}, {0.5F, 0.55F, 0.04F})};
    for (int i = 0; i < 4; ++i)
        shapes.push_back(
            block("a", {i % 2 == 0 ? 0.22F : -0.22F, 0.21F, i < 2 ? 0.22F : -0.22F}, {0.05F, 0.42F, 0.05F}));
    return shapes;
}

Shapes stove() {
    Shapes shapes{block("a", {0, 0.5F, 0}, {0.9F, 1, 0.8F}),
                  block("a", {0, 0.4F, 0.42F}, {0.6F, 0.4F, 0.04F}, vec3(0.02F))};
    for (const float x : {-0.25F, 0.0F, 0.25F})
        shapes.push_back({"a", ballShape(8), {{x, 0.85F, 0.42F}, vec3(0), vec3(0.06F)}, {0.8F, 0.1F, 0.1F}});
    return shapes;
}

Shapes bracket() {
    return {block("a", {0, 0.05F, 0}, {2, 0.1F, 1.4F}), block("a", {0, 0.45F, -0.3F}, {0.8F, 0.7F, 0.1F})};
}

Shapes fish() {
    return {{"a", ballShape(12), {{0, 0, 0}, vec3(0), {0.3F, 0.4F, 2}}},
            block("a", {0, 0.6F, 0.2F}, {0.03F, 0.5F, 0.4F}),
            block("a", {0, -0.35F, 0.8F}, {1.4F, 0.03F, 0.3F})};
}

staging::UpGuess upOf(const Shapes& shapes, const Placement& whole, const char* file, const char* signature = "") {
    Model model = modelOfShapes(shapes, whole);
    model.files = {file};
    model.signature = signature;
    model.up = extensionOf(file) == ".stl" ? UpAxis::Z : UpAxis::Y;
    return staging::guessUp({.model = std::make_shared<const Model>(std::move(model))});
}

class MirroredOrRescaled : public testing::TestWithParam<vec3> {};

INSTANTIATE_TEST_SUITE_P(Orientation, MirroredOrRescaled,
                         testing::Values(vec3(1), vec3(-1, 1, 1), vec3(1000), vec3(-0.001F, 0.001F, 0.001F)));

TEST_P(MirroredOrRescaled, AThingStandsOnItsBaseInAFormatWithLooseAxes) {
    for (const Shapes& shapes : {chair(), bracket(), figure()}) {
        for (const char* file : {"a.obj", "a.stl", "a.ply"}) {
            EXPECT_EQ(upOf(shapes, {.scale = GetParam()}, file).axes[0], UpAxis::Y) << file << shapes.size();
            EXPECT_EQ(upOf(shapes, {vec3(0), {90, 0, 0}, GetParam()}, file).axes[0], UpAxis::Z)
                << file << shapes.size();
        }
    }
    EXPECT_EQ(upOf(bracket(), {vec3(0), {0, 0, 90}, GetParam()}, "a.stl").axes[0], UpAxis::MinusX);
    EXPECT_EQ(upOf(fish(), {.scale = GetParam()}, "a.stl").axes[0], UpAxis::Y) << "not on its tail";
}

TEST_P(MirroredOrRescaled, AThingIsSeenFromItsFrontWhicheverWayItFaces) {
    for (const Shapes& shapes : {chair(), stove()}) {
        for (const float turn : {0.0F, 90.0F, 180.0F, 270.0F, 135.0F}) {
            const Staged staged(shapes, {vec3(0), {0, turn, 0}, GetParam()});
            EXPECT_LT(std::abs(staging::azimuthOf(staged.eye())), 70) << turn << " of " << shapes.size();
        }
    }
}

TEST(Orientation, ConventionHoldsWhereTheEvidenceIsWeak) {
    const Placement lying{.rotation = {90, 0, 0}};
    EXPECT_EQ(upOf(chair(), lying, "a.glb").axes[0], UpAxis::Y);
    const Shapes picture{block("a", {0, 0, 0.02F}, {1, 0.7F, 0.04F})}, ball{{"a", ballShape(12)}};
    EXPECT_EQ(upOf(picture, {}, "a.obj").axes[0], UpAxis::Y);
    EXPECT_EQ(upOf(picture, {}, "a.stl").axes[0], UpAxis::Z);
    EXPECT_EQ(upOf(ball, {}, "a.stl").axes[0], UpAxis::Z);
    EXPECT_EQ(upOf(ball, {}, "a.obj", "# Blender 3.4").remark, "");
    EXPECT_THAT(upOf(ball, {}, "a.obj", "# 3ds Max").remark, testing::HasSubstr("a close guess; --up"));
    EXPECT_GT(Staged(ball).camera.eye.z, 1);
}

TEST(Orientation, LetteringIsNotSeenMirrored) {
    Image letters({8, 1}, Rgba8(255));
    for (const int x : {1, 3, 6}) letters.at(x, 0) = Rgba8(0, 0, 0, 255);
    for (const float readFrom : {1.0F, -1.0F}) {
        Model sign = modelOfShapes({{"a", squareShape()}});
        Primitive& face = sign.meshes[0].primitives[0];
        face.uvs[BaseMap].clear();
        for (const vec3& corner : face.positions)
            face.uvs[BaseMap].push_back(0.5F + vec2(corner) * vec2(readFrom, -1) / 2.0F);
        sign.materials[0].maps[BaseMap].image = std::make_shared<const Image>(letters);
        Scene scene = sceneOfModel(std::make_shared<const Model>(std::move(sign)), UpAxis::Y);
        stageModel(scene, {});
        EXPECT_GT(scene.cameras.front().camera.eye.z * readFrom, 0) << readFrom;
    }
}

TEST(Orientation, NamesOfPartsTellTheEndsOfAPlainThing) {
    const auto eyeOf = [](const char* near, const char* far) {
        return Staged({block("body", vec3(0), {1, 1, 3}), block(near, {0, 0, 1.6F}, vec3(0.2F)),
                       block(far, {0, 0, -1.6F}, vec3(0.2F))},
                      {.rotation = {0, 90, 0}})
            .eye();
    };
    EXPECT_GT(eyeOf("Headlights_L", "tailLight").z, 0);
    EXPECT_LT(eyeOf("rear.001", "FrontBumper").z, 0);
}

class Skeletons : public testing::Test {
protected:
    [[nodiscard]] Opened opened(const Mannequin& mannequin) const {
        ModelStore models;
        return openDocument(writeMannequin(folder, "figure.gltf", mannequin).string(), library(), models);
    }

    Scratch folder;
};

TEST_F(Skeletons, StandAFigureUpAndShowItsFaceHoweverTheFileHasIt) {
    for (const vec3 rotation : {vec3(0, 180, 0), vec3(0, 250, 0), vec3(90, 0, 0), vec3(180, 0, 0), vec3(0, 0, 90)}) {
        const mat3 space(placementMatrix({.rotation = rotation, .scale = vec3(rotation.y + 1)}));
        const Document document = opened({.space = space}).document;
        const Object& object = document.scene.objects->front();
        const mat3 toWorld = mat3(placementMatrix(object.placement)) * space;
        EXPECT_EQ(object.up, UpAxis::Y) << "the whole turn is in the rotation";
        EXPECT_GT(glm::normalize(toWorld[1]).y, 0.99F);
        EXPECT_GT(glm::dot(glm::normalize(toWorld[2]), cameraAxes(document.camera)[2]), 0.8F);
    }
}

TEST_F(Skeletons, AClipThatLaysAFigureDownDoesNotTurnTheModel) {
    const auto swimming = [](const MannequinJoint& joint, float seconds) {
        return glm::angleAxis(joint.parent.empty() ? 1.5F + seconds / 20 : 0, vec3(1, 0, 0));
    };
    EXPECT_EQ(opened({.turn = swimming}).up, UpAxis::Y);
}

TEST_F(Skeletons, AWalkOnTheSpotGivesTheHeading) {
    const auto walking = [](const MannequinJoint& joint, float seconds) {
        const float phase = kPi * seconds + (joint.position.x > 0 ? 0 : kPi);
        // The knee bends while the thigh swings forward.
        const float angle = joint.bone.ends_with("UpperLeg")   ? -0.5F * std::sin(phase)
                            : joint.bone.ends_with("LowerLeg") ? std::max(std::cos(phase), 0.0F)
                                                               : 0;
        return glm::angleAxis(angle, vec3(1, 0, 0));
    };
    for (const float turn : {0.0F, 90.0F, 180.0F}) {
        const mat3 space(placementMatrix({.rotation = {0, turn, 0}}));
        Model model = *opened({.space = space, .turn = walking}).document.scene.objects->front().model;
        model.clips.front().name = "Walk";
        const Object unrigged{.model = std::make_shared<const Model>(model)};
        EXPECT_GT(glm::dot(staging::headingOfGait(unrigged, {0, 1, 0}), space[2]), 0.9F) << turn;
    }
}

TEST_F(Skeletons, AFigureThatTravelsIsNotTiny) {
    const auto heightOfView = [&](float speed, std::optional<double> moment) {
        const auto travel = [=](float seconds) { return vec3(0, 0, speed * seconds); };
        const Staging staging(opened({.turn = waving, .travel = travel}).document.scene.objects, {.moment = moment});
        EXPECT_EQ(staging.follows(), moment && speed > 0);
        const Camera camera = staging.firstView().camera;
        EXPECT_NEAR(camera.target.z, speed * moment.value_or(0), moment ? 0.6 : 2);
        return viewHeight(camera);
    };
    const float standing = heightOfView(0, 0);
    EXPECT_LT(heightOfView(10, 1), 1.05F * standing);
    EXPECT_LT(heightOfView(10, {}), 1.8F * standing);
}

}  // namespace
}  // namespace inkpass::test::props
