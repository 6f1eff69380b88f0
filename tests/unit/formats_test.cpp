// What users saved with any release opens whole. tests/formats keeps the samples.
#include <gmock/gmock.h>

#include "document/address.hpp"
#include "document/document_file.hpp"
#include "scene/edit/edits.hpp"
#include "scene/motion.hpp"
#include "scene/parts.hpp"
#include "support/scratch.hpp"
#include "support/shapes.hpp"

namespace inkpass::test {
namespace {

void expectTheSampleLook(const Look& look) {
    EXPECT_EQ(look.name, "Night shift");
    EXPECT_EQ(look.surface.number("shading"), 1);
    EXPECT_EQ(look.surface.number("bands"), 4);
    EXPECT_EQ(look.paint.number("distortion", 1), 0);
    ASSERT_EQ(look.chain.size(), 4);
    EXPECT_EQ(look.chain[0].number("steps"), 12);
    EXPECT_EQ(look.chain[0].number("gamma"), 0.5F);
    EXPECT_EQ(std::tuple(look.chain[1].id, look.chain[1].enabled), std::tuple("thick", false));
    const Entry& tint = look.chain[2];
    EXPECT_EQ(std::tuple(tint.opacity, tint.only, tint.number("amount")),
              std::tuple(0.75F, Entry::Only::Unmarked, 0.25F));
    EXPECT_EQ(tint.pass->steps.size(), 2);
    EXPECT_EQ(look.chain[3].pass->steps.at(0).kind, Step::Kind::Overlay);
}

std::vector<Object> sampleObjects(const std::shared_ptr<const Model>& model) {
    return {{.name = "wall", .model = model, .placement = {{0, 0, -1}, {0, 10, 0}, {2, 1, 1}}, .shadow = false},
            {.name = "kite",
             .model = model,
             .part = 0,
             .clip = -1,
             .parent = 0,
             .placement = {.position = {0, 1.2F, 0.5F}, .scale = vec3(0.2F)},
             .path = Route{{{0, 0, 0}, {0.5F, 0, 0}}, 0.1F, 0.2F, false, false},
             .spin = Spin{{0, 0, 1}, 4},
             .bob = Bob{0.1F, 2, 0.25F},
             .swing = Swing{{1, 0, 0}, 10, 3, 0.5F},
             .imprint = true,
             .paintable = false,
             .solid = false},
            {.name = "tile", .model = model, .hidden = true}};
}

Scene sampleScene(const std::shared_ptr<const Model>& model) {
    const Stroke painted{.points = {{-1, 0, -0.82F}, {0, 0, -1}, {1, 0, -1.18F}},
                         .from = {{0, 0, 5}},
                         .breaks = {2},
                         .radius = 0.3F,
                         .hardness = 0.5F,
                         .strength = 0.9F,
                         .color = {0, 1, 1},
                         .time = 1,
                         .snapshots = {{0, {{0, 0.1F, -1}, {0, 10, 0}, {2, 1, 1}}}}};
    return {
        .objects = sampleObjects(model),
        .strokes = std::vector<Shared<Stroke>>{painted, Stroke{.points = {{-0.5F, 0, -0.9F}}, .erase = true}},
        .cameras = {{"plan", {.eye = {0, 4, 0}, .up = {0, 0, -1}, .fov = 60, .ortho = true}}},
        .lights =
            {{.direction = {-1, -2, -1}},
             {.kind = Light::Kind::Point, .position = {0, 2, 1}, .color = {1, 0, 0}, .intensity = 0.5F, .range = 3}},
        .emitters =
            {{"chimney", Emitter::Kind::Smoke, {2, -1, 0}, 0.4F, 0.25F, 9, 3, true, vec3(1), {0.1F, 0, 0}, 3, "Drill"}},
        .triggers = {{"Drill", 0.5F}},
        .sky = {{0, 0, 1}, vec3(1), vec3(1), vec3(0), 0.6F, 0.1F},
        .depthRange = 120,
        .occlusionRadius = 0.3F,
        .cullBackfaces = true,
        .navigation = Navigation::Walk};
}

TEST(Format1, ALookFileOpensWhole) {
    expectTheSampleLook(readLookFile(sourceFolder() / "tests/formats/1/look.toml", library()));
}

TEST(Format1, ASceneFileAndItsScreenshotOpenWhole) {
    for (const char* name : {"scene.toml", "screenshot.png"}) {
        SCOPED_TRACE(name);
        ModelStore models;
        const Opened opened = openDocument(sourceFolder() / "tests/formats/1" / name, library(), models);
        const Document& document = opened.document;
        EXPECT_THAT(opened.warnings.lines(), testing::IsEmpty());
        EXPECT_TRUE(document.scene == sampleScene(document.scene.objects->front().model));
        EXPECT_TRUE((document.camera == Camera{.eye = {0, 0, 5}, .fov = 45}));
        EXPECT_EQ(document.time, 1.5);
        expectTheSampleLook(document.look);
        EXPECT_TRUE(opened.shot == (extensionOf(name) == ".png" ? std::optional(Shot{{96, 64}, 2}) : std::nullopt));
    }
}

class Samples : public testing::Test {
protected:
    static Path fileOf(const std::string& name) { return sourceFolder() / "tests/formats" / name; }

