#include <algorithm>

#include "core/text.hpp"
#include "scene/strokes.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

vec2 stripTileSize(const Strip& panel) {
    return {std::round(px(72) * std::clamp(panel.view.shot.aspect(), 1.4F, 1.5F)), px(72)};
}

void drawArrow(const Strip& panel) {
    ImGui::SameLine(0, 0);
    drawText(fromImGui(ImGui::GetCursorScreenPos()) + vec2(px(4), stripTileSize(panel).y / 2 - px(8)), "→", kMuted);
    ImGui::Dummy({px(22), 1});
    ImGui::SameLine(0, 0);
}

void drawBufferNodes(Strip& panel, const Look& look, const Renderer& renderer) {
    const vec2 size = stripTileSize(panel);
    const double sceneCost = renderer.millisecondsOf([](const plan::Draw& draw) { return draw.entry < 0; });
    for (const View view : {View::Color, View::Depth, View::Normals, View::Ids, View::Imprint, View::Paint}) {
        if ((view == View::Imprint &&
             std::ranges::none_of(renderer.plan().draws, &plan::Draw::is<plan::ImprintDraw>)) ||
            (view == View::Paint && !hasStrokes(panel.document.scene, kOverlayPaint)))
            continue;
        const std::string& name = kViewNames[static_cast<size_t>(view)];
        if (view != View::Color) ImGui::SameLine(0, px(4));
        const std::string note = view == View::Imprint ? "marks, depth" : view == View::Paint ? "strokes" : "scene";
        const std::string cost = view == View::Color ? fmt::format("{:.1f} ms", sceneCost) : "";
        // Only the imprint and the paint depend on more of the look than its surface.
        const Look shown = view == View::Imprint ? look : Look{.surface = look.surface, .paint = look.paint};
        if (tile(titled(name), panel.thumbnails.request("view " + name, shown, view, size * panel.layout.density), size,
                 {.selected = panel.view.shot.view == view, .note = note, .badge = cost})) {
            panel.view.shot.view = panel.view.shot.view == view ? View::Final : view;
            panel.view.lastShown = -1;
        }
    }
}

/// What the draws of one entry of the chain read that they did not make themselves.
std::string readsOf(const plan::Plan& frame, int entry) {
    constexpr std::array<std::pair<std::string_view, const char*>, 10> kNames{{{"inkColor", "color"},
                                                                               {"inkLit", "color"},
                                                                               {"inkOccluded", "color"},
                                                                               {"inkGeometry", "depth, normals"},
                                                                               {"inkIds", "ids"},
                                                                               {"inkImprint", "imprint"},
                                                                               {"inkMasks", "masks"},
                                                                               {"inkShading", "shading"},
                                                                               {"inkSurface", "surface"},
                                                                               {"inkGround", "ground"}}};
    std::vector<std::string> names;
    for (const auto& [sampler, name] : kNames) {
        const auto reads = [&, wanted = sampler](const plan::Draw& draw) {
            return draw.entry == entry && std::ranges::count(draw.reads, wanted, &plan::Input::sampler) > 0;
        };
        if (std::ranges::any_of(frame.draws, reads) && (names.empty() || names.back() != name))
            names.emplace_back(name);
    }
    return names.empty() ? "nothing" : join(names);
}

void drawGraph(Strip& panel) {
    const Landmarks::Scope scope("graph");
    const Renderer& renderer = panel.viewport.current().full();
    const Look& look = panel.document.look;
    const vec2 size = stripTileSize(panel);
    drawBufferNodes(panel, look, renderer);
    for (int i = 0; i < static_cast<int>(look.chain.size()); ++i) {
        const Entry& entry = look.chain[i];
        if (!entry.enabled) continue;
        drawArrow(panel);
        ImGui::PushID(i);
        const double cost = renderer.millisecondsOf([i](const plan::Draw& draw) { return draw.entry == i; });
        const std::string reads = readsOf(renderer.plan(), i);
        const bool selected = panel.view.lastShown == i && panel.view.shot.view == View::Final;
        const gl::Texture* picture = panel.thumbnails.request(fmt::format("pass {:02}", i), viewer::lookUpTo(look, i),
                                                              View::Final, size * panel.layout.density);
        if (tile(titled(entry.name()), picture, size,
                 {.selected = selected, .note = reads, .badge = fmt::format("{:.1f} ms", cost)})) {
            panel.view.lastShown = selected ? -1 : i;
            panel.view.shot.view = View::Final;
        }
        tooltip("Reads " + reads + ". Click to see the picture as it leaves this pass.");
        ImGui::PopID();
    }
}

void drawCaptures(Strip& panel) {
    const Landmarks::Scope scope("captures");
    if (panel.captures.taken().empty())
        paragraph("Press F12 to capture the picture. Captures line up here: click one to compare with it.");
    for (const viewer::Capture& capture : panel.captures.taken()) {
        const vec2 size(px(72) * Shot{capture.thumbnail.size()}.aspect(), px(72));
        const auto isOn = [&](size_t side) {
            const viewer::Still* still =
                panel.view.comparison ? panel.view.comparison->sides[side].still.get() : nullptr;
            return still != nullptr && still->file == capture.file;
        };
        if (tile(capture.file.filename().string(), &capture.thumbnail, size,
                 {.selected = isOn(0) || isOn(1),
                  .flipped = false,
                  .note = capture.look,
                  .badge = isOn(0)   ? "A"
                           : isOn(1) ? "B"
                                     : ""}))
            panel.requests.compareWith(capture.file, ImGui::GetIO().KeyShift ? 1 : 0);
        tooltip(capture.file.string() +
                "\nClick to make it A, or with Shift, B. Right-click to go back to that moment.");
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) panel.requests.open(capture.file.string());
        ImGui::SameLine();
    }
}

}  // namespace

float stripHeight(const Strip& panel) {
    const float keys = keyStripHeight(panel.document.scene);
    if (panel.layout.stripOpen) return px(168) + keys;
    return panel.poseCache.isAnimated() || panel.view.playing || hasClips(panel.timeline) ||
                   hasPortrait(panel.document.scene)
               ? px(40) + keys
               : 0;
}

void drawStrip(Strip& panel, const Area& area) {
    beginPanel("strip", area, kPanel, {10, 8});
    if (panel.layout.stripOpen) {
        segments(panel.layout.stripTab, {"Frame", "Captures"}, px(170));
        ImGui::SameLine(0, px(16));
    }
    drawFramingButtons(panel.document.scene, panel.requests);
    drawTimeline(panel.timeline, panel.layout.stripOpen);
    if (panel.layout.stripOpen) {
        ImGui::Dummy({0, 0});
        ImGui::BeginChild(panel.layout.stripTab == 0 ? "graph" : "captures",
                          {0, area.size.y - ImGui::GetCursorPosY() - px(2)}, false,
                          ImGuiWindowFlags_HorizontalScrollbar);
        if (ImGui::IsWindowHovered()) ImGui::SetScrollX(ImGui::GetScrollX() - ImGui::GetIO().MouseWheel * px(80));
        if (panel.layout.stripTab == 0) drawGraph(panel);
        if (panel.layout.stripTab == 1) drawCaptures(panel);
        ImGui::EndChild();
    }
    ImGui::End();
}

}  // namespace inkpass::ui
