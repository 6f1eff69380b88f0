// The keys of each track, to go to, drag and delete.
#include <imgui.h>

#include <algorithm>

#include "document/tracks.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

constexpr float kLaneHeight = 20;
constexpr size_t kMostLanes = 4;  // before they scroll

float placeOfTime(const Timeline& panel, double time) {
    return panel.bar.corner.x + panel.bar.size.x * static_cast<float>(std::clamp(time / panel.barTimes.max, 0.0, 1.0));
}

/// Onto a frame, and no further than its neighbours.
void dragKey(const Timeline& panel, std::vector<Keyframe>& keys, size_t key) {
    constexpr double kFrame = 1 / viewer::kFramesPerSecond;
    const double share = std::clamp((ImGui::GetIO().MousePos.x - panel.bar.corner.x) / panel.bar.size.x, 0.0F, 1.0F);
    const double time = std::round(share * panel.barTimes.max * viewer::kFramesPerSecond) / viewer::kFramesPerSecond;
    const double least = key > 0 ? keys[key - 1].time + kFrame : 0,
                 most = key + 1 < keys.size() ? keys[key + 1].time - kFrame : 1e9;
    if (least <= most) keys[key].time = std::clamp(time, least, most);
}

/// A removal is held back until the rows are drawn.
void drawKeyMenu(std::vector<Track>& tracks, size_t index, size_t key, std::function<void()>& removal) {
    if (!beginMenu("menu", ImGui::IsItemClicked(ImGuiMouseButton_Right), px(220))) return;
    Track& track = tracks[index];
    if (menuItem("Delete the key", false, {}, icon::kTrash))
        removal = [&tracks, index, key] { removeKey(tracks, index, key); };
    if (key > 0 && menuItem("Cut to it", track.keys[key].cut)) track.keys[key].cut = !track.keys[key].cut;
    ImGui::Separator();
    for (size_t ease = 0; ease < kEaseNames.size(); ++ease) {
        if (menuItem(titled(kEaseNames[ease]), static_cast<size_t>(track.ease) == ease))
            track.ease = static_cast<Track::Ease>(ease);
    }
    ImGui::Separator();
    if (menuItem("Delete all its keys"))
        removal = [&tracks, index] { tracks.erase(tracks.begin() + static_cast<ptrdiff_t>(index)); };
    ImGui::EndPopup();
}

void drawLane(Timeline& panel, size_t index, std::function<void()>& removal) {
    std::vector<Track>& tracks = panel.document.scene.tracks;
    Track& track = tracks[index];
    const Landmarks::Scope scope(track.target);
    const vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
    const float middle = corner.y + px(kLaneHeight) / 2, room = panel.bar.corner.x - corner.x - px(14);
    const std::string_view name = std::string_view(track.target).substr(track.target.starts_with("object.") ? 7 : 0);
    drawText({corner.x + std::max(room - textWidth(name), 0.0F), middle - ImGui::GetFontSize() / 2}, name, kMuted,
             room);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddLine({panel.bar.corner.x, middle}, {panel.bar.corner.x + panel.bar.size.x, middle}, kRaised);
    for (size_t key = 0; key < track.keys.size(); ++key) {
        const float x = placeOfTime(panel, track.keys[key].time);
        if (key + 1 < track.keys.size() && !track.keys[key + 1].cut && track.ease != Track::Ease::Step)
            list.AddLine({x, middle}, {placeOfTime(panel, track.keys[key + 1].time), middle}, kAccentFill, px(3));
        ImGui::PushID(static_cast<int>(key));
        ImGui::SetCursorScreenPos({x - px(7), corner.y});
        const bool released = ImGui::InvisibleButton("key", {px(14), px(kLaneHeight)});
        landmark(std::to_string(key + 1));
        if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(3)))
            dragKey(panel, track.keys, key);
        if (released) std::tie(panel.document.time, panel.view.playing) = std::pair(track.keys[key].time, false);
        drawKeySign({x, middle},
                    ImGui::IsItemHovered()                                    ? kText
                    : isSameMoment(track.keys[key].time, panel.document.time) ? kChanged
                                                                              : kAccent,
                    true);
        if (ImGui::IsItemHovered())
            tooltip(fmt::format(
                "{} at {:.2f} s{}\nDrag it, or right-click to delete it, cut or ease.", track.keys[key].value,
                track.keys[key].time,
                isIdle(panel.document, track) ? ", but neither this look nor the scene has that value" : ""));
        drawKeyMenu(tracks, index, key, removal);
        ImGui::PopID();
    }
    ImGui::SetCursorScreenPos(toImGui(corner));
    ImGui::Dummy({1, px(kLaneHeight)});
}

}  // namespace

float keyStripHeight(const Scene& scene) {
    return scene.tracks.empty()
               ? 0
               : px(kLaneHeight) * static_cast<float>(std::min(scene.tracks.size(), kMostLanes)) + px(6);
}

void drawKeyStrip(Timeline& panel) {
    const Scene& scene = panel.document.scene;
    if (scene.tracks.empty()) return;
    const Landmarks::Scope scope("keys");
    ImGui::BeginChild("keys", {0, keyStripHeight(scene) - px(6)});
    std::function<void()> removal;
    for (size_t i = 0; i < scene.tracks.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        ImGui::SetCursorPos({0, px(kLaneHeight) * static_cast<float>(i)});
        drawLane(panel, i, removal);
        ImGui::PopID();
    }
    const float now = placeOfTime(panel, panel.document.time), top = ImGui::GetWindowPos().y;
    ImGui::GetWindowDrawList()->AddLine({now, top}, {now, top + ImGui::GetWindowHeight()}, kMuted);
    ImGui::EndChild();
    if (removal) removal();
}

}  // namespace inkpass::ui
