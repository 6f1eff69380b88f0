#include <imgui.h>
#include <imgui_stdlib.h>

#include "core/text.hpp"
#include "ui/panels.hpp"
#include "ui/widgets/context.hpp"
#include "ui/widgets/widgets.hpp"

namespace inkpass::ui {
namespace {

void drawProgress(viewer::Jobs& jobs) {
    constexpr double kPatience = 0.25;  // a job that ends sooner needs no dialog
    if (!beginDialog("Working", jobs.seconds() > kPatience, px(400))) return;
    if (const std::optional<viewer::Job>& job = jobs.current()) {
        paragraph(job->title);
        ImGui::ProgressBar(job->share, {-1, px(6)}, "");
    }
    if (dialogButtons({"Cancel"}) == 0) jobs.cancel();
    ImGui::EndPopup();
}

using Loss = viewer::Confirmation::Loss;

void drawReloadQuestion(Dialogs& panel, bool open) {
    if (!beginDialog("Reload the scene?", open, px(440))) return;
    paragraph(
        fmt::format("{} has changed on disk, but the scene has unsaved changes here too. Reloading drops them, "
                    "and Undo brings them back. If you keep them, saving replaces the file's new version.",
                    panel.work.title()));
    const int answer = dialogButtons({"Reload", "Keep mine"});
    ImGui::EndPopup();
    if (answer == 0) panel.confirmation.take()();
    if (answer == 1) panel.confirmation.cancel();
}

void drawUnsavedQuestion(Dialogs& panel, bool open) {
    if (!beginDialog("Save your work?", open, px(420))) return;
    std::vector<std::string> changed;
    if (panel.work.isSceneUnsaved())
        changed.push_back((panel.work.isSceneEdited() ? "" : "the camera or the time of ") + panel.work.title());
    for (const viewer::HeldLook& held : panel.work.looks()) {
        if (held.edited() && panel.confirmation.loss() == Loss::All) changed.push_back("the look " + held.look.name);
    }
    paragraph(fmt::format("The changes to {} will be lost unless you save them.",
                          changed.empty() ? panel.work.title() : join(changed)));
    const int answer = dialogButtons({"Don't save", "Cancel", "Save first"});
    ImGui::EndPopup();
    if (answer < 0) return;
    const std::function<void()> action = panel.confirmation.take();
    if (answer == 0) action();
    if (answer == 2) panel.requests.save(false, action);
}

void drawMotionQuestion(std::optional<viewer::MotionQuestion>& question, bool open) {
    if (!beginDialog("A character, or its motion?", open && question, px(440))) return;
    const viewer::MotionQuestion asked = question.value_or(viewer::MotionQuestion{});
    paragraph(fmt::format("{} has a character and clips. Play its clips on {}, or open it instead?", asked.file,
                          asked.figure));
    const int answer = dialogButtons({"Cancel", "Open it", "Play its clips"});
    ImGui::EndPopup();
    if (answer >= 0) question.reset();
    if (answer == 1) asked.openAsModel();
    if (answer == 2) asked.useAsMotion();
}

void drawShaderQuestion(Dialogs& panel, bool open) {
    if (!beginDialog("Run the shader in this file?", open, px(560))) return;
    paragraph(
        "The file brings shader code that has not run here before. A bad shader can freeze the screen. The rest of the "
        "file opens either way.");
    std::string code;
    for (const auto& pass : panel.seenShaders.unseenIn(panel.work.document.look))
        code += fmt::format("// {}\n{}\n", pass->label, pass->source);
    Context::current().fonts.need(code);
    ImGui::InputTextMultiline("##code", &code, {-1, px(180)}, ImGuiInputTextFlags_ReadOnly);
    const int answer = dialogButtons({"Run it", "Leave it out"});
    ImGui::EndPopup();
    if (answer == 0) panel.seenShaders.accept(panel.work.document.look);
    if (answer == 1) panel.requests.leaveOutUnseenPasses();
}

void drawLookNaming(Dialogs& panel, bool open) {
    if (!beginDialog("Save the look", open, px(440))) return;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered = textField("Name", panel.dialogs.lookName, "Its name",
                                   ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    const std::string name(trim(panel.dialogs.lookName));
    const Path file = viewer::userLookFile(panel.data, name);
    paragraph((isFile(file) ? "Replaces " : "Goes to ") + file.string(), isFile(file) ? kChanged : kMuted);
    const int answer = dialogButtons({"Cancel", isFile(file) ? "Replace" : "Keep"});
    ImGui::EndPopup();
    const bool keep = (entered || answer == 1) && !name.empty();
    if (keep) panel.requests.saveLookAs(name);
    if (keep || answer == 0) panel.dialogs.open = Dialog::Closed;
}

void drawExportLimits(DialogState& dialogs, viewer::Captures& captures, bool open) {
    if (!captures.exportLimits.empty()) {
        dialogs.exportLimits = std::exchange(captures.exportLimits, {});
        dialogs.open = Dialog::ExportLimits;
    }
    if (!beginDialog("Exported, with these differences", open, px(520))) return;
    for (const std::string& limit : dialogs.exportLimits)
        paragraph(titled(limit.substr(0, 1)) + limit.substr(1) + '.', kText);
    if (dialogButtons({"Close"}) == 0) dialogs.open = Dialog::Closed;
    ImGui::EndPopup();
}

}  // namespace

void drawDialogs(Dialogs& panel, CaptureDialog& capture, RecoveryDialog& recovery) {
    // ImGui shows one modal at a time, so the others wait their turn.
    if (panel.confirmation.pending()) panel.dialogs.files.close();
    const bool blocked = panel.jobs.busy() || panel.confirmation.pending() || panel.dialogs.files.isOpen();
    const bool awaitsConsent = !panel.seenShaders.unseenIn(panel.work.document.look).empty();
    const Dialog open = blocked || awaitsConsent || panel.motionQuestion ? Dialog::Closed : panel.dialogs.open;
    drawProgress(panel.jobs);
    drawReloadQuestion(panel, panel.confirmation.pending() && panel.confirmation.loss() == Loss::SceneEdits);
    drawUnsavedQuestion(panel, panel.confirmation.pending() && panel.confirmation.loss() != Loss::SceneEdits);
    panel.dialogs.files.draw(panel.settings);
    drawMotionQuestion(panel.motionQuestion, !blocked);
    drawShaderQuestion(panel, !blocked && awaitsConsent);
    if (beginDialog("Get your work back?", open == Dialog::Recover, px(480))) {
        drawRecoveryDialog(recovery);
        ImGui::EndPopup();
    }
    drawLookNaming(panel, open == Dialog::SaveLook);
    if (beginDialog("Capture", open == Dialog::Capture, px(470), px(500))) {
        drawCaptureDialog(capture);
        ImGui::EndPopup();
    }
    drawExportLimits(panel.dialogs, capture.captures, open == Dialog::ExportLimits);
    if (beginDialog("Shortcuts", open == Dialog::Shortcuts, px(710))) {
        drawShortcutList();
        if (dialogButtons({"Close"}) == 0) panel.dialogs.open = Dialog::Closed;
        ImGui::EndPopup();
    }
}

}  // namespace inkpass::ui
