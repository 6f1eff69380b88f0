// Properties of any document that edits can lead to.
#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "document/document_file.hpp"
#include "look/look_file.hpp"
#include "scene/edit/edits.hpp"
#include "support/scratch.hpp"
#include "support/shapes.hpp"
#include "viewer/work/history.hpp"

namespace inkpass::test {
namespace {

int anyBelow(size_t limit) {
    return *rc::gen::resize(100, rc::gen::inRange(0, static_cast<int>(limit)));
}

/// With all of a float's digits in use.
float anyWithin(double low, double high) {
    constexpr int kSteps = 999'983;
    return static_cast<float>(low + (high - low) * (anyBelow(kSteps) + 1) / (kSteps + 2));
}

vec3 anyVector(double low = -50, double high = 50) {
    return {anyWithin(low, high), anyWithin(low, high), anyWithin(low, high)};
}

std::string anyName() {
    const std::array pieces{"a",  " ",  "\"", "'''", "\\",  "\n", "\t",   "#",
                            "%s", "{}", "é",  "猫",  "[x]", "=",  "\x01", "\x7f"};
    std::string name = "n";
    for (int count = anyBelow(6); count > 0; --count) name += pieces[anyBelow(pieces.size())];
    return name;
}

void changeAnyValue(Entry& entry) {
    entry.enabled = anyBelow(4) > 0;
    if (entry.values.empty()) return;
    const int index = anyBelow(entry.values.size());
    const Parameter& parameter = entry.pass->parameters[index];
    if (parameter.type == Parameter::Type::Texture) return;
    const bool whole = parameter.isConstant() || parameter.type == Parameter::Type::Int;
    for (int i = 0; i < parameter.components(); ++i) {
        const float value = anyWithin(parameter.slider.min, parameter.slider.max);
        entry.values[index].number[i] = whole ? std::round(value) : value;
    }
}

void editLook(Look& look) {
    std::vector<Entry>& chain = look.chain;
    const std::vector<std::string> names = library().passNames();
    const auto anyEntry = [&] { return chain.begin() + anyBelow(chain.size()); };
    switch (anyBelow(chain.empty() ? 3 : 7)) {
        case 0: chain.push_back(library().entry(library().pass(names[anyBelow(names.size())]))); break;
        case 1: changeAnyValue(anyBelow(2) == 0 ? look.surface : look.paint); break;
        case 2: look.name = anyName(); break;
        case 3: changeAnyValue(*anyEntry()); break;
        case 4: chain.erase(anyEntry()); break;
        case 5: std::rotate(chain.begin(), anyEntry(), chain.end()); break;
        default: anyEntry()->opacity = anyWithin(0, 1); anyEntry()->only = static_cast<Entry::Only>(anyBelow(3));
    }
}

Stroke anyStroke() {
    Stroke stroke{.points = {anyVector(), anyVector(), anyVector()},
                  .radius = anyWithin(0, 2),
                  .hardness = anyWithin(0, 1),
                  .strength = anyWithin(0, 1),
                  .color = anyVector(0, 1),
                  .erase = anyBelow(2) == 0,
                  .time = anyWithin(0, 9)};
    for (int count = std::array{0, 1, 3}[anyBelow(3)]; count > 0; --count) stroke.from.push_back(anyVector());
    if (anyBelow(2) == 0) stroke.breaks = {2};
    return stroke;
}

void editScene(Scene& scene) {
    const int object = anyBelow(scene.objects->size());
    switch (anyBelow(10)) {
        case 0: scene.strokes.edit().emplace_back(anyStroke()); break;
        case 1: scene.objects.edit()[object].imprint ^= true; break;
        case 2: scene.objects.edit()[object].name = anyName() + std::to_string(anyBelow(1 << 30)); break;
        case 3:
            addModel(scene, (*scene.objects)[object].model, anyBelow(2) == 0 ? UpAxis::Y : UpAxis::Z, anyVector());
            break;
        case 4:
            if ((*scene.objects)[object].parent < 0) standObjectOn(scene, object, anyVector());
            break;
        case 5:
            if (object > 0) removeObject(scene, object);
            break;
        case 6: scene.cameras.push_back({anyName(), {.eye = anyVector(1, 9), .fov = anyWithin(1, 170)}}); break;
        case 7: scene.emitters.push_back({.name = anyName(), .position = anyVector(), .trigger = anyName()}); break;
        case 8: toggleTrigger(scene, "Drill", anyWithin(0, 9)); break;
        default:
            scene.sky.zenith = anyVector(0, 1);
            scene.lights.resize(anyBelow(3), {.kind = Light::Kind::Point, .position = anyVector()});
    }
}

class AnyDocument : public testing::Test {
protected:
    static void edit(Document& document) { anyBelow(2) == 0 ? editLook(document.look) : editScene(document.scene); }
    [[nodiscard]] std::string textOf(const Document& document) const {
        return writeDocument(document, {library().data(), scratch.path()});
    }

    Scratch scratch;
    ModelStore models;
    const Document first = openDocument(sourceFolder() / "tests/formats/1/scene.toml", library(), models).document;
};

TEST_F(AnyDocument, SurvivesSaveAndLoad) {
    EXPECT_TRUE(rc::check([&] {
        Document document = first;
        for (int count = anyBelow(30); count > 0; --count) edit(document);
        document.camera.eye = anyVector(1, 9);
        document.time = anyWithin(-5, 500) / 3.0;
        saveDocument(document, scratch / "saved.toml", library().data());
        const Document loaded = openDocument(scratch / "saved.toml", library(), models).document;
        RC_ASSERT(textOf(loaded) == textOf(document));
        RC_ASSERT((loaded == document) == true);
    }));
}

// States are remembered as text, which no later edit can reach through a shared value.
TEST_F(AnyDocument, AnyRunOfEditsIsUndoneAndRedoneExactly) {
    EXPECT_TRUE(rc::check([&] {
        Document document = first;
        viewer::History history({document.scene, {.look = document.look}});
        std::vector<std::string> states{textOf(document)};
        size_t position = 0;
        const auto step = [&](bool back) {
            back ? history.undo() : history.redo();
            position = back ? std::max<size_t>(position, 1) - 1 : std::min(position + 1, states.size() - 1);
            document.scene = history.current().scene;
            document.look = history.current().on.look;
            RC_ASSERT(textOf(document) == states[position]);
        };
        for (int count = anyBelow(30); count > 0; --count) {
            if (anyBelow(3) == 0) step(anyBelow(3) > 0);
            edit(document);
            history.record({document.scene, {.look = document.look}});
            if (textOf(document) == states[position]) continue;
            states.resize(++position);
            states.push_back(textOf(document));
        }
        for (size_t i = 0; i < 2 * states.size(); ++i) step(i < states.size());
        RC_ASSERT(!history.canRedo());
    }));
}

}  // namespace
}  // namespace inkpass::test
