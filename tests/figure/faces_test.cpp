// Heads and roles are found, and portraits are framed.
#include <gmock/gmock.h>

#include "document/document_file.hpp"
#include "scene/defaults.hpp"
#include "scene/edit/by_name.hpp"
#include "scene/edit/edits.hpp"
#include "scene/face/surface_names.hpp"
#include "scene/parts.hpp"
#include "staging/portrait.hpp"
#include "support/shapes.hpp"
#include "support/sitter.hpp"

namespace inkpass::test {
namespace {

class Faces : public testing::Test {
protected:
    using Role = MaterialSettings::Role;
    using Roles = std::vector<std::optional<Role>>;

    Scene rigged(const std::vector<Shape>& shapes, bool atlas) {
        return sceneOfModel(riggedSitter(scratch, shapes, atlas), UpAxis::Y);
    }
    Document opened(const Path& file) {
        ModelStore models;
        return openDocument(file.string(), library(), models, {.up = UpAxis::Y, .staged = false}).document;
    }
    static MaterialSettings settingsOf(const Scene& scene, int material) {
        return settingsOfMaterial(scene, materialKey(*scene.objects->back().model, material));
    }
    static Roles rolesOf(const Scene& scene) {
        Roles roles(scene.objects->back().model->materials.size());
        for (int i = 0; i < std::ssize(roles); ++i) roles[i] = settingsOf(scene, i).role;
        return roles;
    }
    static Head headOf(const Scene& scene) { return scene.objects->back().head.value_or(Head{}); }

