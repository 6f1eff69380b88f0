// What users saved with any release opens whole. tests/formats keeps a sample of each format version.
#include <gmock/gmock.h>

#include "document/document_file.hpp"
#include "look/look_file.hpp"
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

}  // namespace
}  // namespace inkpass::test
