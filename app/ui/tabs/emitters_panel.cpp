#include <algorithm>

#include "scene/edit/edits.hpp"
#include "scene/particles.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"
#include "viewer/work/set_actions.hpp"

namespace inkpass::ui {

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

void drawEmitter(SceneTab& panel, int index) {
    Emitter& emitter = panel.document.scene.emitters[index];
    const std::string owner = viewer::ownerOf(panel.toolbox.selection, panel.document.scene);
    const double metre = panel.toolbox.brush.scale;
    if (toggleRow("Burning", emitter.enabled) && emitter.enabled) panel.playing = true;
    keyable(owner, "position");
    vectorRow("Position", emitter.position, 0.01F * panel.toolbox.brush.scale);
    keyable(owner, "wind");
    vectorRow("Wind", emitter.wind, 0.01F * panel.toolbox.brush.scale);
    keyable(owner, "size");
    sliderRow("Size", emitter.size, {{0.05 * metre, 3 * metre}, {1e-9, 1e9}, true, false, "The width of the source."});
    sliderRow("Start", emitter.start, {{0, 30}, {-1e9, 1e9}, false, false, "When it begins, in seconds."});
    keyable(owner, "color");
    colorRow("Tint", emitter.color);
}

}  // namespace inkpass::ui
