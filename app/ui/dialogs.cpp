#include <imgui.h>
#include <imgui_stdlib.h>

#include "core/text.hpp"
#include "ui/shortcuts.hpp"
#include "ui/widgets.hpp"
#include "viewer/look_actions.hpp"
#include "viewer/reloading.hpp"
#include "viewer/scene_actions.hpp"

namespace inkpass::ui {
namespace {

void drawProgress(Studio& studio) {
    constexpr double kPatience = 0.25;  // a job that ends sooner needs no dialog
    if (!beginDialog("Working", studio.job && studio.now - studio.job->started > kPatience, px(400))) return;
    if (studio.job) {
        paragraph(studio.job->title);
        ImGui::ProgressBar(studio.job->share, {-1, px(6)}, "");
    }
    if (dialogButtons({"Cancel"}) == 0) studio.job.reset();
    ImGui::EndPopup();
}

void drawUnsavedQuestion(Context& context) {
    Studio& studio = context.studio;
    if (!beginDialog("Save your work?", studio.afterConfirming != nullptr, px(420))) return;
    paragraph(fmt::format("The changes to {} will be lost unless you save them.", studio.title));
    const int answer = dialogButtons({"Don't save", "Cancel", "Save first"});
    ImGui::EndPopup();
    if (answer < 0) return;
    const std::function<void()> action = std::exchange(studio.afterConfirming, {});
    if (answer == 0) action();
    if (answer == 2) save(context, false, action);
}

void drawShaderQuestion(Studio& studio, bool open) {
    if (!beginDialog("Run the shader in this file?", open, px(560))) return;
    paragraph(
        "The file brings shader code that has not run here before. A bad shader can freeze the screen. The rest of the "
        "file opens either way.");
    std::string code;
    for (const auto& pass : studio.seenShaders.unseenIn(studio.document.look))
        code += fmt::format("// {}\n{}\n", pass->label, pass->source);
    ImGui::InputTextMultiline("##code", &code, {-1, px(180)}, ImGuiInputTextFlags_ReadOnly);
    const int answer = dialogButtons({"Run it", "Leave it out"});
    ImGui::EndPopup();
    if (answer == 0) studio.seenShaders.accept(studio.document.look);
    if (answer == 1) viewer::leaveOutUnseenPasses(studio);
}

void drawRecoveryOffer(Context& context, bool open) {
    if (!beginDialog("Get your work back?", open, px(440))) return;
    paragraph("Inkpass did not close properly last time. The work that was not saved is still here.");
    const int answer = dialogButtons({"Discard it", "Later", "Restore"});
    ImGui::EndPopup();
    std::error_code ignored;
    if (answer >= 0) context.dialog = Dialog::Closed;
    if (answer == 0) std::filesystem::remove(context.orphan, ignored);
    if (answer == 2) viewer::recover(context.studio, context.orphan);
}

void drawLookNaming(Context& context, bool open) {
    if (!beginDialog("Save the look", open, px(440))) return;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered =
        ImGui::InputTextWithHint("##name", "Its name", &context.lookName,
                                 ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    const std::string name(trim(context.lookName));
    const Path file = viewer::userLookFile(context.studio, name);
    paragraph((isFile(file) ? "Replaces " : "Goes to ") + file.string(), isFile(file) ? kChanged : kMuted);
    const int answer = dialogButtons({"Cancel", isFile(file) ? "Replace" : "Keep"});
    ImGui::EndPopup();
    const bool keep = (entered || answer == 1) && !name.empty();
    if (keep) context.studio.attempt([&] { viewer::saveLookAs(context.studio, name); });
    if (keep || answer == 0) context.dialog = Dialog::Closed;
}

}  // namespace

void drawDialogs(Context& context) {
    // ImGui shows one modal at a time, so the others wait their turn.
    Studio& studio = context.studio;
    if (studio.afterConfirming) context.files.close();
    const bool blocked = studio.job || studio.afterConfirming || context.files.isOpen();
    const Dialog open = blocked || studio.awaitsConsent() ? Dialog::Closed : context.dialog;
    drawProgress(studio);
    drawUnsavedQuestion(context);
    context.files.draw(studio.settings);
    drawShaderQuestion(studio, !blocked && studio.awaitsConsent());
    drawRecoveryOffer(context, open == Dialog::Recover);
    drawLookNaming(context, open == Dialog::SaveLook);
    if (beginDialog("Capture", open == Dialog::Capture, px(440))) {
        drawCaptureDialog(context);
        ImGui::EndPopup();
    }
    if (beginDialog("Shortcuts", open == Dialog::Shortcuts, px(710))) {
        drawShortcutList();
        if (dialogButtons({"Close"}) == 0) context.dialog = Dialog::Closed;
        ImGui::EndPopup();
    }
}

}  // namespace inkpass::ui
