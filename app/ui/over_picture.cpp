// What is drawn on top of the picture: the frame's thirds, the brush, a path, the probe and messages.
#include <algorithm>

#include "core/text.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

/// Draws a line of the world over the picture.
void drawWorldLine(const OverPicture& panel, vec3 from, vec3 to, ImU32 color, float width) {
    const viewer::Screen screen = panel.tools.manipulator().screen();
    const std::optional<vec2> a = screen.pointOf(from), b = screen.pointOf(to);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(toImGui(screen.corner), toImGui(screen.corner + screen.size));
    if (a && b) list.AddLine(toImGui(*a), toImGui(*b), color, width);
    list.PopClipRect();
}

/// Each point of the ring is dropped onto the surface, so that it bends over edges and round things.
void drawBrushRing(const OverPicture& panel) {
    constexpr int kPoints = 40;
    const std::optional<Hit> hit = panel.tools.pick();
    if (!hit) return;
    const float radius = panel.toolbox.brush.stroke.radius;
    const mat3 axes = cameraAxes({.eye = hit->normal});
    std::array<vec3, kPoints> ring{};
    for (int i = 0; i < kPoints; ++i) {
        const float angle = 2 * kPi * static_cast<float>(i) / kPoints;
        const vec3 flat = hit->position + axes * vec3(std::cos(angle), std::sin(angle), 0) * radius;
        const auto ground = panel.poseCache.raycaster().cast({flat + hit->normal * radius * 0.5F, -hit->normal},
                                                             {radius, panel.work.document.scene.cullBackfaces});
        ring[i] = ground ? ground->position : flat;
    }
    const vec3 color = linearToSrgb(panel.toolbox.brush.stroke.color);

    for (const auto& [ink, width] :
         {std::pair(IM_COL32(0, 0, 0, 190), px(4)), {ImGui::GetColorU32({color.r, color.g, color.b, 1}), px(2)}}) {
        for (int i = 0; i < kPoints; ++i) drawWorldLine(panel, ring[i], ring[(i + 1) % kPoints], ink, width);
    }
}

/// The corners of a box.
void drawBrackets(const OverPicture& panel, int object, ImU32 color) {
    const Box bounds = panel.poseCache.current().boundsOf(object);
    if (bounds.empty()) return;

    for (int corner = 0; corner < 8; ++corner) {
        for (const int axis : {1, 2, 4})
            drawWorldLine(panel, bounds.corner(corner),
                          glm::mix(bounds.corner(corner), bounds.corner(corner ^ axis), 0.2F), color, px(2));
    }
}

void showChip(const char* name, vec2 at, vec2 pivot, std::string_view words, ImU32 color, float width) {
    beginChip(name, at, pivot, false);
    ImGui::PushTextWrapPos(std::max(width, px(60)));
    text(words, color);
    landmark(fmt::format("chip {}", name));
    ImGui::PopTextWrapPos();
    ImGui::End();
}

void drawProbe(OverPicture& panel) {
    const Area area = panel.view.editedArea();
    if (panel.viewport.current().isDraft() || panel.jobs.busy() || !area.contains(panel.tools.cursor())) return;
    const ivec2 pixel((panel.tools.cursor() - area.corner) * panel.layout.density);
    const Probe probe = panel.viewport.current().full().probe({pixel.x, panel.view.shot.size.y - 1 - pixel.y});
    std::string words = fmt::format("{}  ·  nothing drawn", formatColor(probe.color));
    if (probe.object >= 0 && probe.object < static_cast<int>(panel.work.document.scene.objects->size())) {
        words = fmt::format("{}  ·  depth {:.4g}  ·  normal {:.2f}, {:.2f}, {:.2f}  ·  {}", formatColor(probe.color),
                            probe.depth, probe.normal.x, probe.normal.y, probe.normal.z,
                            (*panel.work.document.scene.objects)[probe.object].name);
    }
    showChip("probe", panel.view.picture.corner + vec2(px(10), panel.view.picture.size.y - px(10)), {0, 1}, words,
             kText, area.size.x - px(40));
    if (Landmarks* landmarks = Landmarks::active()) landmarks->note("probe", words);
}

