#include "ui/interface.hpp"

#include <GLFW/glfw3.h>
#include <imgui_internal.h>

#include <algorithm>

#include "ui/widgets/imgui_compat.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

bool isMenuOnTop() {
    const ImGuiWindow* top = GImGui->OpenPopupStack.empty() ? nullptr : GImGui->OpenPopupStack.back().Window;
    return top != nullptr && (top->Flags & ImGuiWindowFlags_Modal) == 0;
}

}  // namespace

void Interface::prepare(float scale, float density) {
    context_.prepare(scale, density);
    layout_.density = density;
}

bool Interface::isOverPicture() const {
    return !ImGui::GetIO().WantCaptureMouse && view_.picture.contains(fromImGui(ImGui::GetIO().MousePos));
}

bool Interface::isModal() const {
    return dialogs_.open != Dialog::Closed || dialogs_.files.isOpen() || studio_.confirmation.pending() ||
           studio_.motionQuestion || studio_.awaitsConsent();
}

bool Interface::offerRecovery() {
    const bool found = dialogs_.recoveryAllowed && !studio_.recovery.findOrphans().empty();
    if (found) dialogs_.open = Dialog::Recover;
    return found;
}

/// Backs out of one thing, the topmost.
void Interface::escape() {
    if (context_.numbers.isTyping()) return;  // the field sees to it
    if (studio_.jobs.busy()) {
        studio_.jobs.cancel();
    } else if (studio_.awaitsConsent() && !studio_.confirmation.pending()) {
        requests_.leaveOutUnseenPasses();
    } else if (isMenuOnTop()) {
        ImGui::ClosePopupToLevel(GImGui->OpenPopupStack.Size - 1, true);
    } else if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
        ImGui::ClosePopupToLevel(0, true);
        dialogs_.files.close();
        dialogs_.open = Dialog::Closed;
        studio_.confirmation.cancel();
        studio_.motionQuestion.reset();
    } else if (toolbox_.tool != Tool::Move && !isTyping() && !tools_.busy()) {
        requests_.chooseTool(Tool::Move);
    } else if (toolbox_.posing.shown && !isTyping() && !tools_.manipulating()) {
        toolbox_.posing = {.shown = toolbox_.posing.joint != bone::None};
    } else if (!isTyping() && !tools_.manipulating()) {
        toolbox_.selection = {};
        view_.showWholeChain();
        view_.shot.view = View::Final;
        studio_.messages.dismiss();
        studio_.otherViews.dismiss();
        layout_.panelsHidden = false;
    }
}

void Interface::handle(const viewer::Event& event, bool free) {
    const bool key = event.kind == viewer::Event::Kind::Key;
    if (key && event.action == GLFW_RELEASE && (event.letter == 'o' || event.code == GLFW_KEY_O))
        view_.bypassed = false;
    if (key && event.action == GLFW_RELEASE && event.code == GLFW_KEY_PAUSE) ++pauses_;
    if (key && event.code == GLFW_KEY_SCROLL_LOCK && Landmarks::active() != nullptr) studio_.messages.expireNotice();
    if (key && event.action == GLFW_PRESS && event.code == GLFW_KEY_ESCAPE) escape();
    if (!free || isTyping() || isBusy()) return;
    // ImGui would take Tab as a move into the first slider's text field.
    if (key && event.code == GLFW_KEY_TAB) ImGui::SetWindowFocus(nullptr);
    runShortcut(keys_, event);
}

void Interface::drawSidePanel(const Area& area) {
    beginPanel("side", area, kPanel, {0, 10});
    ImGui::SetCursorPosX(px(12));
    if (segments(layout_.tab, {"Look", "Brush", "Scene"}, area.size.x - px(24)) && layout_.tab == Layout::BrushTab)
        requests_.chooseTool(Tool::Paint);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(12), 0});
    ImGui::PushID(layout_.tab);
    const bool footed = layout_.tab == Layout::LookTab;
    beginPaddedChild("tab", {0, footed ? -ImGui::GetFrameHeightWithSpacing() : 0},
                     layout_.tab == Layout::SceneTab ? ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse
                                                     : ImGuiWindowFlags_AlwaysVerticalScrollbar);
    ImGui::PopStyleVar();
    switch (layout_.tab) {
        case Layout::LookTab: drawLookTab(lookTab_); break;
        case Layout::BrushTab: drawBrushTab(brushTab_); break;
        default: drawSceneTab(sceneTab_);
    }
    ImGui::EndChild();
    if (footed) drawLookFooter(lookTab_);
    ImGui::PopID();
    ImGui::End();
}

void Interface::showKeys() {
    context_.keys = {};
    for (const Track& track : work_.document.scene.tracks) {
        const double now = work_.document.time;
        context_.keys.tracked[track.target] =
            std::ranges::any_of(track.keys, [&](const Keyframe& key) { return isSameMoment(key.time, now); });
    }
}

