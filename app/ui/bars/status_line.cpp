#include "core/text.hpp"
#include "gl/context.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"
#include "viewer/keyboard.hpp"

namespace inkpass::ui {
namespace {

const char* hintFor(const StatusLine& panel) {
    switch (panel.toolbox.tool) {
        case Tool::Paint:
            return "Left button paints  ·  Right erases  ·  [ and ] size the brush  ·  Middle or Alt drag turns  ·  W "
                   "A S D move";
        case Tool::Mark: return "Click an object to mark or unmark it  ·  Drag to turn the view";
        case Tool::Sun: return "Drag to move the sun  ·  Alt drag turns the view";
        case Tool::Subject: return "Click what the picture is about  ·  Drag to turn the view  ·  Esc cancels";
        case Tool::Fire: return "Click where the fire should burn  ·  Esc cancels";
        case Tool::Smoke: return "Click where the smoke should rise  ·  Esc cancels";
        case Tool::Place: return "The object follows the cursor  ·  Click to put it down";
        case Tool::Path: return "Click on the ground where it should go, point by point  ·  Esc ends the path";
        case Tool::Move: break;
    }
    if (panel.toolbox.posing.shown) {
        return panel.toolbox.posing.joint == bone::None
                   ? "Click a joint to turn it  ·  Drag a hand or a foot  ·  Zoom in for fingers  ·  Esc ends posing"
                   : "Drag a ring; Ctrl snaps  ·  Drag a hand or a foot  ·  F frames the joint  ·  Esc lets go";
    }
    if (panel.toolbox.selection.kind != viewer::Selection::Kind::Nothing) {
        return viewer::canHide(panel.toolbox.selection) ? "Drag a handle; Ctrl snaps  ·  T turns or scales  ·  H hides "
                                                          " ·  Shift+H isolates  ·  F frames  ·  Esc lets go"
                                                        : "F frames it  ·  Drag to turn the view  ·  Esc lets go";
    }
    switch (panel.view.navigation) {
        case Navigation::Fly: return "W A S D fly  ·  Q and E go down and up  ·  Drag to look  ·  Shift is faster";
        case Navigation::Walk: return "W A S D walk  ·  Drag to look  ·  Shift runs  ·  B paints";
        case Navigation::Orbit: break;
    }
    return "Drag to orbit  ·  Click selects  ·  Right drag pans  ·  Wheel zooms  ·  1 to 9 pick a look  ·  Drop a "
           "model to open it  ·  ? for more";
}

std::string paceOf(const StatusLine& panel) {
    const viewer::LivePicture& picture = panel.viewport.current();
    const int drawn = picture.full().samplesDrawn();
    const Entry* aliasing = aliasingEntryOf(panel.document.look);
    const std::string state = picture.isDraft() ? "draft"
                              : aliasing != nullptr
                                  ? fmt::format("no anti-aliasing: {} needs hard pixels", titled(aliasing->name()))
                                  : fmt::format("{} of {} samples", drawn, picture.full().samplesWanted());
    const ivec2 size = panel.document.output.empty() ? panel.view.shot.size : panel.document.output.size();
    return fmt::format("{}×{}  ·  {}", size.x, size.y, state);
}

}  // namespace

void drawStatusLine(const StatusLine& panel, const Area& area) {
    const std::vector<std::string>& warnings = panel.messages.warnings;
    beginPanel("status", area, kBar, {12, 2});
    ImGui::PushFont(smallFont());
    const std::string name = gl::rendererName();
    const std::string software =
        gl::isSoftware() ? fmt::format("No GPU: {}  ·  ", name.substr(0, name.find(" ("))) : "";
    const std::string pace = software + paceOf(panel);
    const float warningsWidth = warnings.empty() ? 0 : px(110);
    const float paceWidth = std::max(px(200) + textWidth(software), textWidth(pace) + px(24));
    const vec2 at = area.corner + vec2(px(12), px(6));
    const bool coarse = panel.view.playing && panel.viewport.current().isDraft();
    drawText(at,
             fmt::format("{}{}", coarse ? "Space pauses, for a sharp picture  ·  " : "",
                         viewer::withKeyNames(hintFor(panel))),
             kMuted, area.size.x - paceWidth - warningsWidth - px(24));
    drawText(at + vec2(area.size.x - textWidth(pace) - px(24), 0), pace, kMuted);
    if (!warnings.empty()) {
        alignRight(paceWidth + warningsWidth);
        const std::string label = countWithNoun(warnings.size(), "warning");
        const ButtonStyle style{.icon = icon::kWarning, .flat = true, .color = kChanged, .shown = label};
        if (beginMenu("warnings", button("Warnings", style), px(560))) {
            for (const std::string& warning : warnings) paragraph(warning, kText);
            ImGui::EndPopup();
        }
    }
    ImGui::PopFont();
    ImGui::End();
}

}  // namespace inkpass::ui