    Scratch scratch;
};

TEST_F(Faces, ASkeletonAloneFindsSkinOfAnyToneWithItsHairAndEyes) {
    for (const vec3 skin : {kDarkSkin, kPaleSkin}) {
        const Scene scene = rigged(sitterShapes(skin), false);
        EXPECT_EQ(rolesOf(scene), (Roles{std::nullopt, Role::Skin, Role::Hair, Role::Eyes, Role::Eyes}));
        EXPECT_LT(glm::distance(settingsOf(scene, 1).skinColor.value_or(vec3(9)), skin), 0.01F);
        EXPECT_LT(glm::distance(headOf(scene).center, kSitterHead), 0.025F);
        EXPECT_LT(glm::distance(headOf(scene).radii, kSitterRadii), 0.025F);
    }
}

TEST_F(Faces, ACrestIsNoPartOfTheHead) {
    std::vector<Shape> shapes = sitterShapes(kPaleSkin);
    shapes.push_back({"Crest", cubeShape(), {kSitterHead + vec3(0, 0.2F, 0), {}, {0.015F, 0.1F, 0.1F}}, {0, 0, 1}});
    EXPECT_LT(glm::distance(headOf(rigged(shapes, false)).center, kSitterHead), 0.025F);
}

TEST_F(Faces, AnAtlasIsMixedAndSaysItsColors) {
    const Scene scene = rigged(sitterShapes(kDarkSkin), true);
    EXPECT_EQ(rolesOf(scene), (Roles{std::nullopt, Role::Mixed}));
    EXPECT_LT(glm::distance(settingsOf(scene, 1).skinColor.value_or(vec3(9)), kDarkSkin), 0.005F);
    EXPECT_LT(glm::distance(settingsOf(scene, 1).hairColor.value_or(vec3(9)), kBlackHair), 0.005F);
}

TEST_F(Faces, ARobotAndABlankDummyHaveHeadsButNoRoles) {
    for (const std::vector<Shape>& shapes : {sitterShapes(vec3(0.4F)), {sitterShapes(kPaleSkin).front()}}) {
        const Scene scene = rigged(shapes, false);
        EXPECT_TRUE(scene.materials->empty());
        EXPECT_TRUE(hasPortrait(scene));
    }
}

TEST_F(Faces, NamesFindAFigureWithoutASkeletonAndTheWayItFaces) {
    const Scene scene = opened(writeObj(scratch, "a.obj", sitterShapes(kDarkSkin), {.rotation = {0, 90, 0}})).scene;
    EXPECT_THAT(rolesOf(scene), testing::IsSupersetOf(Roles{Role::Skin, Role::Hair, Role::Eyes, std::nullopt}));
    EXPECT_GT(headOf(scene).front.x, 0.99F);
    EXPECT_LT(glm::distance(headOf(scene).center, kSitterHead), 0.04F);
}

TEST_F(Faces, MorphsFindAFaceThatHasNoNamesAndNoSkeleton) {
    std::vector<Shape> shapes = sitterShapes(kDarkSkin);
    for (size_t i = 0; i < shapes.size(); ++i) shapes[i].name = "m" + std::to_string(i);
    const Scene plain = opened(writeObj(scratch, "a.obj", shapes)).scene;
    const auto withMorphs = [&](const std::vector<std::string>& names) {
        auto model = std::make_shared<Model>(*plain.objects->back().model);
        for (const std::string& name : names) model->morphs.push_back({.name = name});
        for (int node = 0; node < std::ssize(model->nodes); ++node) {
            if (model->nodes[node].mesh < 0) continue;
            for (Primitive& primitive : model->meshes[model->nodes[node].mesh].primitives) {
                const float offset = model->nodes[node].name == "m0" ? 0.01F : 0;
                primitive.morphs = {{.positions = std::vector(primitive.positions.size(), vec3(offset))}};
            }
            model->nodes[node].morphWeights = {0};
            for (Morph& morph : model->morphs) morph.binds.push_back({.node = node});
        }
        return sceneOfModel(model, UpAxis::Y);
    };
    const Scene talking = withMorphs({"eyeBlinkLeft", "jawOpen"});
    EXPECT_THAT(rolesOf(talking), testing::Contains(Role::Skin));
    EXPECT_LT(glm::distance(headOf(talking).center, kSitterHead), 0.04F);
    EXPECT_FALSE(hasPortrait(withMorphs({"jawOpen", "Key 2"})));
}

TEST_F(Faces, TheNamesOfThingsDoNotFire) {
    const auto fires = [&](const std::vector<std::string>& names, vec3 color) {
        std::vector<Shape> shapes = sitterShapes(color);
        for (size_t i = 0; i < shapes.size(); ++i) shapes[i].name = names[i];
        const Scene scene = opened(writeObj(scratch, "a.obj", shapes)).scene;
        return !scene.materials->empty() || hasPortrait(scene);
    };
    EXPECT_TRUE(fires({"pele", "cabeloM2", "a", "b", "c"}, kPaleSkin));
    EXPECT_FALSE(fires({"Clock_Face", "Head", "Eye bolt", "a", "b"}, kPaleSkin));
    EXPECT_FALSE(fires({"Surface", "Chair", "Eyelet", "Skinny", "Address"}, kPaleSkin));
    EXPECT_FALSE(fires({"Wing skin", "Hair spring", "Eye", "Eye", "Skirt"}, vec3(0.5F)));
    EXPECT_EQ(face::readSurfaceName("N00_000_00_FaceBrow_00_FACE"), face::Named::Eyes);
}

TEST_F(Faces, ASceneFileGuessesWhatItLeavesOutAndASavedOneNothing) {
    writeObj(scratch, "a.obj", sitterShapes(kDarkSkin));
    Document document = opened(scratch.write("a.toml", "format = 2\n[[object]]\nmodel = 'a.obj'\n"));
    ASSERT_THAT(rolesOf(document.scene), testing::Contains(Role::Hair));
    std::erase_if(document.scene.materials.edit(), [](const auto& entry) { return entry.second.role == Role::Hair; });
    saveDocument(document, scratch / "b.toml", library().data());
    const Scene saved = opened(scratch / "b.toml").scene;
    EXPECT_EQ(*saved.materials, *document.scene.materials);
    EXPECT_EQ(headOf(saved), headOf(document.scene));
}

TEST_F(Faces, AnAddedModelIsGuessedAndARoleThatIsSetBringsItsColorAndItsHead) {
    std::vector<Shape> shapes = sitterShapes(vec3(0.5F));
    shapes.front().name = "Marble";
    Scene scene = opened(writeObj(scratch, "a.obj", shapes)).scene;
    ASSERT_FALSE(hasPortrait(scene));
    setMaterialByName(scene, "Marble", "role", "face", {});
    EXPECT_LT(glm::distance(keysInUse(scene).skinColor.value_or(vec3(9)), vec3(0.5F)), 0.01F);
    EXPECT_LT(glm::distance(headOf(scene).center, kSitterHead), 0.04F);

    addModel(scene, riggedSitter(scratch, sitterShapes(kPaleSkin), true), UpAxis::Y, vec3(2, 0, 0));
    EXPECT_THAT(rolesOf(scene), testing::Contains(Role::Mixed));
}

TEST_F(Faces, APortraitIsFromEyeLevelAndFollowsTheHeadWithItsLight) {
    Scene scene = rigged(sitterShapes(kPaleSkin), false);
    scene.objects.edit()[0].placement = {.position = {3, 1, 0}, .rotation = {0, 180, 0}};
    scene.objects.edit()[0].posture = {.joints = {{bone::Head, {0, 60, 0}}}};
    const vec3 center = kSitterHead + vec3(3, 1, 0), front(-std::sin(kPi / 3), 0, -0.5F);
    const Camera face = portraitCamera(scene, {}, {Crop::Face}), bust = portraitCamera(scene, {}, {Crop::Bust});
    for (const Camera& camera : {face, bust}) {
        EXPECT_NEAR(camera.eye.y, center.y, 0.03F);
        EXPECT_GT(glm::dot(glm::normalize(camera.eye - center), front), 0.9F);
    }
    EXPECT_NEAR(viewHeight(face), 0.33F, 0.06F);
    EXPECT_NEAR(viewHeight(bust), 0.65F, 0.1F);
    EXPECT_GT(viewHeight(portraitCamera(scene, face, {Crop::Whole})), 1.8F);

    const vec3 before = sunOf(scene).direction;
    ASSERT_LT(glm::dot(-before, front), 0);
    lightFace(scene, face, 0);
    EXPECT_GT(glm::dot(-glm::normalize(sunOf(scene).direction * vec3(1, 0, 1)), front), 0.75F);
    EXPECT_EQ(sunOf(scene).direction.y, before.y);
}

}  // namespace
}  // namespace inkpass::test
