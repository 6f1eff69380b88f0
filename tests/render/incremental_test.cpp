// A renderer that is kept from picture to picture redraws only what changed, and must draw what a new one would.
#include <rapidcheck.h>

#include <map>

#include "render/canvas.hpp"
#include "support/values.hpp"

namespace inkpass::test {
namespace {

/// One of everything that a document can have, and all of it in view.
Document documentOfEverything() {
    Object pane{.name = "pane",
                .model = modelOf({squareShape()}, {{.name = "glass",
                                                    .baseColor = {1, 0, 0, 0.4F},
                                                    .alphaMode = AlphaMode::Blend,
                                                    .solidAlpha = 2,
                                                    .glass = true}}),
                .placement = {{1.5F, 0, 1}}};
    Model hopping = *modelOf({cubeShape()}, {{.name = "wood"}});
    hopping.clips = {{"hop", 2, {{.times = {0, 2}, .values = {0, 0, 0, 0, 1, 0}}}}};
    Object box{.name = "box",
               .model = std::make_shared<const Model>(hopping),
               .placement = {{-1, 0, 0}, {10, 30, 0}},
               .imprint = true};
    Document document = documentOf({std::move(box), std::move(pane)});
    document.time = 0.3;
    document.camera.eye = {0.3F, 1.2F, 5};
    Scene& scene = document.scene;
    scene.ground = Ground{-1};
    scene.lights.push_back({.kind = Light::Kind::Spot, .direction = {0, -1, -1}, .position = {-1, 3, 3}});
    scene.emitters = {{.name = "fire", .position = {0.3F, -1, 2}, .start = -2, .trigger = "alarm"}};
    scene.triggers = {{"alarm"}};
    scene.strokes = std::vector<Shared<Stroke>>{
        Stroke{
            .points = {{-1.5F, 0, 1}, {0, 0, 1}}, .radius = 0.5F, .snapshots = {{0, scene.objects->front().placement}}},
        Stroke{.points = {{-1, 0.8F, 1}, {-1, -0.8F, 1}}, .radius = 0.6F, .mask = "cheek"}};
    document.look = library().plainLook();
    addPass(document, "posterize", "steps = 32\nwhite = 32\nnot_in = 'cheek'");
    addPass(document, "overlay");
    addPass(document, "imprint", "blend = 0.5");
    return document;
}

Image finished(Renderer& renderer, const Document& document, const Shot& shot) {
    while (renderer.refine(document, shot)) {
    }
    return renderer.image();
}

Image fresh(const Document& document, const Shot& shot) {
    Renderer renderer(pipeline(), plan::Storage::Shared);
    renderer.render(document, shot);
    return renderer.image();
}

TEST(Renderer, AfterAChangeOfAnyValueTheIncrementalPictureIsAFreshOne) {
    const Document start = documentOfEverything();
    const Shot shot{{40, 24}, 1};
    const Image first = fresh(start, shot);
    Renderer kept(pipeline());
    std::map<std::string, int> visibleChanges;  // by owner
    for (const Field& value : listValues(start)) {
        Document changed = start;
        changeValue(changed, value);
        const Image expected = fresh(changed, shot);
        EXPECT_TRUE(finished(kept, start, shot) == first) << "before " << value.key;
        EXPECT_TRUE(finished(kept, changed, shot) == expected) << value.key;
        visibleChanges[value.key.substr(0, value.key.rfind('.'))] += expected != first ? 1 : 0;
    }
    // A stale picture can be seen only where the right one differs.
    for (const char* owner : {"surface",
                              "paint",
                              "posterize",
                              "overlay",
                              "imprint",
                              "scene",
                              "view",
                              "sky",
                              "ground",
                              "box",
                              "box.path",
                              "box.spin",
                              "box.bob",
                              "box.swing",
                              "box.parts.part 1",
                              "pane",
                              "fire",
                              "alarm",
                              "light.1",
                              "light.2",
                              "material.wood",
                              "material.glass",
                              "stroke.1",
                              "stroke.1.stood.box",
                              "stroke.2"})
        EXPECT_GT(visibleChanges[owner], 0) << owner;
}

int anyBelow(size_t count) {
    return *rc::gen::resize(100, rc::gen::inRange(0, static_cast<int>(count)));
}

void changeAnyNumber(Document& document) {
    std::vector<Field> values = listValues(document);
    // Switches are left to the test above, since each new combination of them costs a compilation.
    std::erase_if(values, [](const Field& value) {
        return value.kind != Field::Kind::Number && value.kind != Field::Kind::Vector;
    });
    changeValue(document, values[anyBelow(values.size())]);
}

void editSomething(Document& document, Shot& shot) {
    Scene& scene = document.scene;
    std::vector<Entry>& chain = document.look.chain;
    const auto anyObject = [&]() -> Object& { return scene.objects.edit()[anyBelow(scene.objects->size())]; };
    const auto anyEntry = [&]() -> Entry& { return chain[anyBelow(chain.size())]; };
    const auto flip = [](bool& value) { value = !value; };
    const std::vector<std::function<void()>> edits{
        [&] { flip(anyEntry().enabled); },
        [&] { std::swap(chain.front(), anyEntry()); },
        [&] { chain.back().only = static_cast<Entry::Only>(anyBelow(3)); },
        [&] { document.time += 0.3; },
        [&] { flip(anyObject().hidden); },
        [&] { flip(anyObject().imprint); },
        [&] { anyObject().bob = anyBelow(2) == 0 ? std::optional(Bob{}) : std::nullopt; },
        [&] { scene.ground = scene.ground ? std::nullopt : std::optional(Ground{-2}); },
        [&] { scene.focus = scene.focus ? std::nullopt : std::optional(Focus{}); },
        [&] {
            scene.emitters.resize(anyBelow(2), {.position = {0, 0, 1}, .start = -2});
        },
        [&] {
            scene.strokes.edit().resize(anyBelow(3), Stroke{.points = {{-1, 0, 1}}, .radius = 0.5F});
        },
        [&] { shot.size.x = 40 + 8 * anyBelow(2); },
        [&] { shot.samples = 1 + anyBelow(2); },
        [&] { shot.view = anyBelow(2) == 0 ? View::Final : static_cast<View>(anyBelow(kViewNames.size())); }};
    anyBelow(3) == 0 ? changeAnyNumber(document) : edits[anyBelow(edits.size())]();
}

TEST(Renderer, AfterAnyRunOfEditsTheIncrementalPictureIsAFreshOne) {
    Document start = documentOfEverything();
    start.look.chain.erase(start.look.chain.begin());
    for (const char* pass : {"hatch", "ink", "pencil"}) addPass(start, pass, "not_in = 'cheek'");
    EXPECT_TRUE(rc::check([&] {
        Document document = start;
        Shot shot{{40, 24}, 1};
        Renderer kept(pipeline());
        kept.setInspected(anyBelow(2) == 0);
        for (int edit = 0; edit < 8; ++edit) {
            editSomething(document, shot);
            if (anyBelow(4) == 0) kept.staleness(document, shot);
            if (anyBelow(4) != 0) kept.refine(document, shot);
            if (edit % 2 == 1) RC_ASSERT(finished(kept, document, shot) == fresh(document, shot));
        }
    }));
}

}  // namespace
}  // namespace inkpass::test