    Opened open(const std::string& name) {
        Opened opened = openDocument(fileOf(name), library(), models);
        EXPECT_THAT(opened.warnings.lines(), testing::IsEmpty()) << name;
        return opened;
    }
    Document parse(const std::string& text) {
        return parseDocument(text, fileOf("a.toml"), library(), models).document;
    }

    static void expectValues(const Document& document, const std::map<std::string, std::string>& expected) {
        for (const auto& [address, text] : expected)
            EXPECT_EQ(findValue(document, address, {}).value().text, text) << address;
    }

    ModelStore models;
};

TEST_F(Samples, AReleasesSceneLookAndScreenshotAreOneDocumentAndSaveAsFormat2) {
    for (const std::string release : {"a48b57e", "373f726", "format2"}) {
        SCOPED_TRACE(release);
        const Document document = open(release + "-scene.toml").document;
        EXPECT_TRUE(open(release + ".png").document == document);
        EXPECT_TRUE(openLook(fileOf(release + ".png"), library()) == document.look);
        EXPECT_TRUE(openLook(fileOf(release + "-look.toml"), library()) == document.look);
        const std::string text = writeDocument(document, {library().data(), fileOf("")});
        EXPECT_THAT(text, testing::StartsWith("format = 2\n"));
        EXPECT_TRUE(parse(text) == document);
    }
}

TEST_F(Samples, AShotOfFormat2HasItsFigureFrameKeysAndMarks) {
    const Document document = open("format2-shot.png").document;
    expectValues(document, {{"dancer.clip", "\"walk\""},
                            {"dancer.joints.head", "[0, 30, 0]"},
                            {"dancer.morphs.swell", "0.5"},
                            {"dancer.bones.hips", "\"Hips\""},
                            {"camera.page.roll", "4"},
                            {"camera.page.two_point", "true"},
                            {"scene.mark_scale", "0.4"},
                            {"scene.hold", "2"},
                            {"stroke.1.lit", "true"},
                            {"strokes.width", "7"}});
    EXPECT_EQ(document.scene.tracks.size(), 3U);
    EXPECT_TRUE(document.look.chain.back().pass->local);
    EXPECT_TRUE(parse(writeDocument(document, {library().data(), fileOf("")})) == document);
}

TEST_F(Samples, WhatRelease1SavedHasLinearColoursNumberedPartsAndNoLaterParameters) {
    const Document document = open("a48b57e-scene.toml").document;
    expectValues(document, {{"light.2.color", "\"color(srgb-linear 12 11 10)\""},
                            {"tint.tint", "\"color(srgb-linear 3 2 1)\""},
                            {"boat.clip", "\"row 2\""},
                            {"ferry.clip", "\"Walk the plank\""},
                            {"wreck.clip", "\"none\""},
                            {"spire.up", "\"y\""},
                            {"surface.blending", "\"overlay\""},
                            {"thick.any_size", "false"}});
    const Object& wreck = document.scene.objects->at(2);
    EXPECT_EQ(PartNames().of(*wreck.model).at(wreck.part), "oar 2");
}

// The release read the typed file by its own rules and defaults, and wrote out what it made of it.
TEST_F(Samples, ATypedFileMeansWhatItDidTo373f726) {
    const Opened typed = open("373f726-typed.toml");
    const Opened saved = open("373f726-scene.toml");
    EXPECT_EQ(writeDocument(typed.document, {library().data()}), writeDocument(saved.document, {library().data()}));
    ASSERT_EQ(saved.spareLooks.size(), 1);
    EXPECT_TRUE(typed.spareLooks == saved.spareLooks);
    expectValues(saved.document, {{"stroke.1.stood.boat.clip", "\"Walk the plank\""},
                                  {"posterize.not_in", "\"Bow\""},
                                  {"boat.parts.oar 2.color", "\"#00c800\""}});
}

TEST_F(Samples, Format2LeavesOutWhatAModelGetsAloneAndFormat1WhatItGotThen) {
    for (const std::string model : {"models/boat.fbx", "models/spire.stl", "models/tower.obj"}) {
        const Document alone = open(model).document;
        const Document placed = parse(fmt::format("format = 2\n[[object]]\nmodel = '{}'", model));
        // Alone, the same turn is made by the rotation.
        std::vector<Object> objects = *placed.scene.objects;
        for (Object& object : objects)
            object.placement.rotation = anglesOf(mat3(uprightMatrix(std::exchange(object.up, UpAxis::Y))));
        EXPECT_TRUE(objects == *alone.scene.objects) << model;
        EXPECT_TRUE(placed.look == alone.look) << model;
    }
    const std::string objects = "\nobject = [{ model = 'models/boat.fbx' }, { model = 'models/tower.obj' }]";
    expectValues(parse("format = 2" + objects),
                 {{"boat.clip", "\"Walk the plank\""}, {"tower.up", "\"z\""}, {"surface.gloss", "1"}});
    expectValues(parse("format = 1" + objects),
                 {{"boat.clip", "\"row\""}, {"tower.up", "\"y\""}, {"surface.gloss", "0"}});
}

TEST_F(Samples, AKitThat373f726SavedIsOnePartStillAndStaysSoInFormat2) {
    const auto partsIn = [](const Document& document) { return document.scene.objects->front().model->meshes.size(); };
    const Document old = openDocument(fileOf("373f726-kit.png"), library(), models).document;
    EXPECT_EQ(partsIn(old), 1);
    const std::string text = writeDocument(old, {library().data(), fileOf("")});
    EXPECT_THAT(text, testing::HasSubstr("\nwithout = [\"kit\"]\n"));
    EXPECT_EQ(partsIn(parse(text)), 1);
    EXPECT_EQ(writeDocument(parse(text), {library().data(), fileOf("")}), text);

    const std::string scene = "format = 2\n[[object]]\nmodel = 'models/kit.zip'\n";
    EXPECT_EQ(partsIn(parse(scene)), 3);
    EXPECT_THAT([&] { parse(scene + "without = ['kite']"); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("a.toml:4: ")));
}

TEST_F(Samples, AClipKeepsItsNameWhenItsModelIsExportedInAnotherOrder) {
    Document document = open("format2-scene.toml").document;
    const std::shared_ptr<const Model> old = document.scene.objects->front().model;
    Model fresh = *old;
    std::ranges::rotate(fresh.clips, fresh.clips.end() - 1);
    replaceModel(document.scene, old.get(), std::make_shared<const Model>(fresh));
    expectValues(document, {{"boat.clip", "\"row 2\""}, {"stroke.1.stood.boat.clip", "\"Walk the plank\""}});
}

TEST(Format1, AUsersPassThatIsSpeltLikeABuiltInOneGetsNoOldDefaults) {
    const Scratch scratch;
    scratch.write("Outline.glsl", "vec4 effect(ivec2 p) { return colorAt(p); }\n");
    const Look look = parseLook("format = 1\npass = [{ use = 'Outline' }]", scratch / "a.toml", library());
    EXPECT_FALSE(look.chain.at(0).pass->builtIn);
}

}  // namespace
}  // namespace inkpass::test
