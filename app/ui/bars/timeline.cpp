// The clip, the buttons that play and step, and the bar that scrubs.
#include <imgui.h>

#include <algorithm>

#include "core/text.hpp"
#include "scene/edit/clips.hpp"
#include "scene/edit/figures.hpp"
#include "scene/figure/retarget.hpp"
#include "scene/figure/stances.hpp"
#include "scene/motion.hpp"
#include "scene/parts.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/rows.hpp"

namespace inkpass::ui {
namespace {

/// The object whose clip is chosen here: the selected one, or else the first that has clips or poses; -1 if none has.
int clipOwner(const Timeline& panel) {
    const std::vector<Object>& objects = *panel.document.scene.objects;
    const auto hasClips = [](const Object& object) {
        return !clipsOf(object).empty() || object.rig.figure() != nullptr;
    };
    if (const int selected = panel.toolbox.selection.object();
        selected >= 0 && selected < std::ssize(objects) && hasClips(objects[selected]))
        return selected;
    const auto first = std::ranges::find_if(objects, hasClips);
    return first == objects.end() ? -1 : static_cast<int>(first - objects.begin());
}

bool standsStill(const Scene& scene) {
    return clipLength(scene) == 0 && onlyClipsMove(scene);
}

std::string poseTitle(int pose) {
    std::string name = poseNames()[pose];
    std::ranges::replace(name, '-', ' ');
    return titled(name);
}

void drawFigureItems(Timeline& panel, int owner, const Object& object) {
    const Rig::Motions& motions = object.rig.motions();
    if (menuItem("Add motion…", false, "or drop a file", icon::kPlus)) panel.requests.askToAddMotion(owner);
    for (size_t i = 0; i < motions.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (menuItem("Remove " + fileOfModel(motions[i]->model).filename().string(), false, {}, icon::kTrash))
            panel.requests.removeMotion(owner, i);
        ImGui::PopID();
    }
    // They lie on top of whichever clip is chosen below.
    if (Posture posture = object.posture;
        !posture.joints.empty() &&
        menuItem("Reset the joints", false, fmt::format("{} turned by hand", posture.joints.size()), icon::kUndo)) {
        posture.joints.clear();
        setPosture(panel.document.scene, owner, posture);
    }
    ImGui::Separator();
}

void drawClipMenu(Timeline& panel, int owner, float width) {
    Scene& scene = panel.document.scene;
    const Object object = (*scene.objects)[owner];
    const Clip* playing = activeClip(object);
    const bool posed = playing == nullptr && object.posture.pose != kNoPose;
    if (!beginDropDown(
            "Clip", px(300),
            {.width = width,
             .shown = playing != nullptr ? playing->name
                      : posed            ? poseTitle(object.posture.pose)
                                         : "No clip",
             .tip = (object.rig.figure() != nullptr ? "The clip or the pose of " : "The animation of ") + object.name}))
        return;
    if (object.rig.figure() != nullptr) drawFigureItems(panel, owner, object);
    if (const std::optional<size_t> chosen = drawClipList(listClipsAndPoses(object), panel.search)) {
        chooseClipOrPose(scene, owner, *chosen);
        panel.document.time = 0;
        if (posed && !panel.toolbox.posing.shown) panel.view.playing = true;
        if (standsStill(scene) && object.rig.figure() != nullptr) panel.view.playing = false;
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void drawTransport(Timeline& panel) {
    Document& document = panel.document;
    if (iconButton("Rewind", icon::kRewind, "Back to the start")) document.time = 0;
    ImGui::SameLine(0, 0);
    if (iconButton("Previous frame", icon::kStepBack, "One frame back (,)")) panel.requests.stepFrames(-1);
    ImGui::SameLine(0, 0);
    if (iconButton("Play", panel.view.playing ? icon::kPause : icon::kPlay, "Play or pause (Space)", kText))
        panel.view.playing = !panel.view.playing;
    ImGui::SameLine(0, 0);
    if (iconButton("Next frame", icon::kStepOn, "One frame on (.)")) panel.requests.stepFrames(1);
    if (clipLength(document.scene) == 0) return;
    ImGui::SameLine(0, 0);
    const bool loops = viewer::loopLength(document.scene, panel.view) > 0;
    if (iconButton("Loop", icon::kLoop, loops ? "Time loops over the clip" : "Time runs on", loops ? kAccent : kMuted))
        panel.view.looping = !loops;
}

void drawTimeBar(Timeline& panel, float width) {
    const double loop = viewer::loopLength(panel.document.scene, panel.view);
    const double now = panel.document.time;
    auto time = static_cast<float>(loop > 0 && (now < 0 || now > loop * 1.01) ? loop * glm::fract(now / loop) : now);
    // Without a loop the bar spans whole half minutes, or with keys, half those. It holds its length during a drag.
    const std::vector<Track>& tracks = panel.document.scene.tracks;
    const float unit = tracks.empty() ? 30 : 15, reach = std::max(time, static_cast<float>(lastKeyTime(tracks)));
    if (!ImGui::IsAnyItemActive()) panel.span = unit * (std::floor(std::max(reach, 0.0F) / unit) + 1);
    const SliderStyle style{{0, loop > 0 ? loop : panel.span}, {-1e6, 1e6}, false, false, "The time, in seconds."};
    panel.bar = {fromImGui(ImGui::GetCursorScreenPos()), {width, ImGui::GetFrameHeight()}};
    panel.barTimes = style.slider;
    if (slider("Time", time, style, width)) {
        panel.document.time = parseNumber(tomlNumber(time)).value_or(time);  // as --time would read what is shown
        panel.view.playing = false;
    }
}

}  // namespace

bool hasClips(const Timeline& panel) {
    return clipOwner(panel) >= 0;
}

std::vector<ListedClip> listClipsAndPoses(const Object& object) {
    const Clip* playing = activeClip(object);
    const int pose = playing == nullptr ? object.posture.pose : -1;
    std::vector<ListedClip> listed{{"none", pose == kNoPose}};
    for (const Clip* clip : clipsOf(object))
        listed.push_back({clip->name, clip == playing, fmt::format("{:.2f} s", clip->duration)});
    for (int i = kRelaxedPose; i < std::ssize(poseNames()) && object.rig.figure() != nullptr; ++i)
        listed.push_back({poseTitle(i), i == pose, "pose"});
    return listed;
}

void chooseClipOrPose(Scene& scene, int object, size_t listed) {
    const size_t clips = clipsOf((*scene.objects)[object]).size();
    if (listed > clips) {
        setPose(scene, object, static_cast<int>(listed - clips));
    } else {
        setClip(scene, object, static_cast<int>(listed) - 1);
    }
}

void drawTimeline(Timeline& panel, bool always) {
    const Scene& scene = panel.document.scene;
    if (const int owner = clipOwner(panel); owner >= 0) {
        drawClipMenu(panel, owner, std::round(std::clamp(ImGui::GetContentRegionAvail().x / 5, px(80), px(190))));
        ImGui::SameLine();
        if (viewer::canPose(scene, owner)) {
            if (button("Pose", {.icon = icon::kFigure,
                                .on = panel.toolbox.posing.shown,
                                .tip = "Turn its joints, and drag its hands and feet (J)"}))
                panel.requests.togglePosing(owner);
            ImGui::SameLine();
        }
        if (!always && !panel.view.playing && standsStill(scene)) {
            if ((*scene.objects)[owner].rig.figure() != nullptr &&
                button("Add motion", {.icon = icon::kPlus,
                                      .flat = true,
                                      .shown = "Add motion…",
                                      .tip = "Clips from another file. You can also drop one on the window"}))
                panel.requests.askToAddMotion(owner);
            return;
        }
    } else if (!always && !panel.view.playing && standsStill(scene)) {
        return;
    }
    drawTransport(panel);
    ImGui::SameLine();
    const float frameWidth = px(52);
    drawTimeBar(panel, std::max(ImGui::GetContentRegionAvail().x - frameWidth - px(6), px(40)));
    ImGui::SameLine(0, px(6));
    auto frame = static_cast<float>(viewer::frameShown(panel.document, panel.view));
    if (numberField("Frame number", frame, {1, {-1e7, 1e7}, true, "The frame, at 30 a second."}, frameWidth))
        viewer::showFrame(panel.document, panel.view, frame);
    drawKeyStrip(panel);
}

}  // namespace inkpass::ui
