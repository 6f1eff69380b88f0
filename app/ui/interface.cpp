#include "ui/interface.hpp"

#include <GLFW/glfw3.h>
#include <imgui_internal.h>

#include "ui/imgui_compat.hpp"
#include "ui/shortcuts.hpp"
#include "ui/widgets.hpp"
#include "viewer/reloading.hpp"

namespace inkpass::ui {

void Interface::prepare(float scale, float density) {
    if (std::exchange(scaling_, {scale, density}) != vec2(scale, density))
        applyTheme(context_.studio.library.data().builtIn / "fonts", scale, density);
    context_.density = density;
}

bool Interface::isOverPicture() const {
    return !ImGui::GetIO().WantCaptureMouse && context_.studio.picture.contains(fromImGui(ImGui::GetIO().MousePos));
}

bool Interface::isModal() const {
    return context_.dialog != Dialog::Closed || context_.files.isOpen() || context_.studio.afterConfirming ||
           context_.studio.awaitsConsent();
}

void Interface::offerRecovery(const Path& orphan) {
    context_.orphan = orphan;
    if (!orphan.empty()) context_.dialog = Dialog::Recover;
}

/// Backs out of one thing, the topmost.
void Interface::escape() {
    Studio& studio = context_.studio;
    if (studio.job) {
        studio.job.reset();
    } else if (studio.awaitsConsent() && !studio.afterConfirming) {
        viewer::leaveOutUnseenPasses(studio);
    } else if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
        ImGui::ClosePopupToLevel(0, true);
        context_.files.close();
        context_.dialog = Dialog::Closed;
        studio.afterConfirming = {};
    } else if (studio.tool != Tool::Move && !isTyping() && !context_.tools.busy()) {
        chooseTool(context_, Tool::Move);
    } else if (!isTyping()) {
        studio.selected = studio.solo = studio.lastShown = -1;
        studio.shot.view = View::Final;
        studio.notice = {};
        context_.panelsHidden = false;
    }
}

void Interface::handle(const viewer::Event& event, bool free) {
    const bool key = event.kind == viewer::Event::Kind::Key;
    if (key && event.action == GLFW_RELEASE && (event.letter == 'o' || event.code == GLFW_KEY_O))
        context_.studio.bypassed = false;
    if (key && event.action == GLFW_RELEASE && event.code == GLFW_KEY_PAUSE) ++pauses_;
    if (key && event.action == GLFW_PRESS && event.code == GLFW_KEY_ESCAPE) escape();
    if (!free || isTyping() || isBusy()) return;
    // ImGui would take Tab as a move into the first slider's text field.
    if (key && event.code == GLFW_KEY_TAB) ImGui::SetWindowFocus(nullptr);
    runShortcut(context_, event);
}

void Interface::drawSidePanel(const Area& area) {
    beginPanel("side", area, kPanel, {0, 10});
    ImGui::SetCursorPosX(px(12));
    if (segments(context_.tab, {"Look", "Brush", "Scene"}, area.size.x - px(24)) && context_.tab == Context::BrushTab)
        chooseTool(context_, Tool::Paint);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(12), 0});
    ImGui::PushID(context_.tab);
    beginPaddedChild("tab", {0, 0}, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    ImGui::PopStyleVar();
    std::array{drawLookTab, drawBrushTab, drawSceneTab}[context_.tab](context_);
    ImGui::EndChild();
    ImGui::PopID();
    ImGui::End();
}

void Interface::draw() {
    Studio& studio = context_.studio;
    landmarks_.beginFrame();
    Area rest{{0, 0}, fromImGui(ImGui::GetIO().DisplaySize)};
    const auto cutBottom = [&rest](float height) {
        rest.size.y -= height;
        return Area{rest.corner + vec2(0, rest.size.y), {rest.size.x, height}};
    };
    if (studio.hasScene() && !context_.panelsHidden) {
        drawTopBar(context_, {rest.corner, {rest.size.x, px(44)}});
        rest = {vec2(0, px(44)), rest.size - vec2(0, px(44))};
        drawStatusLine(context_, cutBottom(px(26)));
        rest.size.x -= px(332);
        drawSidePanel({rest.corner + vec2(rest.size.x, 0), {px(332), rest.size.y}});
        if (const float height = stripHeight(context_); height > 0) drawStrip(context_, cutBottom(height));
    }
    studio.picture = {rest.corner, glm::max(rest.size, 2.0F)};
    studio.viewport.current().full().setInspected(context_.stripOpen);
    studio.viewport.current().full().setTimed(context_.stripOpen && context_.stripTab == 0 && !context_.panelsHidden);
    if (studio.hasScene()) drawOverPicture(context_, isOverPicture() && !isModal());
    drawDialogs(context_);
    if (Landmarks::active() != nullptr) {
        landmarks_.note("picture", fmt::format("{} {} {} {}", rest.corner.x, rest.corner.y, rest.size.x, rest.size.y));
        landmarks_.note("notice", studio.notice.text);
        landmarks_.note("problem", studio.problems.empty() ? "" : studio.problems.begin()->second);
        landmarks_.note("time", tomlNumber(studio.document.time));
    }
    planWaking();
    ImGui::Render();
}

void Interface::planWaking() {
    constexpr float kTooltipWait = 0.5F;
    const Studio& studio = context_.studio;
    const double noticeEnds = studio.notice.at + noticeTime(studio.notice);
    wakeTime_ = !studio.notice.text.empty() && noticeEnds > studio.now ? noticeEnds : kInfinity;
    if (GImGui->HoveredId != 0 && GImGui->HoveredIdTimer < kTooltipWait)
        wakeTime_ = studio.now + kTooltipWait - GImGui->HoveredIdTimer;
    const bool dimming = GImGui->DimBgRatio > 0 && GImGui->DimBgRatio < 1;
    if (dimming || context_.framesUntilWindowCapture >= 0) wakeTime_ = studio.now;
}

bool Interface::takeWindowCapture() {
    int& frames = context_.framesUntilWindowCapture;
    // It waits for the dialog to fade and the picture to be finished.
    const bool ready = context_.studio.viewport.finished() || context_.studio.playing;
    return frames >= 0 && ready && frames-- == 0;
}

void Interface::noteFrame(double milliseconds) {
    ++frames_;
    if (context_.studio.viewport.current().drew()) context_.frameMilliseconds = milliseconds;
}

void Interface::publish(bool idle) {
    if (Landmarks::active() == nullptr) return;
    const bool settled = idle && wakeTime_ > context_.studio.now;
    landmarks_.publish(fmt::format("frames\t{}\nscenes\t{}\nidle\t{}\npauses\t{}\n", frames_,
                                   context_.studio.pipeline.device.counters.scenes, settled, pauses_));
}

}  // namespace inkpass::ui
