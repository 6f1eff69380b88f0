#include <rapidcheck.h>

#include "look/look_file.hpp"
#include "render/canvas.hpp"

namespace inkpass::test {
namespace {

int anyBelow(size_t count) {
    return *rc::gen::resize(100, rc::gen::inRange(0, static_cast<int>(count)));
}

void moveASlider(Entry& entry) {
    if (entry.values.empty()) return;
    const int index = anyBelow(entry.values.size());
    const Parameter& parameter = entry.pass->parameters[index];
    const double share = anyBelow(9) / 8.0;
    // Switches are left alone, since each new setting of them costs a compilation.
    if (parameter.type == Parameter::Type::Float)
        entry.values[index].number.x = static_cast<float>(glm::mix(parameter.slider.min, parameter.slider.max, share));
}

void editSomething(Document& document, Shot& shot) {
    Scene& scene = document.scene;
    std::vector<Entry>& chain = document.look.chain;
    const auto anyObject = [&]() -> Object& { return scene.objects.edit()[anyBelow(scene.objects->size())]; };
    const auto anyEntry = [&]() -> Entry& { return chain[anyBelow(chain.size())]; };
    const auto flip = [](bool& value) { value = !value; };
    const std::vector<std::function<void()>> edits{
        [&] { moveASlider(anyEntry()); },
        [&] { moveASlider(anyEntry()); },
        [&] { moveASlider(anyBelow(2) == 0 ? document.look.surface : document.look.paint); },
        [&] { flip(anyEntry().enabled); },
        [&] { std::swap(chain.front(), anyEntry()); },
        [&] { chain.back().only = static_cast<Entry::Only>(anyBelow(3)); },
        [&] { document.time += 0.3; },
        [&] { document.camera.eye.x += 0.2F; },
        [&] { flip(anyObject().hidden); },
        [&] { flip(anyObject().imprint); },
        [&] { scene.objects.edit().back().bob = anyBelow(2) == 0 ? std::optional(Bob{}) : std::nullopt; },
        [&] { scene.lights.front().direction.x += 0.3F; },
        [&] { scene.sky.zenith.r = 1 - scene.sky.zenith.r; },
        [&] { scene.ground = scene.ground ? std::nullopt : std::optional(Ground{-2}); },
        [&] { scene.focus = scene.focus ? std::nullopt : std::optional(Focus{}); },
        [&] { scene.depthRange = static_cast<float>(10 + anyBelow(3)); },
        [&] {
            scene.emitters.resize(anyBelow(2), {.position = {0, 0, 1}, .start = -2});
        },
        [&] {
            scene.strokes.edit().resize(anyBelow(2), Stroke{.points = {{-1, 0, 1}}, .radius = 0.5F});
        },
        [&] { shot.size.x = 40 + 8 * anyBelow(2); },
        [&] { shot.samples = 1 + anyBelow(2); },
        [&] { shot.view = anyBelow(2) == 0 ? View::Final : static_cast<View>(anyBelow(kViewNames.size())); }};
    edits[anyBelow(edits.size())]();
}

TEST(Renderer, AfterAnyRunOfEditsTheIncrementalPictureIsAFreshOne) {
    Document start = stillLife();
    start.scene.objects.edit().push_back(
        {.model =
             modelOf({squareShape()},
                     {{.baseColor = {1, 0, 0, 0.4F}, .alphaMode = AlphaMode::Blend, .solidAlpha = 2, .glass = true}}),
         .placement = {{1, 0, 1.5F}}});
    start.look = findLook("comic", library());
    for (const char* pass : {"imprint", "pencil"}) addPass(start, pass);
    EXPECT_TRUE(rc::check([&] {
        Document document = start;
        Shot shot{{40, 24}, 1};
        Renderer kept(pipeline());
        kept.setInspected(anyBelow(2) == 0);
        for (int edit = 0; edit < 8; ++edit) {
            editSomething(document, shot);
            if (anyBelow(4) == 0) kept.staleness(document, shot);
            if (anyBelow(4) != 0) kept.refine(document, shot);
            if (edit % 2 == 0) continue;
            while (kept.refine(document, shot)) {
            }
            Renderer fresh(pipeline(), plan::Storage::Shared);
            fresh.render(document, shot);
            RC_ASSERT(kept.image() == fresh.image());
        }
    }));
}

}  // namespace
}  // namespace inkpass::test
