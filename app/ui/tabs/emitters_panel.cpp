#include <algorithm>

#include "scene/edit/edits.hpp"
#include "scene/particles.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

/// Returns false if the emitter is to be removed.
bool drawEmitter(SceneTab& panel, Emitter& emitter, bool open) {
    if (toggle("Switch", emitter.enabled) && emitter.enabled) panel.playing = true;
    if (!open) return true;
    const double metre = panel.toolbox.brush.scale;
    ImGui::Indent(px(6));
    vectorRow("Position", emitter.position, 0.01F * panel.toolbox.brush.scale);
    vectorRow("Wind", emitter.wind, 0.01F * panel.toolbox.brush.scale);
    sliderRow("Size", emitter.size, {{0.05 * metre, 3 * metre}, {1e-9, 1e9}, true, false, "The width of the source."});
    sliderRow("Start", emitter.start, {{0, 30}, {-1e9, 1e9}, false, false, "When it begins, in seconds."});
    colorRow("Tint", emitter.color);
    const bool removed = button("Remove", {.icon = icon::kTrash});
    ImGui::Unindent(px(6));
    return !removed;
}

}  // namespace

void drawTriggers(SceneTab& panel) {
    Scene& scene = panel.document.scene;
    for (const std::string& name : triggerNames(scene)) {
        const bool fired = std::ranges::count(scene.triggers, name, &Trigger::name) > 0;
        if (button(name, {.icon = icon::kFire,
                          .on = fired,
                          .width = ImGui::GetContentRegionAvail().x,
                          .tip = fired ? "Call it off" : "Set it off"})) {
            toggleTrigger(scene, name, panel.document.time);
            panel.playing = hasLiveEmitters(scene) || panel.poseCache.current().animated();
        }
    }
}

void drawEmitters(SceneTab& panel) {
    const float width = columnWidth(2);
    constexpr const char* kTip = "Then click in the picture";
    if (button("Place fire",
               {.icon = icon::kFire, .on = panel.toolbox.tool == Tool::Fire, .width = width, .tip = kTip}))
        panel.toolbox.tool = Tool::Fire;
    ImGui::SameLine();
    if (button("Place smoke",
               {.icon = icon::kCloud, .on = panel.toolbox.tool == Tool::Smoke, .width = width, .tip = kTip}))
        panel.toolbox.tool = Tool::Smoke;

    Scene& scene = panel.document.scene;
    std::vector<Emitter>& emitters = scene.emitters;
    viewer::Selection& selection = panel.toolbox.selection;
    for (int i = 0; i < static_cast<int>(emitters.size()); ++i) {
        const Landmarks::Scope scope(fmt::format("emitter {}", i));
        const viewer::Selection own{viewer::Selection::Kind::Emitter, i};
        const bool open = selection == own;
        const bool fire = emitters[i].kind == Emitter::Kind::Fire;
        const std::string name = viewer::nameOf(own, scene);
        if (button("title", {.icon = fire ? icon::kFire : icon::kCloud,
                             .on = open,
                             .flat = true,
                             .menu = true,
                             .width = ImGui::GetContentRegionAvail().x - px(36),
                             .shown = name})) {
            selection = panel.revealed = open ? viewer::Selection{} : own;
        }
        ImGui::SameLine();
        if (!drawEmitter(panel, emitters[i], open)) {
            emitters.erase(emitters.begin() + i);
            selection = {};
        }
    }
}

}  // namespace inkpass::ui
