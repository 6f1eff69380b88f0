#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"
#include "viewer/work/staging_actions.hpp"

namespace inkpass::ui {

float stagingBarHeight(StagingBar& panel) {
    // It neither comes nor goes in the middle of a drag, which would resize the picture under the cursor.
    if (!ImGui::IsAnyMouseDown()) panel.shown = viewer::canRestage(panel.work.document.scene);
    return panel.shown ? px(36) : 0;
}

void drawStagingBar(StagingBar& panel, const Area& area) {
    beginPanel("staging", area, kPanel, {10, 6});
    const bool enabled = !panel.jobs.busy() && viewer::canRestage(panel.work.document.scene);
    const auto offer = [enabled](const char* name, const char* icon, const char* tip) {
        const bool clicked = button(name, {.icon = icon, .flat = true, .enabled = enabled, .tip = tip});
        ImGui::SameLine(0, px(2));
        return clicked;
    };
    if (offer("Next view", icon::kVideo, "Another suggested view, with its light"))
        viewer::showNextView(panel.work, panel.view, panel.messages);
    if (offer("Turn round", icon::kRedo, "See it from the other side")) viewer::turnRound(panel.work, panel.view);
    if (offer("Stand up", icon::kUp, "Tip the model onto its next side")) viewer::tipOver(panel.work, panel.view);
    if (offer(viewer::isStagedInside(panel.work.document.scene) ? "Go outside" : "Go inside", icon::kCube,
              "See a room from within, or a thing from without"))
        viewer::changeSide(panel.work, panel.view, panel.messages);
    ImGui::End();
}

}  // namespace inkpass::ui