/// The points of the selected object's path, as it is being drawn.
void drawPath(const OverPicture& panel) {
    if (!panel.toolbox.selection.isOfObject()) return;
    const Object& object =
        (*panel.work.document.scene.objects)[panel.poseCache.current().root(panel.toolbox.selection.index)];
    if (!object.path || object.path->points.size() < 2) return;
    const auto at = [&](size_t i) {
        return object.placement.position + object.path->points[i % object.path->points.size()];
    };
    for (size_t i = 0; i + (object.path->closed ? 0 : 1) < object.path->points.size(); ++i) {
        drawWorldLine(panel, at(i), at(i + 1), IM_COL32(0, 0, 0, 190), px(4));
        drawWorldLine(panel, at(i), at(i + 1), kChanged, px(2));
    }
}

void drawThirds(const Area& frame) {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    for (const auto& [shift, color] : {std::pair(0.0F, IM_COL32(255, 255, 255, 60)), {1.0F, IM_COL32(0, 0, 0, 50)}}) {
        for (const float share : {1 / 3.0F, 2 / 3.0F}) {
            const vec2 at = glm::floor(frame.corner + frame.size * share) + shift, end = frame.corner + frame.size;
            list.AddRectFilled({at.x, frame.corner.y}, {at.x + 1, end.y}, color);
            list.AddRectFilled({frame.corner.x, at.y}, {end.x, at.y + 1}, color);
        }
    }
    if (Landmarks* landmarks = Landmarks::active())
        landmarks->note("frame",
                        fmt::format("{} {} {} {}", frame.corner.x, frame.corner.y, frame.size.x, frame.size.y));
}

void drawMessages(const OverPicture& panel) {
    const Area& area = panel.view.picture;
    const float width = std::min(area.size.x - px(60), px(720));
    std::string problems;
    for (const auto& [file, message] : panel.messages.problems) problems += (problems.empty() ? "" : "\n") + message;
    const vec2 top = area.corner + vec2(px(10), px(panel.view.comparison ? 56 : 10));
    const bool partial = panel.view.solo >= 0 || panel.view.lastShown >= 0;
    if (!problems.empty()) {
        showChip("problems", top, {0, 0}, problems, kDanger, width);
    } else if (panel.view.bypassed || partial) {
        showChip("state", top, {0, 0},
                 panel.view.bypassed ? "Without passes" : "Showing part of the chain. Esc shows all of it.", kChanged,
                 width);
    }
    if (panel.messages.showsNotice() && panel.dialogs.framesUntilWindowCapture < 0) {
        showChip("notice", area.corner + vec2(area.size.x / 2, area.size.y - px(48)), {0.5F, 1},
                 panel.messages.notice().text, panel.messages.notice().isError ? kDanger : kText, width);
    }
}

}  // namespace

void beginChip(const char* name, vec2 at, vec2 pivot, bool interactive) {
    ImGui::SetNextWindowPos(toImGui(at), ImGuiCond_Always, toImGui(pivot));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(7));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, interactive ? ImVec2(px(6), px(6)) : ImVec2(px(11), px(7)));
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoFocusOnAppearing |
                     (interactive ? ImGuiWindowFlags_None : ImGuiWindowFlags_NoInputs));
    ImGui::PopStyleVar(2);
}

void drawOverPicture(OverPicture& panel, bool hovered) {
    if (panel.toolbox.overlay.shown && !panel.view.frame.empty() && !panel.view.comparison)
        drawThirds(panel.view.editedArea());
    if (panel.toolbox.overlay.shown && (panel.toolbox.tool == Tool::Path || panel.toolbox.tool == Tool::Move))
        drawPath(panel);
    drawOverSelection(panel, hovered);
    if (hovered && panel.toolbox.tool == Tool::Paint) drawBrushRing(panel);
    if (hovered && panel.toolbox.tool == Tool::Mark) {
        if (const auto hit = panel.tools.pick())
            drawBrackets(panel, panel.poseCache.current().root(hit->object), kChanged);
    }
    if (hovered && panel.layout.stripOpen && !panel.layout.panelsHidden && !panel.tools.busy()) drawProbe(panel);
    drawMessages(panel);
}

}  // namespace inkpass::ui