void Interface::draw() {
    context_.landmarks.beginFrame();
    if (ImGui::IsAnyMouseDown()) context_.workedAt = fromImGui(ImGui::GetIO().MousePos);
    showKeys();
    Area rest{{0, 0}, fromImGui(ImGui::GetIO().DisplaySize)};
    const auto cutBottom = [&rest](float height) {
        rest.size.y -= height;
        return Area{rest.corner + vec2(0, rest.size.y), {rest.size.x, height}};
    };
    if (work_.hasScene() && !layout_.panelsHidden) {
        drawTopBar(topBar_, {rest.corner, {rest.size.x, px(44)}});
        rest = {vec2(0, px(44)), rest.size - vec2(0, px(44))};
        drawStatusLine(statusLine_, cutBottom(px(26)));
        rest.size.x -= px(332);
        drawSidePanel({rest.corner + vec2(rest.size.x, 0), {px(332), rest.size.y}});
        if (const float height = stripHeight(strip_); height > 0) drawStrip(strip_, cutBottom(height));
        if (const float width = referenceWidth(reference_, rest); width > 0) {
            drawReference(reference_, {rest.corner, {width, rest.size.y}});
            rest = {rest.corner + vec2(width, 0), rest.size - vec2(width, 0)};
        }
    }
    if (!context_.keys.clicked.empty()) requests_.toggleKey(context_.keys.clicked);
    view_.frame = work_.document.output;
    view_.picture = {rest.corner, glm::max(rest.size, 2.0F)};
    studio_.viewport.current().full().setInspected(layout_.stripOpen);
    studio_.viewport.current().full().setTimed(layout_.stripOpen && layout_.stripTab == 0 && !layout_.panelsHidden);
    viewer::followScene(toolbox_.selection, work_.document.scene);
    if (toolbox_.tool == Tool::Subject && !requests_.lookHasSubject()) toolbox_.tool = Tool::Move;
    if (toolbox_.tool == Tool::Path && !toolbox_.selection.isOfObject()) toolbox_.tool = Tool::Move;
    if (!viewer::canPose(work_.document.scene, toolbox_.selection.object())) toolbox_.posing = {};
    toolbox_.overlay = {work_.hasScene() && !layout_.panelsHidden && dialogs_.framesUntilWindowCapture < 0,
                        layout_.tab == Layout::SceneTab, px(100) / 100};
    if (work_.hasScene()) drawOverPicture(overPicture_, isOverPicture() && !isModal());
    drawComparison(comparison_);
    if (toolbox_.overlay.shown) drawOtherViews(otherViews_);
    drawDialogs(dialogPanel_, captureDialog_, recoveryDialog_);
    if (Landmarks* landmarks = Landmarks::active()) {
        landmarks->note("picture", fmt::format("{} {} {} {}", rest.corner.x, rest.corner.y, rest.size.x, rest.size.y));
        landmarks->note("notice", studio_.messages.notice().text);
        landmarks->note("problem", studio_.messages.problems.empty() ? "" : studio_.messages.problems.begin()->second);
        landmarks->note("unsaved", work_.isUnsaved() ? "true" : "false");
        landmarks->note("time", tomlNumber(work_.document.time));
    }
    planWaking();
    ImGui::Render();
}

void Interface::planWaking() {
    constexpr float kTooltipWait = 0.5F;
    wakeTime_ = studio_.messages.showsNotice() ? studio_.messages.notice().until : kInfinity;
    if (GImGui->HoveredId != 0 && GImGui->HoveredIdTimer < kTooltipWait)
        wakeTime_ = studio_.clock.now + kTooltipWait - GImGui->HoveredIdTimer;
    // A tooltip is measured in its first frame, and shows in the next.
    const ImGuiWindow* tip = ImGui::FindWindowByName("##Tooltip_00");
    const bool measuring = tip != nullptr && tip->Active && tip->Hidden;
    const bool dimming = GImGui->DimBgRatio > 0 && GImGui->DimBgRatio < 1;
    if (measuring || dimming || context_.fonts.lacksLetters() || context_.numbers.awaitsSecondClick() ||
        dialogs_.framesUntilWindowCapture >= 0)
        wakeTime_ = studio_.clock.now;
}

bool Interface::takeWindowCapture() {
    int& frames = dialogs_.framesUntilWindowCapture;
    // It waits for the dialog to fade and the picture to be finished.
    const bool ready = studio_.viewport.finished() || view_.playing;
    return frames >= 0 && ready && frames-- == 0;
}

void Interface::publish(bool idle) {
    if (Landmarks::active() == nullptr) return;
    const bool settled = idle && wakeTime_ > studio_.clock.now;
    context_.landmarks.publish(fmt::format("frames\t{}\nscenes\t{}\nidle\t{}\npauses\t{}\n", frames_,
                                           studio_.pipeline.device.counters.scenes, settled, pauses_));
}

}  // namespace inkpass::ui
